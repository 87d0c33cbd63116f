/**
 * Reads case files and the examples in doc comments. A case is a block of lines without a blank one:
 *
 *     % differs: a reason        comments; this one keeps the case from being compared with the peer
 *     greet :- write(hi).        optional clauses, loaded first
 *     ?- greet, X = 1.           the query, up to the first line that ends in a full stop
 *     output "hi"                optional: what it prints, as a JSON string
 *     X = 1                      its answers, joined by " ; ", or `false`, or `throws ...`
 *
 * Every case runs in a fresh system.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Result {
  output: string;
  answer: string;
}

export interface Case {
  /** The lines up to the end of the query, as written. */
  lead: string[];
  program: string;
  query: string;
  differs: boolean;
  expected: Result;
}

export interface DocComment {
  modes: string[];
  summary: string;
  /** Missing where no example could end with a result, as for halt/1. */
  example: Case | undefined;
}

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const RUNNER = join(ROOT, 'test/support/case-runner.pl');
const RESULT_MARK = '\x1e';

function filesUnder(directory: string, extension: string): string[] {
  return readdirSync(join(ROOT, directory), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(ROOT, directory, name));
}

export const caseFiles = (): string[] => filesUnder('test/cases', '.txt');
export const libraryFiles = (): string[] => filesUnder('runtime/library', '.pl');
export const builtinFiles = (): string[] => filesUnder('runtime/builtins', '.ts');
export const FUNCTIONS_FILE = join(ROOT, 'vm/arithmetic/functions.ts');
export const shortName = (file: string): string => relative(ROOT, file).replaceAll(sep, '/');
export const isIso = (file: string): boolean => shortName(file).startsWith('test/cases/iso/');

const isComment = (line: string): boolean => line.startsWith('%');

function parseCase(lines: string[]): Case {
  const start = lines.findIndex((line) => line.startsWith('?- '));
  const end = lines.findIndex((line, index) => index >= start && line.endsWith('.')) + 1;
  if (start < 0 || end === 0) throw new Error(`No query that ends in a full stop in:\n${lines.join('\n')}`);
  const result = lines.slice(end).filter((line) => !isComment(line));
  const output: string = result[0]?.startsWith('output "') ? JSON.parse(result.shift()!.slice('output '.length)) : '';
  return {
    lead: lines.slice(0, end),
    program: lines
      .slice(0, start)
      .filter((line) => !isComment(line))
      .join('\n'),
    query: lines.slice(start, end).join('\n').slice('?- '.length),
    differs: lines.some((line) => line.startsWith('% differs:')),
    expected: { output, answer: result.join('\n') },
  };
}

/** The blocks of a case file: cases, and the text of blocks that hold only comments. */
export function parseCaseFile(text: string): (Case | string)[] {
  return text
    .trim()
    .split(/\n\s*\n/)
    .map((block) => (block.split('\n').every(isComment) ? block : parseCase(block.split('\n'))));
}

/** Doc comments open with `%! ` or `//! ` lines of modes, and go on with the comment sign and two spaces. */
export function parseDocComments(source: string): DocComment[] {
  const comments = source.matchAll(/((?:^[ \t]*(?:%|\/\/)! .*\n)+)((?:^[ \t]*(?:%|\/\/) {2}.*\n)*)/gm);
  const unprefixed = (text: string): string[] =>
    text
      .replace(/^[ \t]*(?:%|\/\/)[! ] /gm, '')
      .trimEnd()
      .split('\n');
  return [...comments].map(([, head, body]) => {
    const lines = unprefixed(body);
    const start = lines.findIndex((line) => line.startsWith('?- ') || isComment(line));
    const summary = (start < 0 ? lines : lines.slice(0, start)).join(' ');
    if (summary === '') throw new Error(`This doc comment needs a sentence:\n${head}`);
    return { modes: unprefixed(head), summary, example: start < 0 ? undefined : parseCase(lines.slice(start)) };
  });
}

/** Takes a library's name or its file. */
export function sicstusHeader(file: string): string {
  const library = /sicstus\/(?!block|loops)(\w+)/.exec(file)?.[1];
  return `:- expects_dialect(sicstus).${library === undefined ? '' : ` :- use_module(library(${library})).`}`;
}

/** The cases of a case file, or the examples of a source file. */
export function casesIn(file: string): Case[] {
  const text = readFileSync(file, 'utf8');
  if (file.endsWith('.txt')) return parseCaseFile(text).filter((block) => typeof block !== 'string');
  const examples = parseDocComments(text).flatMap((comment) => comment.example ?? []);
  // A library's operators must be known before a query is read.
  const name = shortName(file);
  const library = name.startsWith('runtime/library/clpfd')
    ? 'clpfd'
    : /^runtime\/library\/further\/((?:http\/|dcg\/)?\w+)/.exec(name)?.[1];
  if (library === undefined) return examples;
  const program = library === 'sicstus' ? sicstusHeader(name) : `:- use_module(library(${library})).`;
  return examples.map((example) => ({ ...example, program }));
}

/** Text as a Prolog list of codes, which reads alike under any flags and encoding. */
export const codeList = (text: string): string => `[${[...text].map((char) => char.codePointAt(0)).join(',')}]`;

/** Splits what the runner printed for one case. */
export function parseResult(printed: string): Result {
  const mark = printed.lastIndexOf(RESULT_MARK);
  if (mark < 0) return { output: printed, answer: 'ended without a result' };
  return { output: printed.slice(0, mark), answer: printed.slice(mark + 1).trimEnd() };
}

export function formatResult({ output, answer }: Result): string {
  return output === '' ? answer : `output ${JSON.stringify(output)}\n${answer}`;
}

function groupOf(file: string): string {
  if (/^test\/cases\/(clpfd|library\/(clp|chr|simplex))/.test(shortName(file))) return 'solvers';
  return shortName(file).startsWith('test/cases/library/') ? 'libraries' : 'language';
}

/** Each case file is in one group, and each group has a test file. */
export const caseFilesOf = (group: 'language' | 'libraries' | 'solvers'): string[] =>
  caseFiles().filter((file) => groupOf(file) === group);
