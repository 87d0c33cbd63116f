// Runs the goals of every-predicate.test.ts in a thread, so that one that hangs or exhausts JavaScript's heap ends only
// that. The engine gets files in memory, and no shell, environment or input.
import { parentPort, workerData } from 'node:worker_threads';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import type { AssembledEngine } from '../../runtime/assembly.js';
import type { FileSystem } from '../../runtime/host.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { compound, Compound, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Abort } from '../../vm/run/exceptions.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Subject } from './plan.js';

export interface Job {
  readonly subject: Subject;
  readonly monster: string;
  /** Runs only the goals whose number leaves this remainder by three, and the first. By default, all. */
  readonly third?: number;
}

export type Message = { job: number; starting: string } | { problem: string };

const MEMORY_LIMIT = 16 << 20;
/** For a goal that catches `time_limit_exceeded`: as `--timeout` does, this limit cannot be caught. */
const TIMEOUT_MS = 500;
const MONSTER = new Variable('Monster');

const post = (message: Message): void => parentPort!.postMessage(message);

function filesInMemory(): FileSystem {
  const contents = new Map<string, Uint8Array[]>();
  return {
    resolve: (path) => path,
    kind: (path) => (contents.has(path) ? 'file' : undefined),
    read(path) {
      if (!contents.has(path)) throw Object.assign(new Error('no such file'), { code: 'ENOENT' });
      return Buffer.concat(contents.get(path)!);
    },
    open(path, mode) {
      const chunks = (mode === 'append' && contents.get(path)) || [];
      contents.set(path, chunks);
      return { write: (bytes) => void chunks.push(bytes.slice()), close() {} };
    },
    remove: (path) => void contents.delete(path),
    temporaryPath: (base) => `/${base}${contents.size}`,
  };
}

function subterms(term: Term): Compound[] {
  return term instanceof Compound ? [term, ...term.args.flatMap(subterms)] : [];
}

function replaced(term: Term, old: Term, fresh: Term): Term {
  if (term === old) return fresh;
  if (!(term instanceof Compound)) return term;
  return compound(term.name, ...term.args.map((argument) => replaced(argument, old, fresh)));
}

/** The term with the monster for each argument in turn, and for the parts of each down to a depth. */
function infested(term: Term, depth: number): Term[] {
  if (!(term instanceof Compound) || depth === 0) return [];
  return term.args.flatMap((argument, i) => {
    const inner = term.name === LIST_NAME && i === 1 ? [] : infested(argument, depth - Number(term.name !== LIST_NAME));
    return [MONSTER, ...inner].map((part) => new Compound(term.name, term.args.with(i, part)));
  });
}

/** The first goal has no monster. It loads what the others need. */
function goalsFor(engine: AssembledEngine, { name, arity, example, kin = [] }: Subject): Term[] {
  const padded = (args: Term[]): Compound =>
    compound(name, ...Array.from({ length: arity }, (_, i) => args[i] ?? new Variable()));
  const parsed = example === undefined ? 'true' : parseTerm(example, engine.readOptions()).term;
  const parts = subterms(parsed);
  const own = parts.find((part) => part.name === name && part.args.length === arity);
  const found = own ?? parts.find((part) => part.name === name) ?? parts.find((part) => kin.includes(part.name));
  const isRule = own === undefined && found !== undefined && example!.includes('phrase(');
  const call = isRule ? found : padded(found?.args ?? []);
  const calls = [call, compound(call.name, ...call.args.map(() => MONSTER)), ...infested(call, 2)];
  const goals = calls.map((one) => (found === undefined ? one : replaced(parsed, found, one)));
  return isRule ? [...goals, ...infested(padded(found.args), 1)] : goals;
}

/** What went wrong, if anything did. */
function drive(engine: AssembledEngine, goal: Term): string | undefined {
  const expire = (): never => {
    engine.schedule.addLimit(limit);
    throw new Abort('timeout');
  };
  const limit = { deadline: performance.now() + TIMEOUT_MS, expire };
  let fault: Term = 'drive/3 failed';
  engine.schedule.addLimit(limit);
  try {
    engine.solve(compound('drive', MONSTER, goal, new Variable()), engine.user, (answer) => {
      fault = fromHeap(engine, engine.arg(answer, 2));
    });
  } catch (error) {
    if (!(error instanceof Abort)) return `catch/3 missed ${error instanceof Error ? error.stack : 'a ball'}`;
    fault = 'none';
  } finally {
    engine.schedule.removeLimit(limit);
  }
  if (fault !== 'none') return engine.show(fault);
  try {
    return engine.solve('still_answers') ? undefined : 'the next query failed';
  } catch {
    return 'the next query raised an error';
  }
}

const { jobs, first, monsterSource } = workerData as { jobs: Job[]; first: number; monsterSource: string };
for (let job = first; job < jobs.length; job++) {
  const { subject, monster, third } = jobs[job];
  post({ job, starting: `preparing ${monster} for ${subject.name}/${subject.arity}` });
  const host = { stdout() {}, stderr() {}, files: filesInMemory() };
  const engine = createEngine({ host, libraries: LIBRARIES, memoryLimit: MEMORY_LIMIT });
  engine.loader.consultText(monsterSource, 'monsters.pl');
  engine.loader.consultText(subject.program, 'program.pl');
  if (!engine.solve(compound('prepare', monster))) post({ problem: 'no such monster' });
  const goals = goalsFor(engine, subject);
  const chosen = goals.filter((_, i) => third === undefined || goals.length <= 3 || i === 0 || i % 3 === third);
  for (const [goal, text] of chosen.map((one) => [one, engine.show(one)] as const)) {
    post({ job, starting: `${monster}: ${text}` });
    const problem = drive(engine, goal);
    if (problem !== undefined) post({ problem });
  }
}
