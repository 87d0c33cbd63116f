// A random program with its goals, and what the oracle expects of them.
import { compound, Compound, Variable } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import { GaveUp, Oracle } from '../oracle.js';
import type { Clause } from '../oracle.js';
import { callOf } from './bodies.js';
import type { Features, Signature } from './bodies.js';
import { junk, mutate, replacePart, withAwkwardNumbers } from './mutations.js';
import { Predicates } from './predicates.js';
import { Random } from './random.js';
import { conjunction, conjuncts, read, readClause, write, writeClause } from './text.js';
import { Scope } from './values.js';

/** What the programs that share an engine have in common. */
export interface Flavour extends Features {
  readonly stress: boolean;
  /** Each predicate is linked by one call with useless arguments, and so translated with nothing learnt. */
  readonly cold: boolean;
  readonly redefines: boolean;
}

export interface Program {
  readonly number: number;
  readonly clauses: readonly Clause[];
  readonly warmUps: readonly Term[];
  readonly probes: readonly Term[];
  /** After the probes, the file is loaded again with these clauses, or these goals redefine a predicate. */
  readonly reloaded?: readonly Clause[];
  readonly redefinitions: readonly Term[];
}

export interface Check {
  readonly goal: Term;
  readonly answers: readonly Term[];
  readonly expected: readonly string[];
  /** Undefined if the program has none. */
  readonly effects: string | undefined;
}

/** A program without the goals that the oracle gave up on. */
export interface Plan {
  readonly program: Program;
  readonly source: string;
  readonly warmUps: readonly Check[];
  readonly probes: readonly Check[];
  readonly redefinitions: readonly Check[];
  readonly laterProbes: readonly Check[];
}

export const MAX_ANSWERS = 6;
export const PRELUDE = ':- dynamic(log/1).\nattr_unify_hook(A, V) :- assertz(log(hook(A, V))), A \\== V.\n';
const BUDGET = 2500;
/** For a goal that begins by saying how deep it goes. */
const DEEP_BUDGET = 20_000;

const LIBRARY = new Oracle(
  [
    'attr_unify_hook(A, V) :- assertz(log(hook(A, V))), A \\== V',
    'member(X, [Y|Ys]) :- X = Y ; member(X, Ys)',
    'append([], Ys, Ys)',
    'append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs)',
    'between(_, _, X) :- nonvar(X), \\+ integer(X), undefined',
    'between(Low, High, X) :- Low =< High, (X = Low ; Next is Low + 1, between(Next, High, X))',
    'maplist(_, [], [])',
    'maplist(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), maplist(G, Xs, Ys)',
    'foldl(_, [], S, S)',
    'foldl(G, [X|Xs], S0, S) :- call(G, X, S0, S1), foldl(G, Xs, S1, S)',
  ].map(readClause),
);

function answersOf(oracle: Oracle, goal: Term, limit: number): Term[] | undefined {
  const isDeep = (conjuncts(goal)[0] as Compound).name === '=';
  try {
    return oracle.answers(goal, limit, isDeep ? DEEP_BUDGET : BUDGET);
  } catch (thrown) {
    if (thrown instanceof GaveUp) return undefined;
    throw thrown;
  }
}

