// Predicates written in JavaScript.
//
// Each is one static clause, `Head :- '$call'(Id, Head)`, so that the rest of the system needs no special case.
// A call whose function returns an iterator goes on as `call_cleanup('$next'(Id, Outputs), '$close'(Id))`, so the
// iterator is closed by whatever removes its choice point. A promise suspends the query, which goes on in
// `'$resume'(Outputs)`: the heap may move meanwhile, so no cell is kept in JavaScript.
import { compound, Compound, indicator, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isVariable, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Thrown } from '../../vm/run/exceptions.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { isPromise } from '../core/promises.js';
import { thrownHere } from '../core/term-access.js';
import { forgetProcedure, storeClause } from '../database/store.js';
import { claim } from '../modules/resolve.js';
import { change } from './changes.js';
import { buildCopy, check, copyOf, toTerm } from './inputs.js';
import { PrologError } from './prolog-error.js';
import type { Run } from './run.js';
import type { Session } from './session.js';
import type { Value } from './types.js';

const TEMPLATE = /^\s*(\p{Ll}[\p{L}\p{N}_]*)(?:\(((?:\s*[-+?][\p{L}\p{N}_]*\s*(?:,(?!\s*\))|(?=\))))+)\))?\s*$/u;
const MODULE = '$javascript';
/** Identifiers of iterators stay small integers. */
const ID_MASK = 2 ** 29 - 1;

interface Definition {
  readonly name: string;
  /** `+` goes to the function, `-` comes from it, and `?` does both. */
  readonly modes: readonly string[];
  readonly implementation: (...args: Value[]) => unknown;
}

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** One call of a predicate. */
interface Call {
  readonly run: Run;
  readonly definition: Definition;
  /** The unbound variables that the function was given, which its results may hold. */
  readonly variables: readonly Variable[];
}

/** Takes the term `outputs(Variables, Output...)` of a call. */
type Continuation = (outputs: Cell) => Outcome;

const isIterator = (value: unknown): value is AnyIterator =>
  typeof (value as AnyIterator | undefined)?.next === 'function';
const nameOf = ({ name, modes }: Definition): string => `${name}/${modes.length}`;
const contextOf = ({ name, modes }: Definition): Term =>
  compound('context', indicator(name, modes.length), new Variable());

export class ForeignPredicates {
  private readonly engine: Engine;
  /** By the id of their procedure. */
  private readonly definitions = new Map<number, Definition>();
  private readonly iterations = new Map<number, { next: Continuation; close: () => void }>();
  private lastId = 0;
  /** For the latest wait of each set of stacks. An earlier promise may still settle, after a time limit. */
  private readonly waits = new WeakMap<object, { goOn?: Continuation }>();
  private readonly resume: Procedure;

  constructor(private readonly session: Session) {
    const engine = (this.engine = session.engine);
    const home = engine.module(MODULE);
    home.isLibrary = true;
    this.install(home.procedure('$call', 2), (_, id, head) =>
      this.call(this.definitions.get(smallValue(id)) as Definition, engine.args(head)),
    );
    this.resume = this.install(home.procedure('$resume', 1), (_, outputs) =>
      (this.waits.get(engine.stacks.current)?.goOn as Continuation)(outputs),
    );
    this.install(home.procedure('$next', 2), (_, id) => {
      const retry = (): Outcome => this.iterations.get(smallValue(id))?.next(engine.argument(1)) ?? false;
      engine.pushRedo({ retry });
      return retry();
    });
    this.install(home.procedure('$close', 1), (_, id) => (this.iterations.get(smallValue(id))?.close(), true));
  }

  define(template: string, implementation: Definition['implementation']): void {
    const match = typeof template === 'string' ? TEMPLATE.exec(template) : null;
    check(match !== null, 'The template of a predicate', 'like "price(+Item, -Cents)"', template);
    check(typeof implementation === 'function', 'The implementation of a predicate', 'a function', implementation);
    const [, name, list = ''] = match as RegExpExecArray;
    const definition = { name, modes: list.match(/[-+?]/g) ?? [], implementation };
    change(this.session, 'define', {}, () => {
      const { engine } = this;
      const args = definition.modes.map(() => new Variable());
      const head = args.length === 0 ? name : new Compound(name, args);
      const procedure = engine.user.procedure(name, args.length);
      if (procedure.isOwn) forgetProcedure(engine, procedure);
      claim(engine, procedure);
      this.definitions.set(procedure.id, definition);
      const body = compound(':', MODULE, compound('$call', procedure.id, head));
      storeClause(engine, procedure, { term: compound(':-', head, body) });
    });
  }

  private install(procedure: Procedure, builtin: Builtin<Engine>): Procedure {
    this.engine.define(procedure, builtin);
    return procedure;
  }

