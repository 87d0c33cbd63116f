// An engine as every command sets it up, and the exit status that it has earned.
import type { Program } from '../compiler/bytecode/program.js';
import { parseTerm } from '../compiler/syntax/reader.js';
import type { ReadClause } from '../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../compiler/syntax/syntax-error.js';
import { createEngine } from '../runtime/assembly.js';
import type { AssembledEngine, Tier } from '../runtime/assembly.js';
import type { Host } from '../runtime/host.js';
import { LIBRARIES } from '../runtime/library/index.js';
import { recordProgram } from '../runtime/loader/loader.js';
import { together } from '../runtime/loader/nesting.js';
import { describeCaught } from '../runtime/messages/describe.js';
import { describeSyntaxError } from '../runtime/messages/hints.js';
import { parseGoal } from '../runtime/modules/functional-notation.js';
import { closeAllStreams, streamsOf } from '../runtime/streams/index.js';
import { ToolError } from '../tools/engine/tool-error.js';
import type { Compound, Term } from '../vm/code/term.js';
import { Abort, PLAIN_HALT } from '../vm/run/exceptions.js';
import type { Limit } from '../vm/run/schedule.js';
import { processHost } from './host.js';
import { programArguments } from './options.js';
import type { ProgramOptions } from './options.js';
import { processFlags } from './process-flags.js';
import { killChildren } from './processes/client.js';
import { output } from './stdio.js';
import { tuneV8 } from './v8-flags.js';

export const enum Exit {
  Success,
  Failure,
  Error,
}

export class Session {
  readonly engine: AssembledEngine;
  status: Exit = Exit.Success;
  /** Called at each safepoint. */
  readonly watchers: (() => void)[] = [
    () => output.flushIfStale(),
    () => streamsOf(this.engine).flushFilesNowAndThen(),
  ];
  private timeLimit: Limit | undefined;

  constructor(
    private readonly options: ProgramOptions,
    host: Host = processHost(),
    tier: Tier = options.jit === false ? 'interpreter' : 'default',
  ) {
    const { iso, dialect, encoding, memoryLimit, without } = options;
    const argv = programArguments;
    // Whoever starts the command without a limit leaves it to the program's flag `stack_limit`.
    const limits = { memoryLimit, memoryCeiling: memoryLimit ?? Infinity };
    const engine = (this.engine = createEngine({
      host,
      libraries: LIBRARIES,
      iso,
      dialect,
      tier,
      without,
      encoding,
      argv,
      processFlags,
      ...limits,
    }));
    const print = engine.report;
    engine.report = (report) => {
      if (report.severity === 'error') this.status = Exit.Error;
      else if (report.failed === 'initialization') this.fail();
      print(report);
    };
    engine.schedule.onSafepoint = () => this.watchers.forEach((watch) => watch());
    this.restartClock();
  }

  /** Gives what follows the whole time of `--timeout`. */
  restartClock(): void {
    const { schedule } = this.engine;
    if (this.options.timeout === undefined) return;
    if (this.timeLimit !== undefined) schedule.removeLimit(this.timeLimit);
    const expire = (): never => {
      // Cleanup handlers run while the program is being stopped, and they must stop too.
      schedule.addLimit(limit);
      killChildren();
      throw new Abort('timeout');
    };
    const limit = (this.timeLimit = { deadline: performance.now() + 1000 * this.options.timeout, expire });
    schedule.addLimit(limit);
  }

  /** Throws if a file is missing or refused. Errors inside a file are reported, and loading goes on. */
  load(files: readonly string[]): void {
    const { loader, user } = this.engine;
    if (files.length > 0) tuneV8();
    together(this.engine, () => files.forEach((file) => loader.load(file, user)));
  }

  /** Loads the files without running them. Errors are reported, and the session can run nothing afterwards. */
  compile(files: readonly string[]): Program {
    return recordProgram(this.engine, () => files.forEach((file) => this.reporting(() => this.load([file]))));
  }

  /** Reads a term from the command line, with the operators that the program has declared. */
  parse(text: string, name: string = 'goal'): ReadClause {
    return parseTerm(text, this.engine.readOptions(), name);
  }

  /** As `parse`, for a goal that is to be run. */
  parseGoal(text: string, name: string = 'goal'): ReadClause {
    return parseGoal(this.engine, this.engine.sourceModule, text, name);
  }

  /** Runs a goal once, and warns if it fails. */
  prove(goal: Term, shown: string): boolean {
    if (this.engine.solve(goal)) return true;
    this.engine.report({ severity: 'warning', text: `The goal ${shown} failed` });
    this.fail();
    return false;
  }

  /** Runs the goal of `initialization(Goal, main)`, if there is one. */
  proveMain(): boolean {
    const goal = this.engine.loader.mainGoal as Compound | undefined;
    return goal === undefined || this.prove(goal, this.engine.show(goal.args[1]));
  }

  /** A goal has failed, or there is no answer. */
  fail(): void {
    if (this.status === Exit.Success) this.status = Exit.Failure;
  }

  /** Ends a line that the program has left open, and tells its stream so, which counts columns. */
  freshLine(): void {
    output.freshLine();
    streamsOf(this.engine).standardOutput.position.column = 0;
  }

  writeLine(text: string): void {
    this.freshLine();
    output.write(`${text}\n`);
  }

  error(text: string): void {
    this.engine.report({ severity: 'error', text });
  }

  /** Reports whatever was thrown, other than a halt. */
  reportThrown(error: unknown): void {
    const { engine, options } = this;
    if (error instanceof PrologSyntaxError) this.error(describeSyntaxError(engine, error));
    else if (error instanceof UsageError || error instanceof ToolError) this.error(error.message);
    else if (!(error instanceof Abort)) this.error(describeCaught(engine, error).text);
    else if (error.reason === 'timeout') this.error(`Time limit exceeded: stopped by --timeout ${options.timeout}`);
    else if (error.reason === 'abort') this.error('Execution aborted');
    else throw error;
  }

  /** Runs a command's work and ends the process. */
  runAndExit(work: (session: Session) => void): never {
    let status: number | undefined;
    const closeFiles = (): void => {
      try {
        closeAllStreams(this.engine);
      } catch (error) {
        // Output was lost, whatever the program said of itself.
        if (status === Exit.Success) status = undefined;
        throw error;
      }
    };
    for (const step of [work, () => this.runHaltGoals(), closeFiles, () => output.flush()]) {
      try {
        this.reporting(() => step(this));
      } catch (halt) {
        if (halt !== PLAIN_HALT) status = (halt as Abort).status;
      }
    }
    process.exit(status ?? this.status);
  }

  private runHaltGoals(): void {
    for (const goal of this.engine.loader.haltGoals.splice(0)) this.reporting(() => this.engine.solve(goal));
  }

  reporting(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.reportThrown(error);
    }
  }
}

/** Its message is all that the user needs. */
export class UsageError extends Error {}
