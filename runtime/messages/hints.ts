// What the author of a program may have meant, or might try.
import type { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { Compound, hasFunctor, indicator } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Engine } from '../core/engine.js';
import { isIsoBuiltin } from '../core/iso-builtins.js';
import { exportsOf, hasLibrary, libraryThatExports, SICSTUS } from '../core/libraries.js';
import type { Module, Procedure } from '../core/module.js';
import { editDistance } from './edit-distance.js';
import { unsupported } from './formal.js';

const MAX_SUGGESTIONS = 4;
const MEGABYTE = 2 ** 20;
/** The names of the predicates and functions of what is left out. */
const LEFT_OUT = Object.entries({
  threads: /^(thread_|concurrent_and)/,
});

const NEEDS_SICSTUS = 'add :- expects_dialect(sicstus). or give --dialect sicstus';

interface Name {
  readonly name: string;
  readonly arity: number;
}

export function hintsFor(engine: Engine, formal: Term | undefined, culprit: Procedure | undefined): string[] {
  if (!(formal instanceof Compound)) return [];
  const [kind, second, third] = formal.args;
  if (formal.name === 'resource_error' && kind === 'memory') {
    const limit = Math.round(engine.memoryLimit / MEGABYTE);
    return [`The limit is ${limit} MB. Look for endless recursion, or raise it with --memory-limit.`];
  }
  if (kind === 'source_sink' && hasFunctor(second, 'library', 1)) {
    const isSicstus = hasLibrary(engine.options.libraries, `${SICSTUS}/${second.args[0]}`);
    return isSicstus ? [`It is a library of SICStus Prolog: ${NEEDS_SICSTUS}.`] : [];
  }
  const named = nameIn(third ?? second);
  if (named === undefined) return [];
  if (formal.name === 'permission_error' && second === 'static_procedure') {
    if (isIsoBuiltin(named.name, named.arity)) return [builtinHint(named)];
    return [`To change its clauses, declare :- dynamic ${engine.show(third)}.`];
  }
  if (kind !== 'procedure' && kind !== 'evaluable') return [];
  const feature = LEFT_OUT.find(([, names]) => names.test(named.name));
  if (feature !== undefined) return [`${unsupported(feature[0])}.`];
  if (kind === 'evaluable') return [];
  const module = hasFunctor(second, ':', 2) ? engine.modules.get(String(second.args[0])) : culprit?.home;
  return [...whereItIs(engine, module ?? engine.user, named), ...nearMisses(engine, module ?? engine.user, named)];
}

function builtinHint({ name }: Name): string {
  if (name === ',' || name === ';') return 'A full stop may stand where a comma belongs, or a comma where :- does.';
  return 'It is built in. Give your predicate another name.';
}

