// First-argument indexing: the code that chooses among the clauses of a predicate.
//
// Each key leads to the clauses that have that key or a variable, in their order: to nothing, straight to a clause, or
// to a try chain. A clause with a variable is thus in every chain, which is quadratic at worst; past a budget the
// predicate gets only the chain of all its clauses.
import type {
  ClauseCode,
  ClauseKey,
  Functor,
  IndexInstruction,
  PredicateCode,
  Target,
} from '../../vm/code/instructions.js';
import { Compound, Float, LIST_NAME, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { functorOf } from './term-code.js';

/** How many times, over all chains, clauses with a variable may be repeated: so many, and so many for each clause. */
const BASE_BUDGET = 1024;
const BUDGET_PER_CLAUSE = 16;

interface Group<Key> {
  readonly key: Key;
  readonly clauses: number[];
}

interface Groups {
  readonly constants: Map<string, Group<Term>>;
  readonly structures: Map<string, Group<Functor>>;
  readonly lists: number[];
  /** The clauses that match anything. */
  readonly open: number[];
}

export function clauseKey(head: Term): ClauseKey {
  const first = head instanceof Compound ? head.args.at(0) : undefined;
  if (first === undefined || first instanceof Variable) return undefined;
  return first instanceof Compound ? { functor: functorOf(first) } : { constant: first };
}

export function indexPredicate(
  arity: number,
  keys: readonly ClauseKey[],
  clauses: readonly ClauseCode[],
): PredicateCode {
  return { arity, index: keys.length > 1 ? indexCode(keys) : [], keys, clauses };
}

function indexCode(keys: readonly ClauseKey[]): IndexInstruction[] {
  const groups = groupClauses(keys);
  const repeats = (groups.constants.size + groups.structures.size) * groups.open.length;
  const isWorthwhile = groups.open.length < keys.length && repeats <= BASE_BUDGET + BUDGET_PER_CLAUSE * keys.length;
  const index = isWorthwhile ? switchCode(groups, keys.length) : [];
  appendChain(index, [...keys.keys()]);
  return index;
}

function groupClauses(keys: readonly ClauseKey[]): Groups {
  const groups: Groups = { constants: new Map(), structures: new Map(), lists: [], open: [] };
  keys.forEach((key, clause) => {
    if (key === undefined) groups.open.push(clause);
    else if ('constant' in key) addToGroup(groups.constants, identityOf(key.constant), key.constant, clause);
    else if (key.functor.name === LIST_NAME && key.functor.arity === 2) groups.lists.push(clause);
    else addToGroup(groups.structures, `${key.functor.arity}/${key.functor.name}`, key.functor, clause);
  });
  return groups;
}

function addToGroup<Key>(groups: Map<string, Group<Key>>, identity: string, key: Key, clause: number): void {
  const group = groups.get(identity);
  if (group === undefined) groups.set(identity, { key, clauses: [clause] });
  else group.clauses.push(clause);
}

/** Equal exactly for the constants that unify. */
function identityOf(constant: Term): string {
  if (typeof constant === 'string') return `atom ${constant}`;
  if (constant instanceof PrologString) return `string ${constant.text}`;
  if (constant instanceof Float) return `float ${Object.is(constant.value, -0) ? '-0' : constant.value}`;
  return `rational ${constant}`;
}

/** All that comes before the chain of every clause. */
function switchCode({ constants, structures, lists, open }: Groups, clauseCount: number): IndexInstruction[] {
  const everyClause = { position: 0 };
  const entry: IndexInstruction = {
    op: 'switch_on_term',
    variable: everyClause,
    constant: 'fail',
    list: 'fail',
    structure: 'fail',
  };
  const index: IndexInstruction[] = [entry];
  let openOnly: Target | undefined;

  const chain = (clauses: readonly number[]): Target => {
    if (clauses.length === clauseCount) return everyClause;
    if (clauses.length <= 1) return clauses.length === 0 ? 'fail' : { clause: clauses[0] };
    const position = index.length;
    appendChain(index, clauses);
    return { position };
  };
  // Groups are disjoint, so the only chains that can be wanted twice are these two: every clause, and the open ones.
  const targetOf = (keyed: readonly number[]): Target =>
    keyed.length === 0 ? (openOnly ??= chain(open)) : chain([...keyed, ...open].sort((a, b) => a - b));
  const switchOn = <Key>(
    groups: Map<string, Group<Key>>,
    instruction: (cases: [Key, Target][], otherwise: Target) => IndexInstruction,
  ): Target => {
    if (groups.size === 0) return targetOf([]);
    const cases = Array.from(groups.values(), ({ key, clauses }): [Key, Target] => [key, targetOf(clauses)]);
    // The heads themselves refuse any other key.
    if (cases.length === 1 && open.length === 0) return cases[0][1];
    return { position: index.push(instruction(cases, targetOf([]))) - 1 };
  };

  entry.constant = switchOn(constants, (cases, otherwise) => ({ op: 'switch_on_constant', cases, otherwise }));
  entry.list = targetOf(lists);
  entry.structure = switchOn(structures, (cases, otherwise) => ({ op: 'switch_on_structure', cases, otherwise }));
  everyClause.position = index.length;
  return index;
}

function appendChain(index: IndexInstruction[], clauses: readonly number[]): void {
  clauses.forEach((clause, i) =>
    index.push({ op: i === 0 ? 'try' : i < clauses.length - 1 ? 'retry' : 'trust', clause }),
  );
}
