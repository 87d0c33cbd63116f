import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Exit, Session, UsageError } from '../session.js';

interface CompileOptions extends ProgramOptions {
  readonly output?: string;
}

export function addCompileCommand(program: Command): void {
  const command = program
    .command('compile')
    .description('write the files, with all that they load, as one .wamb file')
    .argument('<files...>')
    .option('-o, --output <file>', 'where to write it (default: beside the first file)');
  withProgramOptions(command).action((files: string[], options: CompileOptions) =>
    new Session(options).runAndExit((session) => compile(session, files, options.output)),
  );
}

function compile(session: Session, files: string[], output: string | undefined): void {
  const program = session.compile(files);
  if (session.status === Exit.Error) return;
  const { loader } = session.engine;
  const first = loader.findFile(files[0]);
  const target = output ?? `${first.slice(0, first.length - extname(first).length)}.wamb`;
  const inputs = [...loader.sources.values()].flatMap(({ versions }) => [...versions.keys()]);
  const existing = existsSync(target) ? statSync(target) : undefined;
  if (existing !== undefined && inputs.some((input) => isSameFile(statSync(input), existing))) {
    throw new UsageError(`Will not overwrite ${target}, which is an input. Name another file with -o.`);
  }
  const bytes = writeProgram(program);
  try {
    // Renaming would put a file in the place of a device, or of a symbolic link.
    if (existing?.isFile() === false) writeFileSync(target, bytes);
    else replaceWhole(existing === undefined ? target : realpathSync(target), bytes);
  } catch (error) {
    throw new UsageError(`Cannot write ${target}: ${(error as Error).message.replace(/^\w+: ([^,]*).*/s, '$1')}`);
  }
}

function isSameFile(a: Stats, b: Stats): boolean {
  return a.dev === b.dev && a.ino === b.ino;
}

function replaceWhole(path: string, bytes: Uint8Array): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
