/**
 * tsx scripts/coverage.ts [--all]
 *
 * Says which predicates of SWI-Prolog's manual the built command lacks, for the built-ins and for each library that it
 * offers. It needs swipl with its manual (Debian: swi-prolog-doc). `--all` also names those that are left out on purpose.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUILT_IN_LIBRARIES } from '../runtime/core/libraries.js';
import { libraryFiles } from './library-files.js';

/** In place of a library. */
const BUILT_IN = 'built_in';
const HELPER = 'scripts/coverage.pl';

/** By `page name/arity`. */
const LEFT_OUT: Readonly<Record<string, RegExp>> = {
  threads: /^(thread\w*|thmonitor|thutil|interrupt) | (set_prolog_gc_thread|thread_\w+)\//,
  'foreign code': /^foreign/,
  "the insides of SWI-Prolog's machine":
    /^(manipstack|memory|tracehook|profile) | (profile_data|profile_procedure_data)\//,
};

/** They exist to say that they do not work. */
const ONLY_REFUSES = /^(thread_(create|join|detach|exit)|doc_collect|predicate_options|noprofile|on_signal)\//;

interface Row {
  readonly library: string;
  readonly name: string;
  readonly arity: string;
  readonly page: string;
}

function rowsFrom(command: string, args: readonly string[]): Row[] {
  const lines = execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).split('\n');
  return lines
    .map((line) => line.split('\t'))
    .filter((fields) => fields.length === 4)
    .map(([library, name, arity, page]) => ({ library, name, arity, page }));
}

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function lackingOf(rows: readonly Row[]): Row[] {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-coverage-'));
  try {
    const facts = rows.map((row) => `row(${[quoted(row.library), quoted(row.name), row.arity, quoted(row.page)]}).\n`);
    writeFileSync(join(directory, 'rows.pl'), facts.join(''));
    return rowsFrom(process.execPath, ['dist/cli.cjs', 'run', HELPER, join(directory, 'rows.pl'), '-g', 'lacking']);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

const indicatorOf = ({ name, arity }: Row): string => `${name}/${arity}`;
const reasonFor = (row: Row): string | undefined =>
  Object.keys(LEFT_OUT).find((reason) => LEFT_OUT[reason].test(`${row.page.replace('.html', '')} ${indicatorOf(row)}`));

function report(title: string, wanted: readonly Row[], lacking: readonly Row[]): string {
  const had = wanted.length - lacking.length;
  return `${title}: ${had} of ${wanted.length} (${((100 * had) / wanted.length).toFixed(1)}%)`;
}

const own = libraryFiles().filter(({ name, loaded }) => loaded !== 'part' && !name.startsWith('system/'));
const offered = [...new Set([...own.map(({ name }) => name), ...BUILT_IN_LIBRARIES])].sort();
const documented = rowsFrom('swipl', [
  '-q',
  '-f',
  'none',
  '-g',
  `documented([${offered.map(quoted)}])`,
  '-t',
  'halt',
  HELPER,
]);
const lacked = new Set(lackingOf(documented).map((row) => `${row.library} ${indicatorOf(row)}`));
const absent = documented.filter(
  (row) => lacked.has(`${row.library} ${indicatorOf(row)}`) || ONLY_REFUSES.test(indicatorOf(row)),
);
const lacking = absent.filter((row) => reasonFor(row) === undefined);
const leftOut = new Set(absent.filter((row) => !lacking.includes(row)).map(indicatorOf));
const wanted = documented.filter((row) => !leftOut.has(indicatorOf(row)));

for (const library of [BUILT_IN, ...offered]) {
  const [all, missing] = [wanted, lacking].map((rows) => rows.filter((row) => row.library === library));
  if (missing.length > 0) console.log(`${report(library, all, missing)}; lacks ${missing.map(indicatorOf).join(' ')}`);
}
const [builtIn, inLibraries] = [true, false].map((isSystem) =>
  [wanted, lacking].map((rows) => rows.filter(({ library }) => (library === BUILT_IN) === isSystem)),
);
console.log(`\n${report('Built-ins', builtIn[0], builtIn[1])}\n${report('Libraries', inLibraries[0], inLibraries[1])}`);
for (const reason of Object.keys(LEFT_OUT)) {
  const names = absent.filter((row) => reasonFor(row) === reason).map(indicatorOf);
  console.log(`Not counted, ${reason}: ${process.argv.includes('--all') ? names.join(' ') : names.length}`);
}
