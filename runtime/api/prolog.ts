// The embedding API. docs/embedding.md is its manual.
import { writeProgram } from '../../compiler/bytecode/write.js';
import { librariesCarriedBy } from '../library/imported.js';
import { recordProgram } from '../loader/loader.js';
import { readBytecode } from '../loader/load-program.js';
import { addFacts, loadOrThrow } from './changes.js';
import { ForeignPredicates } from './foreign.js';
import { compileQuestion, readQuestion, residuals } from './goals.js';
import { check, isTemplate } from './inputs.js';
import { librariesIn } from './libraries.js';
import { warnOfUnknownOptions } from './option-names.js';
import type { Method } from './option-names.js';
import { firstAsyncAnswer, preparedQuery, runOf } from './prepared.js';
import { answers, firstAnswer } from './run.js';
import type { Run } from './run.js';
import { Session } from './session.js';
import { readTemplate } from './templates.js';
import { asyncAnswers } from './turns.js';
import type {
  AnswerIn,
  AsyncQueryOptions,
  Bindings,
  CompileOptions,
  Input,
  Inputs,
  Json,
  LoadOptions,
} from './types.js';
import type { PredicateResult, PreparedQuery, PrologOptions, QueryOptions, Statistics, TimeOptions } from './types.js';
import type { Unchecked, Value, ValueForm, ValueIn, Verdict } from './types.js';
import { implementationOfTest } from './verdicts.js';