  private call(definition: Definition, args: Cell[]): Outcome {
    const { engine, session } = this;
    const { modes, implementation } = definition;
    if (args.some((cell, i) => modes[i] === '+' && isVariable(cell)))
      throw new Fault('instantiation_error', contextOf(definition));
    const reader = session.reader();
    const inputs = args.filter((_, i) => modes[i] !== '-').map((cell) => reader.read(cell));
    const call = { run: session.active as Run, definition, variables: [...reader.variables.values()] };
    const variables = engine.list([...reader.variables.keys()]);
    const outputs = engine.compound('outputs', [variables, ...args.filter((_, i) => modes[i] !== '+')]);
    const result = this.guarded(call, () => implementation(...inputs));
    if (isIterator(result)) return this.iterate(call, result, outputs);
    return this.whenReady(call, result, outputs, (solution, cell) => this.accept(call, solution, cell));
  }

  private iterate(call: Call, iterator: AnyIterator, outputs: Cell): Outcome {
    const { engine } = this;
    const { finalizers } = call.run;
    const id = (this.lastId = (this.lastId + 1) & ID_MASK);
    const forget = (): void => void (this.iterations.delete(id), finalizers.delete(finalize));
    const close = (): void => {
      forget();
      ignoreRejection(this.guarded(call, () => iterator.return?.()));
    };
    const finalize = (): void => {
      forget();
      ignoreRejection((async () => iterator.return?.())());
    };
    const take = (step: unknown, cell: Cell): Outcome => {
      const { done, value } = step as IteratorResult<unknown>;
      if (done !== true) return this.accept(call, value, cell);
      forget();
      engine.popChoice();
      return false;
    };
    const next: Continuation = (cell) =>
      this.whenReady(
        call,
        this.guarded(call, () => iterator.next()),
        cell,
        take,
      );
    this.iterations.set(id, { next, close });
    finalizers.add(finalize);
    const goals = [
      engine.compound('$next', [engine.integer(id), outputs]),
      engine.compound('$close', [engine.integer(id)]),
    ];
    return engine.tailCall(this.resume.home.procedure('call_cleanup', 2), goals);
  }

  private whenReady(
    call: Call,
    result: unknown,
    outputs: Cell,
    use: (value: unknown, outputs: Cell) => Outcome,
  ): Outcome {
    if (!isPromise(result)) return use(result, outputs);
    const { engine } = this;
    const { definition } = call;
    if (!engine.mayWait) {
      ignoreRejection(result);
      const where = 'under queryAsync or onceAsync, and not in a directive or a cleanup handler';
      throw this.ballFor(definition, new TypeError(`An asynchronous predicate runs only ${where}.`));
    }
    const wait: { goOn?: Continuation } = {};
    this.waits.set(engine.stacks.current, wait);
    const awaited = Promise.resolve(result).then(
      (value) => (wait.goOn = (cell) => use(value, cell)),
      (error: unknown) => (wait.goOn = () => engine.raise(this.ballFor(definition, error))),
    );
    return engine.waitFor(awaited, engine.tailCall(this.resume, [outputs]));
  }

  /** Unifies the outputs with what the function gave for one solution. */
  private accept(call: Call, solution: unknown, outputs: Cell): boolean {
    const { engine } = this;
    const count = engine.arityOf(outputs) - 1;
    if (solution === false || solution === null) return false;
    if (count === 0 || solution === undefined) return count === 0;
    const copies = this.guarded(call, () => {
      const values = count === 1 ? [solution] : solution;
      check(Array.isArray(values) && values.length === count, 'The result', `an array of ${count} values`, values);
      return Array.from(values as unknown[], (value) => copyOf(value, 'The result', engine.memoryLimit));
    });
    const cells = new Map<Variable, Cell>();
    let rest = engine.arg(outputs, 0);
    for (const variable of call.variables) {
      cells.set(variable, engine.arg(rest, 0));
      rest = engine.arg(rest, 1);
    }
    return copies.every((copy, i) => engine.unify(buildCopy(engine, copy, cells), engine.arg(outputs, i + 1)));
  }

  /** Runs the embedder's code. It cannot catch its way past a timeout. */
  private guarded<Result>({ run, definition }: Call, action: () => Result): Result {
    const earlierStop = run.stop;
    let outcome: { result: Result } | { error: unknown };
    try {
      outcome = { result: action() };
    } catch (error) {
      outcome = { error };
    }
    if (run.stop !== earlierStop) throw run.stop;
    if ('error' in outcome)
      throw outcome.error instanceof Fault ? outcome.error : this.ballFor(definition, outcome.error);
    return outcome.result;
  }

  private ballFor(definition: Definition, error: unknown): Thrown {
    const { engine, session } = this;
    try {
      if (error instanceof PrologError) return thrownHere(engine, toTerm(error.term, 'The term of a PrologError'));
    } catch (refusal) {
      error = refusal;
    }
    if (error instanceof RangeError && engine.runningQueries > 1 && /call stack/i.test(error.message)) {
      return thrownHere(engine, compound('error', compound('resource_error', 'nested_queries'), contextOf(definition)));
    }
    const { name, message } = error instanceof Error ? error : { name: 'Error', message: String(error) };
    const ball = thrownHere(
      engine,
      compound('error', compound('javascript_error', String(name), String(message)), contextOf(definition)),
    );
    session.causes.set(ball, { message: `${nameOf(definition)}: ${name}: ${message}`, cause: error });
    return ball;
  }
}

/** Nobody is left to wait for the promise. */
function ignoreRejection(result: unknown): void {
  if (isPromise(result)) result.then(undefined, () => {});
}
