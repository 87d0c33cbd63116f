/**
 * The classic programs that Debian's gprolog-doc installs, run where they lie.
 *
 * Each includes `common`, which includes `hook`, the file that adapts them to a system. Theirs suits GNU Prolog
 * alone, so a scratch directory holds links to the program and to `common` beside a hook that carries our driver.
 */
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Launch } from './systems.js';

export const EXAMPLES = '/usr/share/doc/gprolog-doc/examples/ExamplesPl';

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

// sdda analyses nothing unless it also prints, and its printer does not end in SWI-Prolog.
const SDDA_HOOKS = `
bench_analyse(Modes) :- read_procedures(Procedures, Modes, Entries), entry_exit_modes_list(Procedures, Modes, Entries).
bench_show :- bench_analyse(Modes), numbervars(Modes, 0, _), write(Modes), nl.
bench_work :- bench_analyse(_).
`;

const OWN_HOOKS: Record<string, string> = { chat_parser: CHAT_PARSER_HOOKS, sdda: SDDA_HOOKS };

/** Drops what may differ between two right answers: lines of timings, and the names of variables. */
export function normalise(answer: string): string {
  return answer.replace(/^.*\bmsec\b.*$/gm, '').replace(/\b_\w+/g, '_');
}

export function installExample(name: string, directory: string, driver: string): Omit<Launch, 'directory' | 'goal'> {
  const file = `${name}.pl`;
  for (const link of [file, 'common.pl']) symlinkSync(join(EXAMPLES, link), join(directory, link));
  writeFileSync(join(directory, 'hook.pl'), COMMON_HOOKS + (OWN_HOOKS[name] ?? USUAL_HOOKS) + driver);
  return { file, dottedLists: name === 'reducer' };
}
