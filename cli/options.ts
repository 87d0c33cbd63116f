// The options that commands share, and the checks of their values.
import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { isKnownEncoding } from '../compiler/syntax/source-text.js';
import { nodeFiles } from '../runtime/node-host.js';
import { PASSES } from '../vm/wasm/passes/index.js';
import type { Pass } from '../vm/wasm/passes/index.js';

export interface ProgramOptions {
  readonly iso?: boolean;
  readonly dialect?: 'swi' | 'sicstus';
  readonly jit?: boolean;
  readonly without?: readonly Pass[];
  readonly encoding?: string;
  /** In bytes. */
  readonly memoryLimit?: number;
  /** In seconds. */
  readonly timeout?: number;
}

const MIN_MEMORY_LIMIT = 2 ** 20;

/** For every command that loads a program. */
export function withProgramOptions(command: Command): Command {
  return command
    .option('--iso', 'follow the ISO standard strictly')
    .option('--dialect <name>', 'of files that do not say, and of queries: swi (the default) or sicstus', parseDialect)
    .option('--no-jit', 'interpret only: translate nothing to WebAssembly')
    .option('--without <passes>', 'turn these passes of the translator off, such as inline,fold', parsePasses)
    .option('--encoding <name>', 'of source files that do not say (default: utf-8)', parseEncoding)
    .option('--memory-limit <size>', 'bound the memory of the program, such as 128m (default: 1g)', parseSize)
    .option('--timeout <seconds>', 'stop the program after this time', parseSeconds);
}

/** `wambat --iso run FILE` means what `wambat run --iso FILE` does. */
export function inheritProgramOptions(program: Command, command: Command): void {
  for (const [name, value] of Object.entries(program.opts())) {
    if (program.getOptionValueSource(name) !== 'cli') continue;
    command.setOptionValue(name, name === 'without' ? parsePasses(value.join(), command.opts().without) : value);
  }
  const { jit, without } = command.opts<ProgramOptions>();
  if (jit === false && without !== undefined) command.error('error: --without has no effect with --no-jit');
}

function parsePasses(text: string, earlier: readonly Pass[] = []): Pass[] {
  const passes = text.split(',').map((name) => {
    const pass = PASSES.find((each) => each === name.trim());
    if (pass !== undefined) return pass;
    throw new InvalidArgumentError(`There is no pass '${name}'. The passes are ${PASSES.join(', ')}.`);
  });
  return [...new Set([...earlier, ...passes])];
}

function parseDialect(name: string): string {
  if (name === 'swi' || name === 'sicstus') return name;
  throw new InvalidArgumentError('The dialects are swi and sicstus.');
}

function parseEncoding(name: string): string {
  if (isKnownEncoding(name)) return name;
  throw new InvalidArgumentError('Use utf-8, utf-16le, utf-16be, latin-1 or windows-1252.');
}

function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?)([kmg]?)(?:i?b)?$/.exec(text.toLowerCase());
  const bytes = match === null ? 0 : Number(match[1]) * 1024 ** ['', 'k', 'm', 'g'].indexOf(match[2]);
  if (bytes >= MIN_MEMORY_LIMIT) return Math.floor(bytes);
  throw new InvalidArgumentError('Give a size of 1m or more, such as 128m or 2g.');
}

function parseSeconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

/** For an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function parseCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

/** The system starts a file with a `#!` line as `wambat FILE ARG...`, and there is no place to put `--`. */
function isScript(path: string): boolean {
  // The system always gives the directory, so `wambat a.pl b.pl` loads both as ever.
  if (!path.includes('/') || nodeFiles.kind(path) !== 'file' || !nodeFiles.allows?.(path, 'execute')) return false;
  const [first, second] = nodeFiles.read(path);
  return String.fromCharCode(first, second) === '#!';
}

/** What follows `--`, for the flag `argv`. */
export let programArguments: readonly string[] = [];

export function parseCommandLine(program: Command): void {
  const { own, passed } = splitArguments(program);
  programArguments = passed;
  program.parse(own, { from: 'user' });
}

/** Commander would take a program's arguments for more files, so they are split off before it sees them. */
function splitArguments(program: Command): { own: string[]; passed: string[] } {
  const all = process.argv.slice(2);
  if (!all.includes('--') && all.length > 1 && isScript(all[0])) return { own: [all[0]], passed: all.slice(1) };
  let end = all.includes('--') ? all.indexOf('--') : all.length;
  const [command, ...operands] = operandsIn(program, all.slice(0, end));
  // `wambat query -- '-1 < 0'` has the usual meaning of `--`, and a second `--` may follow.
  if (command === 'query' && operands.length === 0 && all.includes('--', end + 1)) end = all.indexOf('--', end + 1);
  else if (
    ['check', 'compile', 'disasm', 'explain', 'playground'].includes(command) ||
    (command === 'query' && operands.length === 0)
  ) {
    end = all.length;
  }
  return { own: all.slice(0, end), passed: all.slice(end + 1) };
}

/** The arguments that are neither options nor their values. */
function operandsIn(program: Command, args: readonly string[]): string[] {
  const options = [program, ...program.commands].flatMap((command) => command.options);
  const takesValue = (name: string): boolean =>
    options.some(({ long, short, required }) => required && (name === long || name === short));
  return args.filter((argument, i) => !argument.startsWith('-') && (i === 0 || !takesValue(args[i - 1])));
}
