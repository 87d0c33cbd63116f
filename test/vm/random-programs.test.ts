import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readProgram } from '../../compiler/bytecode/read.js';
import { writeProgram } from '../../compiler/bytecode/write.js';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { recordProgram } from '../../runtime/loader/loader.js';
import { Thrown } from '../../vm/run/exceptions.js';
import { Query } from '../../vm/run/query.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import { instantiate } from '../../vm/terms/copy.js';
import { runs } from '../support/extent.js';
import { CHECKED_KERNEL } from '../support/kernels.js';
import { GaveUp, Oracle } from '../support/oracle.js';
import { randomProgram, show } from '../support/random-programs.js';

function newEngine(options) {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES, ...options });
  engine.report = ({ severity, text }) => expect(severity, text).toBe('warning');
  return engine;
}

function loaded(source, { compiled = false, prefix = '', ...options }) {
  const engine = newEngine(options);
  if (!compiled) engine.loader.consultText(prefix + source, 'random.pl');
  else {
    const compiler = newEngine({});
    const bytes = writeProgram(recordProgram(compiler, () => compiler.loader.consultText(source, 'random.pl')));
    engine.loader.loadProgram(readProgram(bytes), engine.user);
  }
  return engine;
}

function answersOf(engine, text) {
  const answers = [];
  const goal = parseTerm(text, engine.readOptions()).term;
  const query = new Query(engine, engine.user.procedure('call', 1), () => toHeap(engine, goal));
  try {
    while (query.next() === 'answer') answers.push(fromHeap(engine, query.argument));
  } catch (thrown) {
    if (!(thrown instanceof Thrown)) throw thrown;
    const ball = fromHeap(engine, instantiate(engine, thrown.ball));
    answers.push(ball.name === 'error' && ball.args[0].name !== 'system_error' ? 'error' : ball);
  }
  return answers;
}

const RUNS = Number(process.env.RUNS ?? runs(100, 10));

const withoutKind = (answer) => (answer.name === 'error' ? 'error' : answer);

const WAYS = {
  interpreter: { tier: 'interpreter', kernel: CHECKED_KERNEL },
  'linked code': { tier: 'interpreter', kernel: CHECKED_KERNEL, linksAtOnce: () => true },
  'rules, collecting at every chance': { tier: 'interpreter', kernel: CHECKED_KERNEL, stress: true },
  'JavaScript build': { tier: 'interpreter', kernel: 'javascript' },
  'hot tier': { tier: 'eager' },
  'both tiers, collecting at every chance': { tier: 'mixed', stress: true },
  'hot tier that looks out for woken goals': { tier: 'eager', prefix: ':- put_attr(_, a, b).\n' },
  'dynamic predicates': { tier: 'eager', prefix: ':- dynamic p0/1, p1/2, p2/3.\n' },
  'bytecode file': { tier: 'mixed', compiled: true },
};

it('gives the answers of a tree-walker, in the same order, however a program is run', () => {
  const shown = (answers) => answers.map((answer) => show(answer, new Map()));
  let compared = 0;
  const property = fc.property(randomProgram, ({ clauses, goals }) => {
    const source = clauses.map(({ head, body }) => `${show(head)} :- ${show(body)}.\n`).join('');
    const cases = goals.flatMap((goal) => {
      try {
        return [{ goal: show(goal), expected: shown(new Oracle(clauses).answers(goal).map(withoutKind)) }];
      } catch (error) {
        if (error instanceof GaveUp) return [];
        throw error;
      }
    });
    for (const [way, options] of Object.entries(WAYS)) {
      const engine = loaded(source, options);
      for (const { goal, expected } of cases) {
        expect(shown(answersOf(engine, goal)), `${way}\n${source}?- ${goal}.\n`).toEqual(expected);
        compared += expected.length;
      }
      expect(engine.hotTier?.refusal).toBeUndefined();
    }
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: RUNS,
    endOnFailure: true,
  });
  expect(compared).toBeGreaterThan(5 * RUNS);
}, 600_000);
