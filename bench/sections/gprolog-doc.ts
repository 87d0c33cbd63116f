/**
 * The classic programs that Debian's gprolog-doc installs, run where they lie.
 *
 * Each includes `common`, which includes `hook`, the file that adapts them to a system. Theirs suits GNU Prolog
 * alone, so a scratch directory holds links to the program and to `common` beside a hook that carries our driver.
 * What GNU Prolog prints is the expected answer; browse, nrev and poly_10 print none, and need only succeed.
 * Their nrev calls the append/3 of the system under test, so it times that and not the compiler alone.
 */
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../context.js';
import { attempt, checkAnswer, Failure } from '../process.js';
import { compareWorkloads, drive } from '../steady-state.js';
import { installedSystems, type System, type SystemId } from '../systems.js';
import type { Workload } from '../workload.js';
import type { Result } from './section.js';

const EXAMPLES = '/usr/share/doc/gprolog-doc/examples/ExamplesPl';
const PROGRAMS =
  'boyer browse cal chat_parser crypt ham meta_qsort nand nrev poly_10 queens queensn reducer sendmore tak zebra';
/** The peers from npm would take minutes over these programs, so they run only on request. */
const DEFAULT_SYSTEMS: SystemId[] = ['wambat', 'no-jit', 'swipl', 'gplc'];
const REFERENCE_CAP_SECONDS = 20;

const COMMON_HOOKS = `
get_count(1).
get_cpu_time(Ms) :- bench_clock(Ms).
`;

const USUAL_HOOKS = `
bench_show :- q.
bench_work :- benchmark(false).
`;

// The parser prints nothing, and its own loop reads the sentences from string/1. SWI-Prolog compiles that call as
// a type test, and so parses none. This loop calls it indirectly, and shows the trees.
const CHAT_PARSER_HOOKS = `
bench_parse(Tree) :- Sentence =.. [string, Words], call(Sentence), determinate_say(Words, Tree).
bench_show :- bench_parse(Tree), write(Tree), nl, fail ; true.
bench_work :- bench_parse(_), fail ; true.
`;

/** Drops what may differ between two right answers: lines of timings, and the names of variables. */
function normalise(answer: string): string {
  return answer.replace(/^.*\bmsec\b.*$/gm, '').replace(/\b_\w+/g, '_');
}

async function example(name: string, reference: System): Promise<Workload> {
  const file = `${name}.pl`;
  const hooks = COMMON_HOOKS + (name === 'chat_parser' ? CHAT_PARSER_HOOKS : USUAL_HOOKS);
  const workload: Workload = {
    name,
    install(directory, driver) {
      for (const link of [file, 'common.pl']) symlinkSync(join(EXAMPLES, link), join(directory, link));
      writeFileSync(join(directory, 'hook.pl'), hooks + driver);
      return { file, dottedLists: name === 'reducer' };
    },
    check(answer) {
      if (expected instanceof Failure) throw new Failure('failed', `GNU Prolog gave no answer: ${expected.message}`);
      checkAnswer(normalise(answer), normalise(expected.answers[0]));
    },
  };
  const expected = await attempt(() => drive(workload, reference, 'bench_once', REFERENCE_CAP_SECONDS));
  return workload;
}

export async function* gprologDoc({ cli, wants, systems, quick }: Context): AsyncIterable<Result> {
  const reference = installedSystems(cli).find(({ id }) => id === 'gplc');
  if (reference === undefined || !existsSync(EXAMPLES)) {
    console.error(`  skipped: this section needs gplc and ${EXAMPLES}`);
    return;
  }
  const workloads = [];
  for (const name of PROGRAMS.split(' ').filter(wants)) workloads.push(await example(name, reference));
  yield compareWorkloads('The programs of gprolog-doc', workloads, systems(DEFAULT_SYSTEMS), quick);
}
