// Makes a failing program small, and puts it in words.
import { Compound } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { runBatch } from './batch.js';
import type { Mismatch, Way } from './batch.js';
import { planOf, PRELUDE } from './program.js';
import type { Check, Flavour, Plan, Program } from './program.js';
import { conjunction, conjuncts, write, writeClause } from './text.js';

const SHRINKING_MILLISECONDS = 8000;

/** The body less one goal, or with one branch in place of a control construct. */
function simplerBodies(body: Term): Term[] {
  const goals = conjuncts(body);
  return goals.flatMap((goal, at) => {
    const replacements: Term[][] = body === 'true' ? [] : [[]];
    if (goal instanceof Compound && [';', '->', '*->', 'once', '\\+'].includes(goal.name)) {
      const { name, args } = goal;
      if (name !== '*->')
        replacements.push(...args.filter((arg) => (arg as Compound).name !== '*->').map((arg) => [arg]));
      args.forEach((arg, i) =>
        replacements.push(...simplerBodies(arg).map((simpler) => [new Compound(name, args.with(i, simpler))])),
      );
    }
    return replacements.map((replacement) => conjunction(goals.toSpliced(at, 1, ...replacement)));
  });
}

function smaller(program: Program, failing: Term | undefined): Program[] {
  const { clauses, probes } = program;
  const less = (key: 'probes' | 'warmUps' | 'redefinitions' | 'clauses'): Program[] =>
    program[key].map((_, i) => ({ ...program, [key]: program[key].toSpliced(i, 1) }));
  return [
    ...(probes.length > 1 ? [{ ...program, probes: probes.filter((probe) => probe === failing) }] : []),
    ...(program.reloaded ? [{ ...program, reloaded: undefined }] : []),
    ...less('redefinitions'),
    ...less('probes'),
    ...less('warmUps'),
    ...less('clauses'),
    ...clauses.flatMap(({ head, body }, i) =>
      simplerBodies(body).map((simpler) => ({ ...program, clauses: clauses.with(i, { head, body: simpler }) })),
    ),
  ];
}

/** The mismatch of the smallest form of the program, or undefined if it does not fail alone. */
export function shrink(original: Plan, flavour: Flavour, way: Way): Mismatch | undefined {
  const attempt = (plan: Plan): Mismatch | undefined =>
    runBatch([plan], flavour, way).map((found) => ({ ...found, plan }))[0];
  const deadline = performance.now() + SHRINKING_MILLISECONDS;
  let best = attempt(original);
  if (best === undefined) return undefined;
  let candidates = smaller(original.program, best.goal);
  // Goes round the candidates until a whole turn gains nothing.
  for (let at = 0, misses = 0; misses < candidates.length && performance.now() < deadline;) {
    const found = attempt(planOf(candidates[(at %= candidates.length)]));
    if (found === undefined || found.isFatal !== best.isFatal) [at, misses] = [at + 1, misses + 1];
    else [best, candidates, misses] = [found, smaller(found.plan!.program, found.goal), 0];
  }
  return best;
}

/** A file that loads, with the goals in comments. */
export function describe({ plan, phase, goal, expected, actual }: Mismatch): string {
  const goals = (title: string, checks: readonly Check[] = []): string[] =>
    checks.map((check) => `% ${title}: ${write(check.goal)}.`);
  const comment = (title: string, text: string): string => `% ${title}: ${text.replaceAll('\n', '\n%   ')}`;
  const source = plan?.source ?? '';
  const setUp = `${PRELUDE}:- nb_setval(count, 0), nb_setval(held, []), nb_setval(armed, no).\n`;
  const needsSetUp = /log\(|_[gs]etval|_attr/.test(source + plan?.program.probes.map((probe) => write(probe)));
  return [
    (needsSetUp ? setUp : '') + source.trimEnd(),
    ...goals('warm-up', plan?.warmUps),
    ...goals('probe', plan?.probes),
    ...goals('redefinition', plan?.redefinitions),
    ...(plan?.program.reloaded
      ? [comment('reloaded as', plan.program.reloaded.map(writeClause).join('').trimEnd())]
      : []),
    comment(`fails in ${phase}`, goal === undefined ? '' : `${write(goal)}.`),
    comment('expected', expected.join('\n') || 'no answer'),
    comment('actual', actual.join('\n') || 'no answer'),
  ]
    .join('\n')
    .replace(/\b_(\d+)/g, (_, n: string) => String.fromCharCode(65 + (+n % 26)) + (Math.floor(+n / 26) || ''));
}
