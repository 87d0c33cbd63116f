// Runs the goal, first as it is and then as it is generalised, each time from the state that loading left.
import type { AssembledEngine } from '../../runtime/assembly.js';
import { compound, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Abort } from '../../vm/run/thrown.js';
import { argsOf, ask, holds, itemsOf, nameOf } from '../engine/library.js';
import type { LoadedQuery } from '../program/load.js';
import { CLASSES } from './classes.js';
import { runnableBody, runnableClause } from './clause.js';
import type { Clause } from './clause.js';
import type { Definition, Program } from './program.js';

const LIBRARY = 'failure';
export const OUT_OF_INFERENCES = new Abort('timeout');
export const OUT_OF_TIME = new Abort('timeout');

export interface Subject {
  /** One that reaches nothing which the program could change. */
  newEngine(): AssembledEngine;
  /** Loads the program and reads the goal. */
  load(engine: AssembledEngine): LoadedQuery;
}

/** What a trial that failed has used. */
export interface Failure {
  readonly called: ReadonlySet<Definition>;
  /** Those that ran, or may have run, as they were written. */
  readonly kept: ReadonlySet<Definition>;
  /** The goals that are not monotonic, as `name/arity`. */
  readonly careful: readonly string[];
  readonly usesState: boolean;
  readonly inferences: number;
}

/** No program can catch the end of these limits. */
export function bounded<Result>(
  engine: AssembledEngine,
  deadline: number,
  inferences: number,
  work: () => Result,
): Result {
  const { schedule } = engine;
  const expire = (): never => {
    // Cleanup handlers run while the program is being stopped, and they must stop too.
    schedule.addLimit(limit);
    throw performance.now() >= deadline ? OUT_OF_TIME : OUT_OF_INFERENCES;
  };
  const limit = { deadline, inferences: schedule.inferences + inferences, expire };
  schedule.addLimit(limit);
  try {
    return work();
  } finally {
    schedule.removeLimit(limit);
  }
}

function declarationOf({ id, name, arity, module, how, mentions }: Definition): Term {
  const open = compound('open', id, String(mentions.some(({ name }) => name === '!')));
  return compound('own', name, arity, module, how === 'open' ? open : how === 'facts' ? compound('facts', id) : how);
}

export class Trials {
  /** Those whose clauses the engine has as they now are. */
  private readonly installed = new Set<Definition>();
  private isDeclared = false;

  /** `isSpent` says that the goal may have changed the engine's state. */
  constructor(
    private readonly subject: Subject,
    public engine: AssembledEngine,
    private isSpent: boolean,
    private readonly program: Program,
    private readonly query: Clause,
    private readonly deadline: number,
  ) {}

  noteChange(definition: Definition): void {
    this.installed.delete(definition);
  }

  /** Undefined unless it fails, soundly and within so many inferences. Throws `OUT_OF_TIME`. */
  run(edited: ReadonlySet<Definition>, inferences: number): Failure | undefined {
    if (performance.now() >= this.deadline) throw OUT_OF_TIME;
    this.prepare();
    const { engine, program } = this;
    const started = engine.schedule.inferences;
    let outcome: Term = 'undecided';
    try {
      const inputs = [engine.sourceModule.name, runnableBody(this.query.body)];
      [outcome] = bounded(engine, this.deadline, inferences, () => ask(engine, LIBRARY, 'trial', inputs));
    } catch (error) {
      if (!(error instanceof Abort) || error === OUT_OF_TIME) throw error;
    }
    const spent = engine.schedule.inferences - started;
    const notes = itemsOf(ask(engine, LIBRARY, 'notes', [])[0]);
    const noted = (kind: string): Term[] =>
      notes.filter((note) => nameOf(note) === kind).map((note) => argsOf(note)[0]);
    this.isSpent = notes.includes('state');
    const kept = program.reach(
      noted('named')
        .map(argsOf)
        .map(([name, arity]) => ({ name: String(name), arity: Number(arity) })),
    );
    // They ran as they were written, which is not how they would be shown.
    if (outcome !== 'fails' || [...edited].some((definition) => kept.has(definition))) return undefined;
    return {
      called: new Set(noted('called').map((id) => program.definitions[id as number])),
      kept,
      careful: noted('careful').map((indicator) => argsOf(indicator).join('/')),
      usesState: this.isSpent,
      inferences: spent,
    };
  }

  private prepare(): void {
    if (this.isSpent) this.reload();
    const { engine, program } = this;
    if (!this.isDeclared) {
      const classes = Object.entries(CLASSES).flatMap(([kind, indicators]) =>
        indicators.map((each) => compound('class', each.slice(0, -2), Number(each.at(-1)), kind)),
      );
      const facts = [
        ...classes,
        ...(program.delays ? ['program_delays'] : []),
        ...program.definitions.flatMap((each) => [declarationOf(each), compound('notable', each.name)]),
        ...program.extending.map((name) => compound('notable', name)),
        ...[...program.stateful.values()].map(({ name, arity }) => compound('stateful', name, arity)),
      ];
      this.isDeclared = holds(engine, LIBRARY, 'declare', listTerm(facts));
    }
    for (const definition of program.definitions) {
      const { id, how, clauses } = definition;
      if (how !== 'open' || this.installed.has(definition)) continue;
      const rules = clauses.map(runnableClause).map(({ head, body }) => compound('rule', head, id, body));
      holds(engine, LIBRARY, 'replace', id, listTerm(rules));
      this.installed.add(definition);
    }
  }

  private reload(): void {
    const engine = this.subject.newEngine();
    engine.report = () => {};
    bounded(engine, this.deadline, Infinity, () => this.subject.load(engine));
    this.engine.dispose();
    this.engine = engine;
    this.isDeclared = this.isSpent = false;
    this.installed.clear();
  }
}
