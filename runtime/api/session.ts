// An engine as the API holds it: its host, its unfinished queries, and its errors in the form that embedders get.
import { compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { withTerm } from '../../vm/link/constants.js';
import { Abort, asThrown } from '../../vm/run/exceptions.js';
import type { Thrown } from '../../vm/run/exceptions.js';
import { createEngine } from '../assembly.js';
import type { AssembledEngine } from '../assembly.js';
import { withBall } from '../core/term-access.js';
import type { Host } from '../host.js';
import { librariesWith } from '../library/index.js';
import type { EmbeddedLibraries } from '../library/index.js';
import { describeThrown } from '../messages/describe.js';
import { closeAllStreams } from '../streams/table.js';
import { ConsoleOutput } from './console-output.js';
import type { Editions } from './editions.js';
import { check } from './inputs.js';
import { librariesIn } from './libraries.js';
import { PrologError } from './prolog-error.js';
import type { Run, RunHost } from './run.js';
import type { PrologOptions, QueryOptions, ValueForm } from './types.js';
import { ValueReader } from './values.js';

/** The hint that ends the message of a full memory is worded for the command line. */
const MEMORY_FLAG = /with --memory-limit\.$/;

function checkedForm(values: ValueForm): ValueForm {
  check(values === 'terms' || values === 'json', 'values', "'terms' or 'json'", values);
  return values;
}

/** What a program sets lies over the embedder's object, which never changes. */
function privateEnvironment(env: NonNullable<PrologOptions['env']>): Pick<Host, 'getenv' | 'setenv'> {
  const changes = new Map<string, string | undefined>();
  return {
    getenv: (name) => (changes.has(name) ? changes.get(name) : Object.hasOwn(env, name) ? env[name] : undefined),
    setenv: (name, value) => (value === undefined && !(name in env) ? changes.delete(name) : changes.set(name, value)),
  };
}

export class Session implements RunHost {
  private held: AssembledEngine | undefined;
  /** Those that have a query on the machine. */
  readonly runs = new Set<Run>();
  /** Those of them that have given an answer and were not asked for the next, the longest idle first. */
  readonly idle = new Set<Run>();
  /** There once a text has been replaced. */
  editions: Editions | undefined;
  private activeRun: Run | undefined;
  /** The asynchronous runs that are ready to go on. It is the turn of the first. */
  readonly line = new Set<Run>();
  /** For a ball that stands for an exception of a predicate in JavaScript. */
  readonly causes = new WeakMap<Thrown, { message: string; cause: unknown }>();
  readonly libraries: EmbeddedLibraries;
  private readonly log = new ConsoleOutput('log');
  private readonly errorLog = new ConsoleOutput('error');
  private readonly timeout: number = Infinity;
  private readonly wrapFloats: boolean;
  private readonly values: ValueForm;
  /** Of the runs that do not go by the engine's option. */
  private readonly ownValues = new WeakMap<Run, ValueForm>();

  constructor(options: PrologOptions) {
    const { memoryLimit = 2 ** 30, iso, jit, wrapFloats = false, values = 'terms' } = options;
    check(typeof memoryLimit === 'number' && memoryLimit > 0, 'memoryLimit', 'a number of bytes', memoryLimit);
    this.timeout = this.timeoutOf(options);
    this.wrapFloats = wrapFloats;
    this.values = checkedForm(values);
    const tier = jit === false ? 'interpreter' : 'default';
    const libraries = (this.libraries = librariesWith(librariesIn(options)));
    this.held = createEngine({ host: this.hostOf(options), libraries, iso, memoryLimit, tier });
  }

  get engine(): AssembledEngine {
    if (this.held === undefined) throw new Error('This Prolog engine has been disposed of.');
    return this.held;
  }

  /** The innermost run that is on the JavaScript stack. Its rules are those in force. */
  get active(): Run | undefined {
    return this.activeRun;
  }

  set active(run: Run | undefined) {
    this.activeRun = run;
    if (run !== undefined) this.editions?.enter(run);
  }

  private hostOf({
    stdout = this.log.write,
    stderr = this.errorLog.write,
    writeBytes,
    stdin = '',
    files,
    env,
  }: PrologOptions): Host {
    check(typeof stdout === 'function', 'stdout', 'a function', stdout);
    check(typeof stderr === 'function', 'stderr', 'a function', stderr);
    check(writeBytes === undefined || typeof writeBytes === 'function', 'writeBytes', 'a function', writeBytes);
    const isInput = typeof stdin === 'function' || typeof stdin === 'string' || stdin instanceof Uint8Array;
    check(isInput, 'stdin', 'a string, a Uint8Array or a function', stdin);
    check(files === undefined || typeof files?.read === 'function', 'files', 'a file system', files);
    const pieces = typeof stdin === 'function' || stdin.length === 0 ? [] : [stdin];
    return {
      stdout,
      stderr,
      writeBytes,
      stdin: typeof stdin === 'function' ? stdin : () => pieces.pop(),
      files,
      ...(env && privateEnvironment(env)),
    };
  }

  timeoutOf({ timeout = this.timeout }: QueryOptions): number {
    check(typeof timeout === 'number' && timeout >= 0, 'timeout', 'a number of milliseconds', timeout);
    return timeout;
  }

  chooseValues(run: Run, { values = this.values }: QueryOptions): void {
    if (values !== this.values) this.ownValues.set(run, checkedForm(values));
  }

  dispose(): void {
    const engine = this.held;
    if (engine === undefined) return;
    if (this.active !== undefined)
      throw new Error('An engine cannot be disposed of from within one of its own queries.');
    try {
      for (const run of new Set([...this.runs, ...this.line])) run.evict('its engine was disposed of');
      closeAllStreams(engine);
    } finally {
      this.held = this.editions = undefined;
      this.flushConsole();
      engine.dispose();
    }
  }

  /** It gives values in the form that the active run wants. */
  reader(): ValueReader {
    const values = (this.active && this.ownValues.get(this.active)) ?? this.values;
    return new ValueReader(this.engine, this.wrapFloats, values === 'json');
  }

  flushConsole(): void {
    this.log.flush();
    this.errorLog.flush();
  }

  errorOf(ball: Term, message: string): PrologError {
    return withTerm(this.engine, ball, (cell) => new PrologError(this.reader().read(cell), message));
  }

  haltError(status: number): PrologError {
    return this.errorOf(compound('unwind', compound('halt', status)), `The program halted with status ${status}`);
  }

  /** For anything that the machine throws. An Abort stays one, and may also come from a program's own message hook. */
  uncaught(error: unknown): unknown {
    try {
      return error instanceof Abort ? error : this.errorFor(asThrown(this.engine, error));
    } catch (further) {
      return further;
    }
  }

  private errorFor(thrown: Thrown): PrologError {
    const { engine } = this;
    const known = this.causes.get(thrown);
    const message =
      known?.message ?? describeThrown(engine, thrown).text.replace(MEMORY_FLAG, 'with the option memoryLimit.');
    return withBall(engine, thrown, (ball) => {
      // It must be read even when memory has run out.
      engine.memoryLimit = Infinity;
      return new PrologError(this.reader().read(ball), message, known);
    });
  }
}
