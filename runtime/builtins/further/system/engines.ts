// The primitives of engines. An engine is a query on a set of stacks of its own, which its client advances.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Outcome, Predicate } from '../../../../vm/link/predicate.js';
import type { Status } from '../../../../vm/run/driver.js';
import type { Redo } from '../../../../vm/run/machine.js';
import type { Awaited, StackSet } from '../../../../vm/run/stack-sets.js';
import type { TermRecord } from '../../../../vm/terms/copy.js';
import type { Engine } from '../../../core/engine.js';
import type { OutputStream } from '../../../streams/output.js';
import type { Builtins } from '../../../terms/arguments.js';
import { Handles } from '../common/handles.js';
import { existenceError, held, instantiate, permissionError, Query, record } from '../../kit.js';
import { requireHostStack, streamsOf, Thrown } from '../../kit.js';

const BYTES_PER_WORD = 8;

const nameOf = (number: number): string => `<engine>(${number})`;

/** Which engine a set of stacks belongs to. */
class Owner {
  coroutine: Coroutine | undefined;
}

class Mail {
  readonly posts = new Map<Coroutine, TermRecord>();

  constructor(engine: Engine) {
    engine.symbolRoots.add((mark) => this.posts.forEach((copy) => mark(copy)));
  }
}

class Coroutine {
  /** The latest answer or yielded term, until its client has it. */
  result: TermRecord | undefined;
  isActive = false;
  /** It has told its client that it has no more. */
  hasEnded = false;
  private readonly stacks: StackSet<Redo>;
  private readonly query: Query;
  private pending: Awaited | undefined;
  /** Its current output, if that is not its client's. */
  private output: OutputStream | undefined;

  /** `runner` calls the goal of `Template-Goal`. */
  constructor(
    private readonly machine: Engine,
    readonly number: number,
    runner: Predicate,
    pair: TermRecord,
  ) {
    this.stacks = machine.stacks.take('own');
    this.query = this.within(true, () => {
      machine.localState(Owner).coroutine = this;
      return new Query(machine, runner, () => instantiate(machine, pair));
    });
  }

  /** What one of its built-ins still waits for. */
  get awaited(): Awaited | undefined {
    return typeof this.pending === 'number' && performance.now() >= this.pending ? undefined : this.pending;
  }

  private within<Result>(holdsCells: boolean, action: () => Result): Result {
    const { machine, stacks } = this;
    const streams = streamsOf(machine);
    const { output } = streams;
    streams.output = this.output ?? output;
    const leave = machine.stacks.enter(stacks, holdsCells);
    this.isActive = true;
    try {
      return action();
    } finally {
      leave();
      this.isActive = false;
      this.output = streamsOf(machine).output === output ? undefined : streams.output;
      streams.output = output;
      if (stacks.queries.length === 0) machine.stacks.release(stacks);
    }
  }

  /** It pauses and waits as its client would. The heap may move. */
  advance(): Status {
    const { machine, query } = this;
    if (!query.isOpen) return 'exhausted';
    requireHostStack(machine);
    query.mayWait = machine.mayWait;
    return this.within(false, () => {
      const status = query.next(machine.schedule.pauseAt);
      const awaited = (this.pending = query.awaited);
      if (typeof awaited === 'object') void awaited.then(() => (this.pending = undefined));
      if (status !== 'answer') return status;
      this.result = record(machine, [machine.arg(query.argument, 0)], true);
      if (!query.mayHaveMore) query.close();
      return status;
    });
  }

  /** False if the last one has not been fetched. */
  post(term: Cell): boolean {
    const { machine } = this;
    const { posts } = machine.state(Mail);
    if (posts.has(this)) return false;
    const copy = record(machine, [term], true);
    machine.charge(BYTES_PER_WORD * copy.length);
    posts.set(this, copy);
    return true;
  }

  takePost(): TermRecord | undefined {
    const { posts } = this.machine.state(Mail);
    const copy = posts.get(this);
    posts.delete(this);
    this.machine.charge(-BYTES_PER_WORD * (copy?.length ?? 0));
    return copy;
  }