declare global {
  /** So that the types also serve projects whose `lib` is older. */
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

type GoalText = string | TemplateStringsArray;

/** A Prolog engine. It shares nothing with others, and reaches nothing but what its options give it. */
export class Prolog<Form extends ValueForm = 'terms'> {
  readonly #session: Session;
  #foreign: ForeignPredicates | undefined;

  constructor(options: PrologOptions & { readonly values?: Form } = {}) {
    this.#session = new Session(options);
    this.#check('new Prolog', options);
  }

  /** Adds the clauses of a source text and runs its directives. Throws a `PrologError` that lists its errors. */
  consult(source: string, options: LoadOptions = {}): void {
    this.#check('consult', options);
    this.#session.libraries.add(librariesIn(options));
    consult(this.#session, source, options);
  }

  /** Loads a source or bytecode file, in place of what it defined before. The engine needs the option `files`. */
  consultFile(path: string, options: TimeOptions = {}): void {
    const { loader, user } = this.#session.engine;
    check(typeof path === 'string', 'A path', 'a string', path);
    this.#check('consultFile', options);
    loadOrThrow(this.#session, { timeout: options.timeout }, () => loader.load(path, user));
  }

  /** Verifies and loads what `compile` or `wambat compile` made. */
  load(bytecode: Uint8Array, options: LoadOptions = {}): void {
    const { loader, user } = this.#session.engine;
    check(ArrayBuffer.isView(bytecode), 'Bytecode', 'a Uint8Array', bytecode);
    this.#check('load', options);
    this.#session.libraries.add([...librariesCarriedBy(bytecode), ...librariesIn(options)]);
    const bytes = new Uint8Array(bytecode.buffer, bytecode.byteOffset, bytecode.byteLength);
    loadOrThrow(this.#session, options, () =>
      loader.loadProgram(readBytecode(bytes, options.name ?? 'program'), user, options.name),
    );
  }

  /** The answers of a goal, each computed when it is asked for. Leaving the loop early frees the query. */
  query<Shape = AnswerIn<Form>>(goal: TemplateStringsArray, ...values: Input[]): Generator<Shape, void, undefined>;
  query<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: QueryOptions & Json,
  ): Generator<Shape, void, undefined>;
  /** The answers of a goal, each computed when it is asked for. Leaving the loop early frees the query. */
  query<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: QueryOptions,
  ): Generator<Shape, void, undefined>;
  query<Shape>(goal: GoalText, ...rest: unknown[]): Generator<Shape, void, undefined> {
    return answers(this.#run<Shape>(goal, rest, false));
  }

  /** The first answer of a goal, or undefined if it has none. */
  once<Shape = AnswerIn<Form>>(goal: TemplateStringsArray, ...values: Input[]): Shape | undefined;
  once<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: QueryOptions & Json,
  ): Shape | undefined;
  /** The first answer of a goal, or undefined if it has none. */
  once<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: QueryOptions,
  ): Shape | undefined;
  once<Shape>(goal: GoalText, ...rest: unknown[]): Shape | undefined {
    return firstAnswer(this.#run<Shape>(goal, rest, false));
  }

  /** As `query`, but it lets the event loop run, can be aborted, and can call asynchronous predicates. */
  queryAsync<Shape = AnswerIn<Form>>(
    goal: TemplateStringsArray,
    ...values: Input[]
  ): AsyncGenerator<Shape, void, undefined>;
  queryAsync<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: AsyncQueryOptions & Json,
  ): AsyncGenerator<Shape, void, undefined>;
  /** As `query`, but it lets the event loop run, can be aborted, and can call asynchronous predicates. */
  queryAsync<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): AsyncGenerator<Shape, void, undefined>;
  queryAsync<Shape>(goal: GoalText, ...rest: unknown[]): AsyncGenerator<Shape, void, undefined> {
    return asyncAnswers(this.#run<Shape>(goal, rest, true));
  }

  /** The first answer of `queryAsync`, or undefined if it has none. */
  onceAsync<Shape = AnswerIn<Form>>(goal: TemplateStringsArray, ...values: Input[]): Promise<Shape | undefined>;
  onceAsync<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: AsyncQueryOptions & Json,
  ): Promise<Shape | undefined>;
  /** The first answer of `queryAsync`, or undefined if it has none. */
  onceAsync<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): Promise<Shape | undefined>;
  async onceAsync<Shape>(goal: GoalText, ...rest: unknown[]): Promise<Shape | undefined> {
    return firstAsyncAnswer(asyncAnswers(this.#run<Shape>(goal, rest, true)));
  }

  /** Reads and compiles a goal once, to be asked many times. It calls the predicates as they are at each time. */
  prepare<Shape = AnswerIn<Form>>(goal: string): PreparedQuery<Shape> {
    return preparedQuery(this.#session, compileQuestion(this.#session, goal));
  }

  /**
   * Defines a predicate, such as `price(+Item, -Cents)`. The function takes the `+` and `?` arguments, and returns
   * the `-` and `?` ones: a value for one, an array for several. With `false` or `null` the call fails, as it does with
   * `undefined` where there are outputs. A generator gives several solutions, and either kind may be `async`.
   */
  define<Args extends unknown[] = ValueIn<Form>[]>(
    template: string,
    implementation: (...args: Args) => PredicateResult,
  ): void {
    this.#foreign ??= new ForeignPredicates(this.#session);
    this.#foreign.define(template, implementation as (...args: unknown[]) => unknown);
  }

  /**
   * Defines a predicate that has only inputs, such as `is_admin(+User)`. It succeeds on `true`, and fails on `false`,
   * `null` and `undefined`. Any other result is an error. The function may be `async`.
   */
  defineTest<Args extends unknown[] = Unchecked[]>(
    template: string,
    test: (...args: Args) => Verdict | PromiseLike<Verdict>,
  ): void {
    const implementation = implementationOfTest(template, test as (...args: unknown[]) => unknown);
    this.define(template, implementation as () => PredicateResult);
  }

  /** Adds a fact for each row of arguments, as `assertz/1` would. */
  addFacts(name: string, rows: Iterable<readonly Input[]>): void {
    addFacts(this.#session, name, rows);
  }

  statistics(): Statistics {
    const { engine } = this.#session;
    return { inferences: engine.inferences(), translatedPredicates: engine.hotTier?.translatedPredicates ?? 0 };
  }

  /** Closes its queries and its files, and frees its memory. Any later use is an error. */
  dispose(): void {
    this.#session.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #check(method: Method, options: object): void {
    warnOfUnknownOptions(this.#session.engine, method, options);
  }

  /** `rest` is the values of a template, or else the bindings and the options. */
  #run<Shape>(goal: GoalText, rest: unknown[], isAsync: boolean): Run<Shape> {
    const session = this.#session;
    if (isTemplate(goal)) return runOf(session, ...readTemplate(session, goal, rest), undefined, isAsync);
    return runOf(session, readQuestion(session, goal), rest[0] as Bindings, rest[1] as QueryOptions, isAsync);
  }
}

/** The bytecode of a source text, for `load`. Throws a `PrologError` that lists its errors. */
export function compile(source: string, options: CompileOptions = {}): Uint8Array {
  const session = new Session({ ...options, jit: false });
  warnOfUnknownOptions(session.engine, 'compile', options);
  return writeProgram(recordProgram(session.engine, () => consult(session, source, { ...options, replace: false })));
}

/** The constraints that are left on the variables of an answer, such as `dif(X, a)`. */
export function residualGoals(answer: object): Value[] {
  return residuals.get(answer) ?? [];
}

function consult(session: Session, source: string, options: LoadOptions): void {
  check(typeof source === 'string', 'A source text', 'a string', source);
  loadOrThrow(session, options, () => session.engine.loader.consultText(source, options.name ?? 'program'));
}
