// The program's own predicates, as they were written, and which of them may be generalised.
import type { AssembledEngine } from '../../runtime/assembly.js';
import type { Procedure } from '../../runtime/core/module.js';
import { clausesOf, tableOf } from '../../runtime/database/store.js';
import { partsOf } from '../../runtime/terms/clause-terms.js';
import type { Functor } from '../../vm/code/instructions.js';
import { compound, Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { WrittenClause } from '../program/clauses.js';
import { variantKey } from '../program/written.js';
import { CHANGING_CLAUSES, CLASSES, extendsGoals, isStateful } from './classes.js';
import { clauseOf } from './clause.js';
import type { Clause } from './clause.js';

/** A larger table of facts is called as it is, and not shown. */
const MAX_FACTS = 100;
const EXPANSIONS = ['term_expansion', 'goal_expansion'];

export interface Definition {
  readonly id: number;
  readonly module: string;
  readonly name: string;
  readonly arity: number;
  readonly indicator: string;
  /** Only the clauses of an `open` one are generalised. */
  how: 'open' | 'facts' | 'fixed';
  readonly isDynamic: boolean;
  readonly size: number;
  readonly clauses: readonly Clause[];
  /** Every atom and functor in its clauses. */
  readonly mentions: readonly Functor[];
}

interface Loaded {
  readonly clause: Term;
  readonly written: Term | undefined;
  readonly place: NonNullable<Clause['place']>;
}

export type Sources = Map<Procedure, Loaded[]>;

/** The result fills as the engine loads. */
export function watchSources({ loader }: AssembledEngine): Sources {
  const sources = new Map<Procedure, Loaded[]>();
  loader.onClause = (procedure, clause, written, { reading, line }) => {
    if (!procedure.home.isLibrary) add(sources, procedure, { clause, written, place: { file: reading.name, line } });
  };
  return sources;
}

/** A program with arrows does not pass through the loader. */
export function addAsserted({ user }: AssembledEngine, sources: Sources, clauses: readonly WrittenClause[]): void {
  for (const { term, place } of clauses) {
    const { head, body } = partsOf(term);
    const { name, arity } = functorOf(head as string | Compound);
    const clause = body === 'true' ? head : term;
    add(sources, user.procedure(name, arity), {
      clause,
      written: clause,
      place: { file: place.source, line: place.line },
    });
  }
}

function add(sources: Sources, procedure: Procedure, loaded: Loaded): void {
  if (sources.get(procedure)?.push(loaded) === undefined) sources.set(procedure, [loaded]);
}

const keyOf = ({ name, arity }: Functor): string => `${name}/${arity}`;

const functorOf = (term: string | Compound): Functor =>
  term instanceof Compound ? { name: term.name, arity: term.args.length } : { name: term, arity: 0 };

/** `asserted` receives the predicates that the terms add clauses to. */
function functorsIn(terms: readonly Term[], asserted: Functor[]): Functor[] {
  const found = new Map<string, Functor>();
  for (const pending = [...terms]; pending.length > 0;) {
    const term = pending.pop();
    if (typeof term !== 'string' && !(term instanceof Compound)) continue;
    found.set(keyOf(functorOf(term)), functorOf(term));
    if (typeof term === 'string') continue;
    for (const argument of term.args) pending.push(argument);
    const head = term.name.startsWith('assert') && term.args.length > 0 ? partsOf(term.args[0]).head : 0;
    if (typeof head === 'string' || head instanceof Compound) asserted.push(functorOf(head));
  }
  return [...found.values()];
}

function isClauseFor({ name, arity }: Procedure, written: Term): boolean {
  const isGrammar = hasFunctor(written, '-->', 2);
  let head = isGrammar ? written.args[0] : partsOf(written).head;
  if (isGrammar && hasFunctor(head, ',', 2)) head = head.args[0];
  const count = (head instanceof Compound ? head.args.length : 0) + (isGrammar ? 2 : 0);
  return (head instanceof Compound ? head.name : head) === name && count === arity;
}

export class Program {
  readonly definitions: readonly Definition[];
  /** Of the terms that the goal can reach, those whose calls may use state, and those that may call closures. */
  readonly stateful = new Map<string, Functor>();
  readonly extending: string[] = [];
  /** The goal can reach `freeze/2` or its like. */
  delays = false;
  private readonly byName = new Map<string, Definition[]>();
  private readonly asserted: Functor[] = [];

  constructor(engine: AssembledEngine, sources: Sources, goal: Term) {
    const own = [...engine.modules.values()]
      .filter(({ isLibrary }) => !isLibrary)
      .flatMap(({ procedures }) => [...procedures.values()].filter(({ isOwn }) => isOwn));
    const order = [...sources.keys()];
    const isExpanded = engine.hasReadDots || order.some(({ name }) => EXPANSIONS.includes(name));
    this.definitions = [...new Set([...order.filter(({ isOwn }) => isOwn), ...own])].map((procedure, id) =>
      this.definitionOf(engine, procedure, id, sources.get(procedure) ?? [], isExpanded),
    );
    for (const each of this.definitions) this.byName.set(each.name, [...(this.byName.get(each.name) ?? []), each]);
    this.findState(functorsIn([goal], this.asserted));
  }

  /** The predicates that terms with these functors may lead to, if they are called. */
  reach(functors: readonly Functor[], hasClosures: boolean = functors.some(extendsGoals)): Set<Definition> {
    const reached = new Set(functors.flatMap((functor) => this.meanings(functor, hasClosures)));
    for (const { mentions } of reached) {
      if (!hasClosures && mentions.some(extendsGoals)) return this.reach(functors, true);
      for (const functor of mentions) for (const each of this.meanings(functor, hasClosures)) reached.add(each);
    }
    return reached;
  }

  private meanings({ name, arity }: Functor, hasClosures: boolean): Definition[] {
    return (this.byName.get(name) ?? []).filter((each) => each.arity === arity || (hasClosures && each.arity > arity));
  }

  private findState(ofGoal: readonly Functor[]): void {
    const reached = [...this.reach(ofGoal)];
    const mentioned = [...ofGoal, ...reached.flatMap(({ mentions }) => mentions)];
    this.extending.push(...new Set(mentioned.filter(extendsGoals).map(({ name }) => name)));
    this.delays = mentioned.some((functor) => CLASSES.delaying.includes(keyOf(functor)));
    const hasClosures = this.extending.length > 0;
    const add = (functor: Functor): void => void this.stateful.set(keyOf(functor), functor);
    const isOwn = (functor: Functor): boolean => this.meanings(functor, false).length > 0;
    for (const functor of mentioned) if (isStateful(functor, hasClosures) && !isOwn(functor)) add(functor);
    if ([...this.stateful.values()].some(({ name }) => CHANGING_CLAUSES.includes(name))) {
      this.asserted.forEach(add);
      for (const definition of this.definitions.filter(({ isDynamic }) => isDynamic)) {
        definition.how = 'fixed';
        add(definition);
      }
    }
    const isKnown = (functor: Functor): boolean =>
      [functor, ...this.meanings(functor, hasClosures)].some((each) => this.stateful.has(keyOf(each)));
    for (let size = 0; size < this.stateful.size;) {
      size = this.stateful.size;
      for (const definition of reached) if (definition.mentions.some(isKnown)) add(definition);
    }
    mentioned.filter(isKnown).forEach(add);
  }

  private definitionOf(
    engine: AssembledEngine,
    procedure: Procedure,
    id: number,
    loaded: readonly Loaded[],
    isExpanded: boolean,
  ): Definition {
    const { module, name, arity, isDynamic, tabled, isTransparent, metaArguments, isDet } = procedure;
    const { size, rules } = tableOf(engine, procedure);
    const isTable = rules === 0 && size > MAX_FACTS;
    const stored = isTable ? [] : clausesOf(engine, procedure).map(({ term }) => term);
    // Directives may have added and removed clauses.
    const isIntact = !isDynamic && loaded.length === size;
    const byKey = new Map(isIntact || isTable ? [] : loaded.map((each) => [variantKey(engine, each.clause), each]));
    const clauses = stored.map((term, i) => {
      const source = isIntact ? loaded[i] : byKey.get(variantKey(engine, term));
      const { written, clause = term } = source ?? {};
      const isAsWritten = written !== undefined && !isExpanded && isClauseFor(procedure, written);
      return clauseOf(isAsWritten ? written : clause, source?.place);
    });
    const needsContext = module !== 'user' && (isTransparent || metaArguments !== undefined);
    const isFixed = tabled !== undefined || procedure.isSingleSided || isDet || needsContext;
    const isGrammar = clauses.length > 0 && clauses.every(({ neck }) => neck === '-->');
    const indicator = isGrammar ? `${engine.show(name)}//${arity - 2}` : engine.show(compound('/', name, arity));
    const how = isTable ? 'facts' : isFixed ? 'fixed' : 'open';
    return {
      id,
      module,
      name,
      arity,
      indicator,
      how,
      isDynamic,
      size,
      clauses,
      mentions: functorsIn(stored, this.asserted),
    };
  }
}