  destroy(): void {
    this.takePost();
    if (this.query.isOpen) this.within(true, () => this.query.close());
  }
}

class Engines extends Handles<Coroutine> {
  /** Each keeps its engine alive. */
  readonly aliases = new Map<Cell, Cell>();

  constructor(engine: Engine) {
    super(engine, nameOf);
    engine.symbolRoots.add((mark) => mark([...this.aliases].flat()));
  }

  find(name: Cell): Coroutine | undefined {
    return this.all.get(this.aliases.get(name) ?? name);
  }

  /** By its alias if it has one. */
  names(): Map<Coroutine, Cell> {
    const names = new Map([...this.all].map(([handle, coroutine]) => [coroutine, handle]));
    for (const alias of this.aliases.keys()) names.set(this.find(alias) as Coroutine, alias);
    return names;
  }
}

function next(engine: Engine, name: Cell): Outcome {
  const coroutine = engine.state(Engines).find(name);
  if (coroutine === undefined || coroutine.hasEnded) return existenceError('engine', held(name));
  if (coroutine.isActive || (coroutine.awaited !== undefined && !engine.mayWait)) {
    return permissionError('resume', 'engine', held(name));
  }
  const again = (): Outcome => engine.tailCall(engine.running as Predicate);
  if (coroutine.awaited !== undefined) return engine.waitFor(coroutine.awaited, again());
  try {
    coroutine.hasEnded = coroutine.advance() === 'exhausted';
  } catch (error) {
    coroutine.hasEnded = true;
    if (error instanceof Thrown) return engine.raise(error);
    throw error;
  }
  const { result } = coroutine;
  coroutine.result = undefined;
  if (result !== undefined) return engine.unify(instantiate(engine, result), engine.argument(1));
  // It has paused or waits, and so does its client.
  engine.signal();
  return !coroutine.hasEnded && again();
}

const selfOf = (engine: Engine): Coroutine | undefined => engine.localState(Owner).coroutine;

export const BUILTINS: Builtins = {
  '$collect_engines/0': (engine) => (engine.state(Engines).collectIfDue(), true),
  '$engine_create/2': (engine, pair, handle) => {
    const runner = engine.context.procedure('run', 1);
    const make = (number: number): Coroutine => new Coroutine(engine, number, runner, record(engine, [pair], true));
    return engine.unify(handle, engine.state(Engines).add(make));
  },
  '$engine_alias/2': (engine, handle, alias) => (engine.state(Engines).aliases.set(alias, handle), true),
  '$is_engine/1': (engine, name) => engine.state(Engines).find(name) !== undefined,
  '$engines/1': (engine, list) => engine.unify(list, engine.list([...engine.state(Engines).names().values()])),
  '$engine_self/1': (engine, name) => {
    const self = selfOf(engine);
    if (self === undefined) return false;
    const handle = engine.computedAtom(nameOf(self.number));
    return engine.unify(name, [...engine.state(Engines).aliases].find(([, each]) => each === handle)?.[0] ?? handle);
  },
  '$engine_next/2': next,
  '$engine_yield/1': (engine, term) => {
    const self = selfOf(engine);
    if (self === undefined || engine.queries.length > 1) return false;
    self.result = record(engine, [term], true);
    return engine.waitFor(undefined, true);
  },
  '$engine_post/2': (engine, name, term) => (engine.state(Engines).find(name) as Coroutine).post(term),
  '$engine_fetch/1': (engine, term) => {
    const posted = selfOf(engine)?.takePost();
    return posted !== undefined && engine.unify(term, instantiate(engine, posted));
  },
  '$engine_destroy/1': (engine, name) => {
    const engines = engine.state(Engines);
    const coroutine = engines.find(name) as Coroutine;
    if (coroutine.isActive) return false;
    engines.all.delete(engines.aliases.get(name) ?? name);
    engines.aliases.delete(name);
    coroutine.destroy();
    return true;
  },
};
