// The API of an engine on another thread. docs/workers.md is its manual.
/// <reference lib="esnext.disposable" preserve="true" />
import { check, isTemplate } from '../../api/inputs.js';
import { librariesIn } from '../../api/libraries.js';
import type { AnswerIn, AsyncQueryOptions, Bindings, Input, Inputs, Json, LoadOptions } from '../../api/types.js';
import type { PredicateResult, Statistics, Unchecked, ValueForm, ValueIn, Verdict } from '../../api/types.js';
import { librariesCarriedBy } from '../../library/imported.js';
import type { ImportedLibrary } from '../../library/imported.js';
import { packLibraries } from '../libraries.js';
import type { Change, Definition } from '../protocol.js';
import { checkOptions, Client, packed } from './client.js';
import type { Asked } from './client.js';
import type { WorkerOptions, WorkerQuery } from './types.js';

/** Where the host lacks the symbol, compilers of `await using` look for the registered one. */
const Disposable = class {
  [Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')](this: PrologWorker): Promise<void> {
    return this.dispose();
  }
} as unknown as new () => AsyncDisposable;

/** A Prolog engine on a thread of its own. Its methods are those of `Prolog`, with promises. */
export class PrologWorker<Form extends ValueForm = 'terms'> extends Disposable {
  readonly #client: Client;

  private constructor(client: Client) {
    super();
    if (!(client instanceof Client)) throw new TypeError('Make a worker with await PrologWorker.create(options).');
    this.#client = client;
  }

  /** Starts a thread, and an engine on it. */
  static async create<Form extends ValueForm = 'terms'>(
    options: WorkerOptions & { readonly values?: Form } = {},
  ): Promise<PrologWorker<Form>> {
    return new PrologWorker(await Client.start(options));
  }

  /** Adds the clauses of a source text and runs its directives. Rejects with a `PrologError` that lists its errors. */
  async consult(source: string, options: LoadOptions = {}): Promise<void> {
    checkOptions(options);
    return this.#load('consult', source, options);
  }

  /** Verifies and loads what `compile`, `wambat compile` or a plug-in made. */
  async load(bytecode: Uint8Array, options: LoadOptions = {}): Promise<void> {
    check(ArrayBuffer.isView(bytecode), 'Bytecode', 'a Uint8Array', bytecode);
    checkOptions(options);
    const bytes = new Uint8Array(bytecode.buffer, bytecode.byteOffset, bytecode.byteLength);
    return this.#load('load', bytes, options, librariesCarriedBy(bytecode));
  }

  query<Shape = AnswerIn<Form>>(goal: TemplateStringsArray, ...values: Input[]): AsyncGenerator<Shape, void, undefined>;
  query<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: AsyncQueryOptions & Json,
  ): AsyncGenerator<Shape, void, undefined>;
  /** The answers of a goal, each computed when it is asked for. Leaving the loop early frees the query. */
  query<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): AsyncGenerator<Shape, void, undefined>;
  query<Shape>(...args: unknown[]): AsyncGenerator<Shape, void, undefined> {
    return this.#client.query(this.#asked(args));
  }

  once<Shape = AnswerIn<Form>>(goal: TemplateStringsArray, ...values: Input[]): Promise<Shape | undefined>;
  once<Shape = AnswerIn<'json'>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings: Given | undefined,
    options: AsyncQueryOptions & Json,
  ): Promise<Shape | undefined>;
  /** The first answer of a goal, or undefined if it has none. */
  once<Shape = AnswerIn<Form>, Given extends Inputs<Given> = Bindings>(
    goal: string,
    bindings?: Given,
    options?: AsyncQueryOptions,
  ): Promise<Shape | undefined>;
  async once<Shape>(...args: unknown[]): Promise<Shape | undefined> {
    return this.#client.once(this.#asked(args));
  }

  /** Reads and compiles a goal once, for many queries. */
  async prepare<Shape = AnswerIn<Form>>(goal: string): Promise<WorkerQuery<Shape>> {
    const client = this.#client;
    const owner = {};
    const handle = await client.prepare(goal, owner);
    const asked = (bindings?: Bindings, options?: AsyncQueryOptions): Asked => ({
      ...client.asked(undefined, bindings, options, handle),
      owner,
    });
    return {
      once: async (bindings, options) => client.once(asked(bindings, options)),
      query: (bindings, options) => client.query(asked(bindings, options)),
    };
  }

  /** As `Prolog.define`. The function runs on this side, and the query waits for it as for an `async` one. */
  define<Args extends unknown[] = ValueIn<Form>[]>(
    template: string,
    implementation: (...args: Args) => PredicateResult,
  ): Promise<void> {
    return this.#define('define', template, implementation);
  }

  /** As `Prolog.defineTest`. The function runs on this side. */
  defineTest<Args extends unknown[] = Unchecked[]>(
    template: string,
    test: (...args: Args) => Verdict | PromiseLike<Verdict>,
  ): Promise<void> {
    return this.#define('defineTest', template, test);
  }

  /** Adds a fact for each row of arguments, as `assertz/1` would. */
  async addFacts(name: string, rows: Iterable<readonly Input[]>): Promise<void> {
    check(typeof rows === 'object' && rows !== null && Symbol.iterator in rows, 'The rows', 'iterable', rows);
    return this.#client.change({ op: 'addFacts', args: packed(name, [...rows]) });
  }

  /** Counted since the thread last started. */
  statistics(): Promise<Statistics> {
    return this.#client.ask({ op: 'statistics' });
  }

  /** Ends the thread at once. What is under way, and every later call, is rejected. */
  dispose(): Promise<void> {
    return this.#client.supervisor.dispose();
  }

  #asked(args: unknown[]): Asked {
    const [goal, bindings, options] = args;
    if (isTemplate(goal)) return this.#client.askedByTemplate(goal, args.slice(1));
    return this.#client.asked(goal, bindings, options as AsyncQueryOptions | undefined);
  }

  #load(
    op: 'consult' | 'load',
    content: unknown,
    options: LoadOptions,
    carried: readonly ImportedLibrary[] = [],
  ): Promise<void> {
    const { name = 'program', replace, timeout } = options;
    const libraries = packLibraries([...carried, ...librariesIn(options)]);
    const request: Change = { op, args: packed(content, { ...options, libraries: undefined }), libraries };
    return this.#client.change(request, { subject: `text ${String(name)}`, replaces: replace === true, timeout });
  }

  async #define(op: Definition['op'], template: string, implementation: unknown): Promise<void> {
    check(typeof template === 'string', 'The template of a predicate', 'like "price(+Item, -Cents)"', template);
    check(typeof implementation === 'function', 'The implementation of a predicate', 'a function', implementation);
    const isGenerator = /GeneratorFunction/.test(Object.prototype.toString.call(implementation));
    const key = `${op} ${isGenerator} ${template}`;
    this.#client.callbacks.predicates.set(key, implementation as () => unknown);
    return this.#client.change({ op, template, isGenerator, key }, { subject: key, replaces: true });
  }
}
