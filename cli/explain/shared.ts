// What the subcommands of `explain` share: options, reading a file, and printing.
import { Option } from 'commander';
import { decodeSource } from '../../compiler/syntax/source-text.js';
import { nodeFiles } from '../../runtime/node-host.js';
import { processHost } from '../host.js';
import type { ProgramOptions } from '../options.js';
import { Session, UsageError } from '../session.js';

/** The first choice is the default. */
export const choice = (flags: string, description: string, ...choices: string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

/** What the program itself prints goes to stderr, to keep it out of the drawing. */
export function printLines(options: ProgramOptions, explain: (session: Session) => string[]): never {
  const host = processHost();
  return new Session(options, { ...host, stdout: host.stderr }).runAndExit((session) =>
    explain(session).forEach((line) => session.writeLine(line)),
  );
}

export function readText(session: Session, file: string, { encoding }: ProgramOptions): string {
  if (nodeFiles.kind(file) !== 'file') throw new UsageError(`The file ${file} does not exist`);
  const { text, warning } = decodeSource(nodeFiles.read(file), encoding);
  if (warning !== undefined) session.engine.report({ severity: 'warning', text: `${file}: ${warning}` });
  return text;
}