export function planOf(program: Program): Plan {
  const source = program.clauses.map(writeClause).join('');
  const hasEffects = /log\(|count|_attr/.test(source) || program.reloaded !== undefined;
  let oracle = new Oracle(program.clauses, LIBRARY);
  const checks = (goals: readonly Term[]): Check[] =>
    goals.flatMap((goal) => {
      const answers = answersOf(oracle, goal, MAX_ANSWERS);
      if (answers === undefined) return [];
      const effects = hasEffects || (goal as Compound).name === ',' ? write(oracle.effects()) : undefined;
      return [{ goal, answers, expected: answers.map((answer) => write(answer)), effects }];
    });
  const [warmUps, probes] = [checks(program.warmUps), checks(program.probes)];
  if (program.reloaded) oracle = new Oracle(program.reloaded, LIBRARY);
  const redefinitions = checks(program.redefinitions);
  const isChanged = program.reloaded !== undefined || redefinitions.length > 0;
  return {
    program,
    source,
    warmUps,
    probes,
    redefinitions,
    laterProbes: isChanged ? checks([...program.warmUps, ...program.probes]) : [],
  };
}

class Writer extends Predicates {
  intendedGoal(signature: Signature, first?: string): string {
    const inputs = signature.inputs.map((type, i) =>
      i > 0
        ? this.structure(type, 1)
        : (first ?? (signature.counts ? `${2 + this.random.below(5)}` : this.structure(type, 3))),
    );
    return callOf(signature, [...inputs, ...signature.outputs.map(() => '_')]);
  }

  deepGoal(signature: Signature): Term {
    const size = `Size = ${this.random.pick([20, 40, 70, 150])}`;
    if (signature.counts) return read(`${size}, ${this.intendedGoal(signature, 'Size')}`);
    return read(`${size}, findall(X, between(1,Size,X), List), ${this.intendedGoal(signature, 'List')}`);
  }

  /** The goal in another mode. `answer` is its first solution. */
  probe(signature: Signature, goal: Compound, answer: Compound, hasAttributes: boolean): Term {
    const { random } = this;
    const places = goal.args.map((_, i) => i);
    const isOutput = (i: number): boolean => (signature.order?.[i] ?? i) >= signature.inputs.length;
    const input = random.pick(places.filter((i) => !isOutput(i)));
    const output = random.pick(places.filter(isOutput)) ?? input;
    const hole = new Variable();
    const holed = (term: Term): Term => replacePart(random, term, () => hole);
    const withArgument = (at: number, term: Term, from: Compound = goal): Compound =>
      new Compound(goal.name, from.args.with(at, term));
    const any = random.pick(places);
    const probe = random.weighted<Term>(
      [hasAttributes ? 0 : 2, () => withArgument(output, answer.args[output], random.pick([goal, answer]))],
      [
        hasAttributes ? 0 : 2,
        () =>
          withArgument(
            output,
            replacePart(random, answer.args[output], () => junk(random)),
          ),
      ],
      [3, () => withArgument(output, holed(answer.args[output]))],
      [hasAttributes ? 3 : 0, () => withArgument(output, hole)],
      [3, () => withArgument(input, holed(goal.args[input]), random.pick([goal, answer]))],
      [1, () => withArgument(any, hole, withArgument(output, hole))],
      [1, () => withArgument(any, holed(answer.args[any]), withArgument(output, holed(answer.args[output])))],
      [
        hasAttributes ? 0 : 1,
        () =>
          withArgument(
            input,
            replacePart(random, goal.args[input], () => junk(random)),
          ),
      ],
      [hasAttributes ? 0 : 4, () => withAwkwardNumbers(random, goal, random.pick([0.15, 0.5]))],
    );
    if (!hasAttributes) return probe;
    // Another variable of the suspension is an argument, which the woken goal may bind.
    const scope = new Scope();
    const suspension = read(`f(X, ${scope.add('term')}, ${this.suspension('X', scope)})`) as Compound;
    const [frozen, other, suspend] = suspension.args;
    return conjunction([
      suspend,
      compound('=', frozen, hole),
      compound('=', other, (probe as Compound).args[any]),
      probe,
    ]);
  }
}

/** A goal that replaces the clauses of one predicate by those of a mutant. */
function redefinition(random: Random, clauses: readonly Clause[]): Term {
  const { name, args } = random.pick(clauses).head as Compound;
  const own = mutate(
    random,
    mutate(
      random,
      clauses.filter(({ head }) => (head as Compound).name === name),
    ),
  );
  const asserts = own.map((clause) =>
    compound('assertz', read(writeClause({ ...clause, body: compound(',', 'true', clause.body) }).slice(0, -2))),
  );
  return conjunction([compound('abolish', compound('/', name, args.length)), ...asserts]);
}

function withRedefinition(random: Random, program: Program, intended: readonly Term[]): Program {
  const { clauses, number } = program;
  if (random.chance(0.25)) return { ...program, reloaded: mutate(random, mutate(random, clauses)) };
  if (random.chance(0.3)) return { ...program, redefinitions: [redefinition(random, clauses)] };
  // A running goal does it, once it is armed.
  const swap = `p${number}_swap`;
  const isArmed = read('nb_getval(armed,yes), nb_setval(armed,no)');
  const body = compound(';', compound('->', isArmed, redefinition(random, clauses)), 'true');
  const hooked = clauses.map((clause) => {
    const goals = conjuncts(clause.body);
    return random.chance(0.3)
      ? { ...clause, body: conjunction(goals.toSpliced(random.below(goals.length + 1), 0, swap)) }
      : clause;
  });
  const redefinitions = intended
    .slice(-2)
    .reverse()
    .map((goal) => compound(',', read('nb_setval(armed,yes)'), goal));
  return { ...program, clauses: [...hooked, { head: swap, body }], redefinitions };
}

export function generate(seed: number, number: number, flavour: Flavour): Program {
  const random = new Random(seed, number);
  const writer = new Writer(random, flavour);
  const count = 3 + random.below(random.pick([1, 2, 4]));
  let clauses = random
    .some(count, count, (i) => writer.define(`p${number}${'abcdef'[i]}`, i === 0, i === count - 1))
    .flat()
    .map(readClause);
  for (let left = random.pick([0, 0, 0, 1, 1, 3]); left > 0; left--) clauses = mutate(random, clauses);

  const oracle = new Oracle(clauses, LIBRARY);
  const intended: Term[] = [];
  const probes: Term[] = [];
  for (const signature of writer.callable) {
    const isLast = signature === writer.callable.at(-1);
    let [goal, answer]: (Compound | undefined)[] = [];
    for (let tries = 0; tries < 2 && answer?.name !== signature.name; tries++) {
      goal = read(writer.intendedGoal(signature)) as Compound;
      answer = answersOf(oracle, goal, 1)?.[0] as Compound | undefined;
    }
    const solved = answer?.name === signature.name ? answer : goal!;
    // Some predicates are seen only through their callers.
    if (isLast || random.chance(0.7)) intended.push(goal!);
    probes.push(goal!, read(writer.intendedGoal(signature)));
    probes.push(
      ...random.some(2, isLast ? 5 : 3, () =>
        writer.probe(signature, goal!, solved, flavour.attributes && random.chance(0.6)),
      ),
    );
    if (solved !== goal && (signature.counts || signature.inputs[0] === 'list') && random.chance(0.1))
      probes.push(writer.deepGoal(signature));
  }
  const linking = (): Term[] =>
    [...new Map(clauses.map(({ head }) => [(head as Compound).name, head as Compound])).values()].map(
      ({ name, args }) =>
        new Compound(
          name,
          args.map(() => 'none'),
        ),
    );
  // Now and then an odd mode is among what the interpreter sees.
  const warmUps = flavour.cold ? linking() : [...intended, ...probes.filter(() => random.chance(0.04))];
  const program = { number, clauses, warmUps, probes, redefinitions: [] };
  return flavour.redefines ? withRedefinition(random, program, intended) : program;
}
