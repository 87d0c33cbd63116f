// A tool works on an engine. The command hands it that of its session; a function of `wambat/tools` makes one here.
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import type { Library } from '../../runtime/api/types.js';
import { createEngine } from '../../runtime/assembly.js';
import type { AssembledEngine, AssemblyOptions } from '../../runtime/assembly.js';
import type { ImportedLibrary } from '../../runtime/library/imported.js';
import { librariesWith } from '../../runtime/library/index.js';
import { together } from '../../runtime/loader/nesting.js';
import { describeCaught } from '../../runtime/messages/describe.js';
import { describeSyntaxError } from '../../runtime/messages/hints.js';
import { Abort } from '../../vm/run/exceptions.js';
import { CARRIED } from './carried.js';
import { checkChoice, ToolError } from './tool-error.js';

export interface EngineSettings {
  /** In milliseconds, for the whole call. 10,000 by default. */
  readonly timeout?: number;
  /** In bytes. 256 MB by default. */
  readonly memoryLimit?: number;
  readonly iso?: boolean;
  /** Of a program that does not say. */
  readonly dialect?: 'swi' | 'sicstus';
  /** Those of `wambat/library/NAME` that the program uses. */
  readonly libraries?: readonly Library[];
}

const SETTINGS: Record<keyof EngineSettings, true> = {
  timeout: true,
  memoryLimit: true,
  iso: true,
  dialect: true,
  libraries: true,
};

/**
 * A misspelt limit would be no limit. `own` are the names that a function takes besides these settings.
 * @internal
 */
export function checkOptions(options: object, own: readonly string[]): void {
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) checkChoice('option', name, [...own, ...Object.keys(SETTINGS)]);
}

/** @internal */
export function messageOf(engine: AssembledEngine, error: unknown): string {
  if (error instanceof PrologSyntaxError) return describeSyntaxError(engine, error);
  if (!(error instanceof Abort)) return describeCaught(engine, error).text;
  return error.reason === 'timeout' ? 'Time limit exceeded' : 'The program has halted';
}

/**
 * Runs `work` on a new, bounded engine that reaches nothing and drops its output. All that stops it is a `ToolError`.
 * @internal
 */
export function withEngine<Result>(
  settings: EngineSettings,
  work: (engine: AssembledEngine) => Result,
  assembly: Partial<AssemblyOptions> = {},
): Result {
  const { timeout = 10_000, memoryLimit = 2 ** 28, iso, dialect, libraries = [] } = settings;
  for (const [name, value] of Object.entries({ timeout, memoryLimit }))
    if (typeof value !== 'number' || !(value > 0)) throw new ToolError(`The option ${name} must be a number above 0`);
  if (dialect !== undefined) checkChoice('dialect', dialect, ['swi', 'sicstus']);
  const engine = createEngine({
    host: { stdout: () => {}, stderr: () => {} },
    libraries: librariesWith([...CARRIED, ...(libraries as readonly ImportedLibrary[])]),
    memoryLimit,
    iso,
    dialect,
    ...assembly,
  });
  const expire = (): never => {
    // Cleanup handlers run while the program is being stopped, and they must stop too.
    engine.schedule.addLimit(limit);
    throw new Abort('timeout');
  };
  const limit = { deadline: performance.now() + timeout, expire };
  engine.schedule.addLimit(limit);
  try {
    return work(engine);
  } catch (error) {
    throw error instanceof ToolError ? error : new ToolError(messageOf(engine, error));
  }
}

/**
 * Loads a program's text, and throws a `ToolError` that lists its errors, if it has any.
 * @internal
 */
export function consult(engine: AssembledEngine, program: string, name: string = 'program'): void {
  const { report } = engine;
  const errors: string[] = [];
  engine.report = (each) => (each.severity === 'error' ? void errors.push(each.text) : report(each));
  let isRead = false;
  try {
    together(engine, () => {
      engine.loader.consultText(program, name);
      isRead = true;
    });
  } catch (error) {
    // A script's initialization goal often ends in halt, and by then the program is whole.
    if (!(isRead && error instanceof Abort && error.reason === 'halt')) throw error;
  } finally {
    engine.report = report;
  }
  if (errors.length > 0) throw new ToolError(errors.join('\n'));
}
