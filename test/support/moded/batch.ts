// Runs many programs in one engine: warm-ups, translate, probes, translate, probes, and then any redefinitions.
import { createContext, Script } from 'node:vm';
import { createEngine } from '../../../runtime/assembly.js';
import type { AssembledEngine, AssemblyOptions } from '../../../runtime/assembly.js';
import { LIBRARIES } from '../../../runtime/library/index.js';
import { compound, Compound, hasFunctor } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { Thrown } from '../../../vm/run/exceptions.js';
import { Query } from '../../../vm/run/query.js';
import { fromHeap, toHeap } from '../../../vm/terms/convert.js';
import { instantiate } from '../../../vm/terms/copy.js';
import type { WasmTier } from '../../../vm/wasm/tier.js';
import { UNKNOWN } from '../oracle.js';
import { MAX_ANSWERS, PRELUDE } from './program.js';
import type { Check, Flavour, Plan } from './program.js';
import { read, SILENT_HOST, write, writeClause } from './text.js';
import type { Pass } from '../../../vm/wasm/passes/index.js';

export interface Way {
  readonly tier: 'manual' | 'interpreter';
  /** Optimisations that are turned off. */
  readonly without: readonly Pass[];
}

export interface Mismatch {
  /** Undefined if no one program was running, as in translating. */
  readonly plan?: Plan;
  readonly phase: string;
  readonly goal?: Term;
  readonly expected: readonly string[];
  readonly actual: readonly string[];
  /** The engine could not go on, so the rest of the batch did not run. */
  readonly isFatal?: boolean;
}

/** In milliseconds. */
export type Times = Record<'generating' | 'oracle' | 'consulting' | 'translating' | 'running', number>;

export function timed<Result>(times: Times | undefined, part: keyof Times, run: () => Result): Result {
  const start = performance.now();
  const result = run();
  if (times) times[part] += performance.now() - start;
  return result;
}

const MAX_INFERENCES = 200_000;
const RESET = read('nb_setval(count,0), nb_setval(held,[]), nb_setval(armed,no)');
const TAKE_EFFECTS = compound(
  ',',
  read('findall(X, retract(log(X)), Log), nb_getval(count,Count), _ = effects(Log,Count)'),
  RESET,
);
const ANY_ERROR = write(compound('error', UNKNOWN));
/** A script's timeout ends even a loop in WebAssembly that never reaches a safepoint. */
const WATCHED = new Script('run()');
const watchdog = createContext({});

function solve(engine: AssembledEngine, goal: Term, limit: number): Term[] {
  const answers: Term[] = [];
  const query = new Query(engine, engine.user.procedure('call', 1), () => toHeap(engine, goal));
  try {
    while (answers.length < limit && query.next() === 'answer') answers.push(fromHeap(engine, query.argument));
    query.close();
  } catch (thrown) {
    if (!(thrown instanceof Thrown)) throw thrown;
    const ball = fromHeap(engine, instantiate(engine, thrown.ball));
    if (!hasFunctor(ball, 'error', 2)) return [...answers, ball];
    const [formal] = ball.args;
    if (formal instanceof Compound && formal.name === 'system_error') throw new Error(write(ball), { cause: thrown });
    answers.push(compound('error', formal instanceof Compound ? formal.name : formal));
  }
  return answers;
}

/** Only a file is replaced when it is loaded again. */
function loadAsFile(engine: AssembledEngine, name: string, source: string): void {
  const goal = read(`open_string(Text, S), load_files('${name}', [stream(S)]), close(S)`) as Compound;
  (goal.args[0] as Compound).args[0] = source;
  const [answer] = solve(engine, goal, 1);
  if (!hasFunctor(answer, ',', 2)) throw new Error(`Loading gave ${write(answer ?? 'no')}`);
}

function outcomeOf(engine: AssembledEngine, { goal, effects }: Check): string[] {
  const limit = {
    inferences: engine.schedule.inferences + MAX_INFERENCES,
    expire(): never {
      throw new Error(`No end after ${MAX_INFERENCES} inferences`);
    },
  };
  engine.schedule.addLimit(limit);
  const answers = solve(engine, goal, MAX_ANSWERS);
  engine.schedule.removeLimit(limit);
  if (effects !== undefined) {
    const taken = (solve(engine, TAKE_EFFECTS, 1)[0] as Compound).args[0] as Compound;
    answers.push(((taken.args[1] as Compound).args[1] as Compound).args[1]);
  }
  return answers.map((answer) => write(answer));
}

const agrees = (expected: string, actual: string): boolean =>
  expected === actual || (expected === ANY_ERROR && /^error\((type|instantiation|evaluation)_error/.test(actual));

/** The first mismatch of each program that has one. */
export function runBatch(plans: readonly Plan[], flavour: Flavour, way: Way, times?: Times): Mismatch[] {
  const mismatches: Mismatch[] = [];
  let place: Omit<Mismatch, 'actual'> = { phase: 'starting', expected: [] };

  watchdog.run = (): void => {
    const options: AssemblyOptions = { host: SILENT_HOST, libraries: LIBRARIES, stress: flavour.stress, ...way };
    const engine = timed(times, 'consulting', () => createEngine(options));
    engine.report = ({ severity, text }) => {
      if (severity === 'error') throw new Error(text);
    };
    const consult = (plan: Plan, source: string): void => {
      place = { plan, phase: 'loading', expected: [] };
      const name = `p${plan.program.number}.pl`;
      timed(times, 'consulting', () =>
        plan.program.reloaded ? loadAsFile(engine, name, source) : engine.loader.consultText(source, name),
      );
    };
    const translate = (plan?: Plan): void => {
      place = { plan, phase: `translating after ${place.phase}`, expected: [] };
      const tier = engine.hotTier as WasmTier | undefined;
      timed(times, 'translating', () => tier?.translateLinked());
      if (tier?.refusal !== undefined) throw tier.refusal;
    };
    const check = (plan: Plan, phase: string, checks: readonly Check[]): void => {
      for (const each of checks) {
        if (mismatches.some((mismatch) => mismatch.plan === plan)) return;
        const expected = each.effects === undefined ? each.expected : [...each.expected, each.effects];
        place = { plan, phase, goal: each.goal, expected };
        const actual = timed(times, 'running', () => outcomeOf(engine, each));
        if (actual.length !== expected.length || !expected.every((text, i) => agrees(text, actual[i])))
          mismatches.push({ ...place, actual });
      }
    };

    engine.loader.consultText(PRELUDE, 'prelude.pl');
    solve(engine, RESET, 1);
    for (const plan of plans) consult(plan, plan.source);
    for (const plan of plans) check(plan, 'warm-ups', plan.warmUps);
    for (const phase of ['first probes', 'second probes']) {
      translate();
      for (const plan of plans) check(plan, phase, plan.probes);
    }
    if (!flavour.redefines) return;
    for (const plan of plans) {
      // The redefinition before may have thrown this program's code away.
      translate();
      if (plan.program.reloaded) consult(plan, plan.program.reloaded.map(writeClause).join(''));
      check(plan, 'redefinition', plan.redefinitions);
      check(plan, 'probes after redefinition', plan.laterProbes);
    }
    translate();
    for (const plan of plans) check(plan, 'second probes after redefinition', plan.laterProbes);
  };

  try {
    WATCHED.runInContext(watchdog, { timeout: 5000 + 500 * plans.length });
  } catch (crash) {
    mismatches.push({ ...place, actual: [(crash as Error).stack ?? String(crash)], isFatal: true });
  }
  return mismatches;
}
