// Finds the predicates that a pattern names, in which the module, the name or the arity may be open.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import type { Functor } from '../../vm/code/instructions.js';
import { Fault, held, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import {
  isAtom,
  isCallable,
  isCompound,
  isSmallInteger,
  isStructure,
  isVariable,
  smallInteger,
} from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { functorNamed, Name } from '../../vm/kernel/abi/names.js';
import type { Engine } from '../core/engine.js';
import { exportsOf } from '../core/libraries.js';
import type { Module } from '../core/module.js';
import { proceduresNamed } from '../modules/name-index.js';
import { definitionIn, visibleAs } from '../modules/resolve.js';
import { standardMeaning } from '../modules/standard-names.js';
import { asNatural, expected, isQualified, stripModule } from '../terms/arguments.js';
import { skeleton } from './terms.js';

/** A predicate by the name that a module has for it. */
export interface Named extends Functor {
  readonly home: Module;
}

export const programModules = (engine: Engine): Module[] =>
  [...engine.modules.values()].filter((module) => !module.name.startsWith('$') && !module.isDiscarded);

/** Takes off the module prefixes. Where one is unbound, `module` is undefined and `open` is its variable. */
export function scopeOf(engine: Engine, qualified: Cell): { module?: Module; open?: Cell; term: Cell } {
  if (!isQualified(engine, qualified)) return { module: engine.context, term: qualified };
  const stripped = stripModule(engine, qualified);
  const { term } = stripped;
  if (!isQualified(engine, term) || !isVariable(engine.arg(term, 0))) return stripped;
  return { open: engine.arg(term, 0), term: engine.arg(term, 1) };
}

/** Unifies the module of a term if that is open, and returns what it qualifies. */
function enter(engine: Engine, qualified: Cell, module: Module): Cell | undefined {
  const { open, term } = scopeOf(engine, qualified);
  return open === undefined || engine.unify(open, engine.atom(module.name)) ? engine.deref(term) : undefined;
}

/** The arities of the built-ins, by name, whether they are written in TypeScript or in Prolog. */
class SystemPredicates {
  readonly arities = new Map<string, number[]>();

  constructor(engine: Engine) {
    const { libraries } = engine.options;
    const inProlog = Object.keys(libraries.exports)
      .filter((library) => library.startsWith('system/'))
      .flatMap((library) => exportsOf(libraries, library));
    for (const key of new Set([...engine.builtinNames(), ...inProlog])) {
      const name = key.slice(0, key.lastIndexOf('/'));
      this.arities.set(name, [...(this.arities.get(name) ?? []), Number(key.slice(name.length + 1))]);
    }
  }
}

function systemPredicates(engine: Engine, name?: string): Functor[] {
  const { arities } = engine.state(SystemPredicates);
  const names = name === undefined ? [...arities.keys()].filter((each) => !each.startsWith('$')) : [name];
  return names.flatMap((each) => (arities.get(each) ?? []).map((arity) => ({ name: each, arity })));
}

/** What a module defines or imports. ISO counts only what the program has defined. */
function localTo(engine: Engine, home: Module, name?: string): Named[] {
  const procedures =
    name === undefined
      ? [...home.procedures.values()].filter((procedure) => !procedure.name.startsWith('$'))
      : proceduresNamed(engine, home, name);
  return procedures.filter(
    (each) => each.isOwn || (each.imported && !engine.isStrict && definitionIn(home, each.name, each.arity)),
  );
}

/** What is local to the module, or with none to each. A name also finds what the module inherits. */
export function definedIn(engine: Engine, module: Module | undefined, name?: string, arity?: number): Named[] {
  const hasArity = (each: Functor): boolean => each.arity === (arity ?? each.arity);
  if (module === undefined || name === undefined || engine.isStrict) {
    const homes = module === undefined ? programModules(engine) : [module];
    return homes.flatMap((home) => localTo(engine, home, name)).filter(hasArity);
  }
  const visible = module.lineage.flatMap((home) => localTo(engine, home, name)).filter(hasArity);
  return [...new Set(visible.map((each) => each.arity))].map((count) => ({ home: module, name, arity: count }));
}

/** As `definedIn`, with the built-ins: those of that name, or all if the module is `system`. */
export function withBuiltins(engine: Engine, module: Module | undefined, name?: string, arity?: number): Named[] {
  const defined = definedIn(engine, module, name, arity);
  if (engine.isStrict || (name === undefined && module !== engine.system)) return defined;
  const home = module ?? engine.system;
  const isHidden = (builtin: Functor): boolean =>
    defined.some((each) => each.home === home && each.name === builtin.name && each.arity === builtin.arity);
  const builtins = systemPredicates(engine, name).filter(
    (each) => each.arity === (arity ?? each.arity) && !isHidden(each),
  );
  return [...defined, ...builtins.map((each) => ({ ...each, home }))];
}

function isKnown(engine: Engine, module: Module, functor: Cell): boolean {
  if (engine.isStrict) return module.procedures.get(functor)?.isOwn === true;
  if (visibleAs(module, functor) !== undefined) return true;
  const { builtin, library } = standardMeaning(engine, functor);
  return builtin !== undefined || library?.startsWith('system/') === true;
}

const INDICATOR = functorNamed(Name.Slash, 2);

export function currentPredicate(engine: Engine, qualified: Cell): Outcome {
  const { module, term: spec } = scopeOf(engine, qualified);
  if (module !== undefined && isStructure(spec) && engine.functorOf(spec) === INDICATOR) {
    const name = engine.arg(spec, 0);
    const arity = engine.arg(spec, 1);
    if (isAtom(name) && isSmallInteger(arity) && arity > 0 && arity >> 1 <= MAX_PREDICATE_ARITY)
      return isKnown(engine, module, engine.symbols.functor(name, arity >> 1));
  }
  return matchIndicator(engine, module, spec);
}

function matchIndicator(engine: Engine, module: Module | undefined, spec: Cell): Outcome {
  const isGrammar = isCompound(spec) && engine.hasFunctor(spec, '//', 2) && !engine.isStrict;
  const hidden = isGrammar ? 2 : 0;
  if (!isVariable(spec) && !isGrammar && !(isCompound(spec) && engine.hasFunctor(spec, '/', 2))) {
    return typeError('predicate_indicator', held(spec));
  }
  const [nameCell, arityCell] = isVariable(spec) ? [spec, spec] : engine.args(spec);
  if (isQualified(engine, nameCell)) {
    const [prefix, plain] = engine.args(nameCell);
    const moved = engine.compound(':', [prefix, engine.compound(engine.nameOf(spec), [plain, arityCell])]);
    return engine.tailCall(engine.context.procedure('current_predicate', 1), [moved]);
  }
  const isNatural = engine.isInteger(arityCell) && !(engine.iso && Number(engine.numberOf(arityCell)) < 0);
  if (!(isVariable(nameCell) || isAtom(nameCell)) || !(isVariable(arityCell) || isNatural)) {
    return typeError('predicate_indicator', held(spec));
  }
  const name = isAtom(nameCell) ? engine.text(nameCell) : undefined;
  const written = isNatural ? asNatural(engine, arityCell) : undefined;
  if (written instanceof Fault) return written;
  const arity = written === undefined ? undefined : written + hidden;
  if (module !== undefined && name !== undefined && arity !== undefined)
    return isKnown(engine, module, engine.functor(name, arity));
  const found = withBuiltins(engine, module, name, arity).filter((each) => each.arity >= hidden);
  return engine.choose(found, (each, wanted) => {
    const plain = enter(engine, wanted, each.home);
    const parts = [engine.atom(each.name), smallInteger(each.arity - hidden)];
    return plain !== undefined && engine.unify(plain, engine.compound(isGrammar ? '//' : '/', parts));
  });
}

export function unifyHead(engine: Engine, qualified: Cell, { home, name, arity }: Named): boolean {
  const head = enter(engine, qualified, home);
  const atom = engine.atom(name);
  return head !== undefined && engine.unify(head, arity === 0 ? atom : skeleton(engine, atom, arity));
}

export function currentHead(engine: Engine, nameCell: Cell, qualified: Cell): Outcome {
  const { module, term: head } = scopeOf(engine, qualified);
  if (!isVariable(head) && !isCallable(head)) return typeError('callable', held(head));
  if (module !== undefined && !isVariable(head)) {
    const functor = engine.functorOf(head);
    const isCurrent =
      isKnown(engine, module, functor) || (!engine.isStrict && standardMeaning(engine, functor).library !== undefined);
    return isCurrent && engine.unify(nameCell, engine.symbols.functorName(functor));
  }
  if (isVariable(head) && !isVariable(nameCell) && !isAtom(nameCell)) return expected('atom', nameCell);
  const found = isVariable(head)
    ? definedIn(engine, module, isVariable(nameCell) ? undefined : engine.text(nameCell))
    : definedIn(engine, module, engine.nameOf(head), engine.arityOf(head));
  return engine.choose(
    found,
    (each, name, wanted) => engine.unify(name, engine.atom(each.name)) && unifyHead(engine, wanted, each),
  );
}
