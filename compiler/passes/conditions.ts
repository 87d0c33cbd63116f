// Recognises the goals that are inline tests, alone or combined by conjunction, disjunction and negation.
import { TYPE_TESTS } from '../../vm/code/instructions.js';
import type { Relation, TypeTest } from '../../vm/code/instructions.js';
import { Compound, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { alternativesOf, conjunctsOf, isDisjunction } from './goals.js';
import type { Condition } from './goals.js';
import type { Census } from './variables.js';

/** Bounds the recursion over a condition. One that nests more deeply is compiled as any other goal is. */
const MAX_NESTING = 16;

const COMPARISONS = new Map<string, { kind: 'order' | 'arithmetic'; relation: Relation }>([
  ['==', { kind: 'order', relation: 'eq' }],
  ['\\==', { kind: 'order', relation: 'ne' }],
  ['@<', { kind: 'order', relation: 'lt' }],
  ['@>=', { kind: 'order', relation: 'ge' }],
  ['@>', { kind: 'order', relation: 'gt' }],
  ['@=<', { kind: 'order', relation: 'le' }],
  ['=:=', { kind: 'arithmetic', relation: 'eq' }],
  ['=\\=', { kind: 'arithmetic', relation: 'ne' }],
  ['<', { kind: 'arithmetic', relation: 'lt' }],
  ['>=', { kind: 'arithmetic', relation: 'ge' }],
  ['>', { kind: 'arithmetic', relation: 'gt' }],
  ['=<', { kind: 'arithmetic', relation: 'le' }],
]);

/** The condition that holds when a goal has a solution, if the goal consists of tests alone. */
export function asCondition(goal: Term, nesting: number = 0): Condition | undefined {
  if (goal === 'true') return { kind: 'all', parts: [] };
  if (goal === 'fail' || goal === 'false') return { kind: 'any', parts: [] };
  if (!(goal instanceof Compound) || nesting > MAX_NESTING) return undefined;
  if (hasFunctor(goal, ',', 2)) return combination('all', conjunctsOf(goal), nesting);
  if (isDisjunction(goal)) return combination('any', alternativesOf(goal), nesting);
  if (hasFunctor(goal, '\\+', 1)) {
    const part = asCondition(goal.args[0], nesting + 1);
    return part && { kind: 'not', part };
  }
  const { name, args } = goal;
  if (args.length === 1 && isTypeTest(name)) return { kind: 'type', type: name, term: args[0] };
  const comparison = args.length === 2 ? COMPARISONS.get(name) : undefined;
  return comparison && { kind: comparison.kind, relation: comparison.relation, left: args[0], right: args[1] };
}

function combination(kind: 'all' | 'any', goals: readonly Term[], nesting: number): Condition | undefined {
  const parts: Condition[] = [];
  for (const goal of goals) {
    const part = asCondition(goal, nesting + 1);
    if (part === undefined) return undefined;
    parts.push(part);
  }
  return { kind, parts };
}

function isTypeTest(name: string): name is TypeTest {
  return (TYPE_TESTS as readonly string[]).includes(name);
}

export function addToCensus(condition: Condition, census: Census): void {
  if (condition.kind === 'type') census.add([condition.term]);
  else if (condition.kind === 'not') addToCensus(condition.part, census);
  else if ('parts' in condition) for (const part of condition.parts) addToCensus(part, census);
  else census.add([condition.left, condition.right]);
}
