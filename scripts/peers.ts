/**
 * tsx scripts/peers.ts [--write] [FILE...]
 *
 * Runs case files (by default all) on the installed swipl and reports where it disagrees with the recorded results.
 * A source file stands for the examples in its doc comments. `--write` records swipl's results in case files instead.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Case, Result } from './cases.js';
import * as cases from './cases.js';

const CASE_END = '\x1d';
const SECONDS_PER_CASE = 20;

/** Forking gives each case a fresh system for less than the cost of starting one. */
const DRIVER = `
:- use_module(library(unix), [fork/1, wait/2]).
:- use_module(library(rlimit), [rlimit/3]).
peer_main :-
    set_prolog_gc_thread(false),
    set_stream(user_output, encoding(utf8)),
    forall(peer_case(Program, Query), peer_fork(Program, Query)).
peer_fork(Program, Query) :-
    fork(Child),
    (   Child == child
    ->  rlimit(cpu, _, ${SECONDS_PER_CASE}), peer_load(Program), run_case(Query), halt
    ;   wait(Child, _), put_code(${CASE_END.charCodeAt(0)}), flush_output, set_stream(user_output, line_position(0))
    ).
peer_load([]) :- !.
peer_load(Program) :- open_string(Program, Stream), load_files(program, [stream(Stream)]).
`;

function runOnSwipl(batch: Case[]): Result[] {
  if (batch.length === 0) return [];
  const directory = mkdtempSync(join(tmpdir(), 'wambat-peers-'));
  try {
    const driver = join(directory, 'driver.pl');
    const facts = batch.map(({ program, query }) => `peer_case(${cases.codeList(program)}, ${cases.codeList(query)}).`);
    // Loading it once, before the forks, saves each case half a second.
    const slow = ['clpfd', 'chr'].filter((name) => batch.some(({ program }) => program.includes(`library(${name})`)));
    const preload = slow.map((name) => `:- use_module(library(${name}), []).\n`).join('');
    writeFileSync(driver, `${preload}${DRIVER}${facts.join('\n')}\n`);
    // Its engines need threads, though they start none.
    const threads = batch.some(({ program, query }) => /engine_|lazy_findall/.test(program + query))
      ? []
      : ['--no-threads'];
    const flags = ['-q', '-f', 'none', ...threads, '-g', 'peer_main', '-t', 'halt'];
    const run = spawnSync('swipl', [...flags, cases.RUNNER, driver], {
      cwd: cases.ROOT,
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
      input: '',
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (run.error) throw new Error(`Cannot run swipl: ${run.error.message}`);
    const printed = run.stdout.split(CASE_END).slice(0, -1);
    if (printed.length !== batch.length) throw new Error(`swipl did not run every case:\n${run.stderr}`);
    return printed.map(cases.parseResult);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

function record(file: string): void {
  const blocks = cases.parseCaseFile(readFileSync(file, 'utf8'));
  const compared = blocks.filter((block) => typeof block !== 'string').filter((each) => !each.differs);
  runOnSwipl(compared).forEach((result, index) => (compared[index].expected = result));
  const texts = blocks.map((block) =>
    typeof block === 'string' ? block : [...block.lead, cases.formatResult(block.expected)].join('\n'),
  );
  writeFileSync(file, `${texts.join('\n\n')}\n`);
}

function compare(file: string): void {
  const compared = cases.casesIn(file).filter((each) => !each.differs);
  let agreed = 0;
  runOnSwipl(compared).forEach((result, index) => {
    const { query, expected } = compared[index];
    const [recorded, live] = [expected, result].map(cases.formatResult);
    if (recorded === live) agreed++;
    else console.log(`?- ${query}\n  recorded: ${recorded}\n  swipl:    ${live}`);
  });
  console.log(`${cases.shortName(file)}: swipl agrees on ${agreed} of ${compared.length}`);
  if (agreed < compared.length) process.exitCode = 1;
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const files = positionals.length > 0 ? positionals.map((name) => resolve(name)) : cases.caseFiles();
for (const file of files.filter((each) => !cases.isIso(each))) {
  if (values.write && file.endsWith('.txt')) record(file);
  else compare(file);
}
