// The embedding API. docs/embedding.md is its manual.
import { writeProgram } from '../../compiler/bytecode/write.js';
import { librariesCarriedBy } from '../library/imported.js';
import { recordProgram } from '../loader/loader.js';
import { readBytecode } from '../loader/load-program.js';
import { addFacts, loadOrThrow } from './changes.js';
import { ForeignPredicates } from './foreign.js';
import { queryGoal, residuals } from './goals.js';
import { check } from './inputs.js';
import { warnOfUnknownOptions } from './option-names.js';
import type { Method } from './option-names.js';
import { answers, firstAnswer, Run } from './run.js';
import { Session } from './session.js';
import { asyncAnswers } from './turns.js';
import type { Answer, AsyncQueryOptions, Bindings, CompileOptions, Input, LoadOptions } from './types.js';
import type { PredicateResult, PrologOptions, QueryOptions, Statistics, Value } from './types.js';

/** A Prolog engine. It shares nothing with others, and reaches nothing but what its options give it. */
export class Prolog {
  readonly #session: Session;
  #foreign: ForeignPredicates | undefined;

  constructor(options: PrologOptions = {}) {
    this.#session = new Session(options);
    this.#check('new Prolog', options);
  }

  /** Adds the clauses of a source text and runs its directives. Throws a `PrologError` that lists its errors. */
  consult(source: string, options: LoadOptions = {}): void {
    this.#check('consult', options);
    consult(this.#session, source, options);
  }

  /** Loads a source or bytecode file, in place of what it defined before. The engine needs the option `files`. */
  consultFile(path: string, options: QueryOptions = {}): void {
    const { loader, user } = this.#session.engine;
    check(typeof path === 'string', 'A path', 'a string', path);
    this.#check('consultFile', options);
    loadOrThrow(this.#session, options, () => loader.load(path, user));
  }

  /** Verifies and loads what `compile` or `wambat compile` made. */
  load(bytecode: Uint8Array, options: LoadOptions = {}): void {
    const { loader, user } = this.#session.engine;
    check(ArrayBuffer.isView(bytecode), 'Bytecode', 'a Uint8Array', bytecode);
    this.#check('load', options);
    this.#session.libraries.add(librariesCarriedBy(bytecode));
    const bytes = new Uint8Array(bytecode.buffer, bytecode.byteOffset, bytecode.byteLength);
    loadOrThrow(this.#session, options, () => loader.loadProgram(readBytecode(bytes, options.name ?? 'program'), user));
  }

  /** The answers of a goal, each computed when it is asked for. Leaving the loop early frees the query. */
  query<Shape = Answer>(goal: string, bindings?: Bindings, options?: QueryOptions): Generator<Shape, void, undefined> {
    return answers(this.#run<Shape>(goal, bindings, options, false));
  }

  /** The first answer of a goal, or undefined if it has none. */
  once<Shape = Answer>(goal: string, bindings?: Bindings, options?: QueryOptions): Shape | undefined {
    return firstAnswer(this.#run<Shape>(goal, bindings, options, false));
  }

  /** As `query`, but it lets the event loop run, can be aborted, and can call asynchronous predicates. */
  queryAsync<Shape = Answer>(
    goal: string,
    bindings?: Bindings,
    options?: AsyncQueryOptions,
  ): AsyncGenerator<Shape, void, undefined> {
    return asyncAnswers(this.#run<Shape>(goal, bindings, options, true));
  }

  /** The first answer of `queryAsync`, or undefined if it has none. */
  async onceAsync<Shape = Answer>(
    goal: string,
    bindings?: Bindings,
    options?: AsyncQueryOptions,
  ): Promise<Shape | undefined> {
    for await (const answer of this.queryAsync<Shape>(goal, bindings, options)) return answer;
    return undefined;
  }

  /**
   * Defines a predicate, such as `price(+Item, -Cents)`. The function takes the `+` and `?` arguments, and returns
   * the `-` and `?` ones: a value for one, an array for several. With `false` or `null` the call fails, as it does with
   * `undefined` where there are outputs. A generator gives several solutions, and either kind may be `async`.
   */
  define<Args extends unknown[] = Value[]>(template: string, implementation: (...args: Args) => PredicateResult): void {
    this.#foreign ??= new ForeignPredicates(this.#session);
    this.#foreign.define(template, implementation as (...args: unknown[]) => unknown);
  }

  /** Adds a fact for each row of arguments, as `assertz/1` would. */
  addFacts(name: string, rows: Iterable<readonly Input[]>): void {
    addFacts(this.#session, name, rows);
  }

  statistics(): Statistics {
    const { engine } = this.#session;
    return { inferences: engine.inferences(), translatedPredicates: engine.hotTier?.translatedPredicates ?? 0 };
  }

  #check(method: Method, options: object): void {
    warnOfUnknownOptions(this.#session.engine, method, options);
  }

  #run<Shape>(goal: string, bindings: Bindings = {}, options: QueryOptions = {}, isAsync: boolean): Run<Shape> {
    this.#check(isAsync ? 'queryAsync' : 'query', options);
    return new Run(this.#session, queryGoal(this.#session, goal, bindings), options, isAsync) as Run<Shape>;
  }
}

/** The bytecode of a source text, for `load`. Throws a `PrologError` that lists its errors. */
export function compile(source: string, options: CompileOptions = {}): Uint8Array {
  const session = new Session({ ...options, jit: false });
  warnOfUnknownOptions(session.engine, 'compile', options);
  return writeProgram(recordProgram(session.engine, () => consult(session, source, options)));
}

/** The constraints that are left on the variables of an answer, such as `dif(X, a)`. */
export function residualGoals(answer: object): Value[] {
  return residuals.get(answer) ?? [];
}

function consult(session: Session, source: string, options: LoadOptions): void {
  check(typeof source === 'string', 'A source text', 'a string', source);
  loadOrThrow(session, options, () => session.engine.loader.consultText(source, options.name ?? 'program'));
}
