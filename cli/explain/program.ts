// The program that a subcommand takes, from files and from `-e`, and the names of `--vars`.
import { statSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { decodeSource } from '../../compiler/syntax/source-text.js';
import { nodeFiles } from '../../runtime/node-host.js';
import type { ProgramInput } from '../../tools/program/load.js';
import type { ProgramOptions } from '../options.js';
import type { Session } from '../session.js';

export interface InputOptions extends ProgramOptions {
  readonly text?: string;
  readonly vars?: readonly string[];
}

function parseVars(text: string): string[] {
  const names = text.split(/[\s,]+/).filter((name) => name !== '');
  if (names.every((name) => /^[\p{L}_]/u.test(name))) return names;
  throw new InvalidArgumentError('Give names with commas between them, such as x,y,z.');
}

export const varsOption = (): Option =>
  new Option('--vars <names>', 'the names that are variables, such as x,y,z').argParser(parseVars);

export const programTextOption = (): Option =>
  new Option('-e, --text <program>', 'the program, in Prolog or with arrows');

export function programInput(
  session: Pick<Session, 'load' | 'engine'>,
  files: readonly string[],
  options: InputOptions,
): ProgramInput {
  const { text, vars, encoding } = options;
  const readable = files.filter((file) => !file.endsWith('.wamb') && nodeFiles.kind(file) === 'file');
  const sources = readable.map((name) => ({ name, text: decodeSource(nodeFiles.read(name), encoding).text }));
  // A pipe can be read only once.
  const piped = sources.filter(({ name }) => !statSync(name).isFile());
  const given = text === undefined ? [] : [{ name: '-e', text }];
  const loadProlog = (): void => {
    session.load(files.filter((file) => !piped.some(({ name }) => name === file)));
    for (const each of [...piped, ...given]) session.engine.loader.consultText(each.text, each.name);
  };
  return { sources: [...sources, ...given], loadProlog, hasOtherParts: readable.length < files.length, vars };
}