export function describeSyntaxError(engine: Engine, { message }: PrologSyntaxError): string {
  const declaration = /:-\s*(dynamic|discontiguous|multifile|initialization)\s+\w/.exec(message)?.[1];
  if (declaration !== undefined && engine.sourceModule.operators.prefix(declaration) === undefined) {
    return `${message}\n  In ISO Prolog, ${declaration} is no operator: write :- ${declaration}(...).`;
  }
  const isSicstus = /:-\s*(block|mode)\s|`do`|#(<=>|=>|<=)(?!=)/.test(message);
  if (isSicstus && !engine.sourceModule.isSicstus)
    return `${message}\n  This looks like SICStus Prolog: ${NEEDS_SICSTUS}.`;
  const lacksConstraints = engine.sourceModule.operators.infix('#=') === undefined;
  if (!lacksConstraints || !/#(\\?=|[<>])|\bins?\s+-?\w+\s*\.\./.test(message)) return message;
  return `${message}\n  The operators of constraints need :- use_module(library(clpfd)).`;
}

/** Of `Name/Arity` or `Name//Arity`, with or without a module. */
function nameIn(term: Term = '[]'): Name | undefined {
  if (hasFunctor(term, ':', 2)) term = term.args[1];
  if (!hasFunctor(term, '/', 2) && !hasFunctor(term, '//', 2)) return undefined;
  const [name, arity] = term.args;
  if (typeof name !== 'string' || typeof arity !== 'number') return undefined;
  return { name, arity: term.name === '//' ? arity + 2 : arity };
}

function libraryHint(library: string, isSicstus: boolean): string {
  if (!library.startsWith(SICSTUS)) return `It is in a library: add :- use_module(library(${library})).`;
  const name = library.slice(SICSTUS.length + 1);
  if (isSicstus && name !== '') return libraryHint(name, isSicstus);
  return `SICStus Prolog has it${name && ` in library(${name})`}: ${NEEDS_SICSTUS}.`;
}

/** The libraries and the modules that define it, but from which it has not been imported. */
function whereItIs(engine: Engine, caller: Module, { name, arity }: Name): string[] {
  const library = libraryThatExports(engine.options.libraries.onRequest, name, arity);
  const libraries = library === undefined ? [] : [libraryHint(library, caller.isSicstus)];
  const modules = [...engine.modules.values()].flatMap((module) => {
    const procedure = module.isLibrary ? undefined : module.find(name, arity);
    if (procedure?.isOwn !== true) return [];
    const reason = module.exports.has(procedure) ? 'it has not been imported here' : 'does not export it';
    return [`The module ${engine.show(module.name)} defines it, but ${reason}.`];
  });
  return [...libraries, ...modules];
}

/** A name with a bit for each of its letters, by which most names are ruled out without comparing them. */
interface Candidate extends Name {
  readonly letters: number;
}

/** A shift counts modulo 32, so a capital has the bit of its small letter. */
function lettersOf(name: string): number {
  let letters = 0;
  for (let i = 0; i < name.length; i++) letters |= name.charCodeAt(i) < 128 ? 1 << name.charCodeAt(i) : 1;
  return letters;
}

/** Whether more bits than that are set. */
function exceeds(bits: number, count: number): boolean {
  for (let i = 0; i < count; i++) bits &= bits - 1;
  return bits !== 0;
}

/** The built-ins and the libraries' predicates, by the length of their names. */
class Provided {
  readonly byLength: Candidate[][] = [];

  constructor(engine: Engine) {
    const { libraries } = engine.options;
    const exported = Object.keys(libraries.exports).flatMap((name) => exportsOf(libraries, name));
    for (const key of [...engine.builtinNames(), ...exported].filter((each) => !each.startsWith('$'))) {
      const slash = key.lastIndexOf('/');
      const name = key.slice(0, slash);
      (this.byLength[slash] ??= []).push({ name, arity: Number(key.slice(slash + 1)), letters: lettersOf(name) });
    }
  }
}

function ownNames(engine: Engine, module: Module): Name[] {
  const names: Name[] = [];
  for (const { procedures } of new Set([module, engine.user])) {
    for (const each of procedures.values()) {
      if ((each.isOwn || each.imported !== undefined) && !each.name.startsWith('$')) names.push(each);
    }
  }
  return names;
}

/** All that a goal in the module could call, the program's own first. */
export function visibleNames(engine: Engine, module: Module): Name[] {
  return [...ownNames(engine, module), ...engine.state(Provided).byLength.flat()];
}

/** An edit changes the length by one at most, and brings or takes away one letter at most. */
function namesWithinReach(engine: Engine, module: Module, wanted: string, edits: number): Name[] {
  const letters = lettersOf(wanted);
  const isNear = (other: number): boolean => !exceeds(other & ~letters, edits) && !exceeds(letters & ~other, edits);
  const names = ownNames(engine, module).filter(
    ({ name }) => Math.abs(name.length - wanted.length) <= edits && isNear(lettersOf(name)),
  );
  const { byLength } = engine.state(Provided);
  for (let length = wanted.length - edits; length <= wanted.length + edits; length++) {
    for (const candidate of byLength[length] ?? []) if (isNear(candidate.letters)) names.push(candidate);
  }
  return names;
}

function nearMisses(engine: Engine, module: Module, wanted: Name): string[] {
  const spelling = [...wanted.name.toLowerCase()];
  const tolerance = spelling.length < 3 ? 0 : spelling.length < 7 ? 1 : 2;
  const scored = namesWithinReach(engine, module, wanted.name, tolerance).flatMap(({ name, arity }) => {
    const distance = editDistance([...name.toLowerCase()], spelling);
    if (distance > tolerance || (name === wanted.name && arity === wanted.arity)) return [];
    return [{ name, arity, score: distance === 0 ? 0 : arity === wanted.arity ? distance : tolerance + distance }];
  });
  scored.sort((a, b) => a.score - b.score);
  // Those that differ in both name and arity count only when there is nothing nearer.
  const best = scored.filter(({ score }) => score <= Math.max(tolerance, scored[0].score));
  const names = [...new Set(best.map(({ name, arity }) => engine.show(indicator(name, arity))))];
  return names.length === 0 ? [] : [`Did you mean ${names.slice(0, MAX_SUGGESTIONS).join(' or ')}?`];
}
