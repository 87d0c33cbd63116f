// Chooses among the clauses of a predicate, by any argument, by what lies inside one, and by their leading tests.
//
// Clauses are tried in a chain, in which failure is a jump. A run of clauses that have keys at one path gets a switch.
// A clause's conditions are checked before it binds anything, and what that shows often rules out all later clauses:
// then no choice is left. Where a choice point would have to be pushed, their conditions are checked first as well.
import type { Builder } from '../build/builder.js';
import type { Condition, KeyCondition, Path } from '../build/conditions.js';
import { join, resumeAfterFailure } from '../build/joins.js';
import { canReject, checkConditions, isRuledOut, valueAt } from '../build/prechecks.js';
import { enterAlternative, pushPendingChoice } from '../build/stack.js';
import { Alternative } from '../build/state.js';
import type { Activation, Edge, PendingChoice, Reentry, State } from '../build/state.js';
import { alreadyResolved, isBound, isUnbound, keyIn, resolve, resolveAs } from '../build/terms.js';
import type { Value } from '../build/values.js';
import { Guess, Node, Type, UNKNOWN } from '../ir/graph.js';
import type { Label } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { Met } from './speculate.js';

/** Fewer keys are tested one after another. */
const MIN_SWITCHED_KEYS = 4;
/** A path that may be unbound has its clauses twice. This many such switches may nest. */
const MAX_DOUBTFUL_SWITCHES = 2;
/** All conditions of this many later clauses are checked before a choice point is pushed, and of more the first. */
const LOOKAHEAD = 3;
const MAX_LOOKAHEAD = 32;

/** Some clauses in order, and what comes after them. */
interface Chain {
  readonly clauses: readonly number[];
  readonly next: Point | undefined;
  /** The paths that have been switched on, and those of them that were found unbound. */
  readonly switched: readonly Path[];
  readonly unbound: readonly Path[];
}

interface Point extends Chain, Reentry {
  /** The paths that have failed to it. */
  readonly edges: Edge[];
}

const pointAt = (chain: Chain): Point | undefined =>
  chain.clauses.length === 0 ? chain.next : { ...chain, edges: [], entry: undefined };

/** What the choice needs of the clauses that it chooses among. */
export interface Clauses {
  /** It leaves control nowhere. */
  run(clause: number): void;
  /** Whether a clause may have to push its choice point. */
  mayPush(clause: number): boolean;
  /** An alternative that tries those clauses without code for each, if there can be one. */
  asData(clauses: readonly number[]): Label | undefined;
}

export class Selection {
  private readonly conditions: readonly (readonly Condition[])[];
  private readonly activation: Activation;
  private readonly argumentRegisters: readonly number[];

  /** The arguments are in the registers. */
  constructor(
    private readonly b: Builder,
    private readonly clauses: Clauses,
  ) {
    const { source } = (this.activation = b.state.activation);
    const isChoice = source.clauses.length > 1 && b.sources.runs('select');
    this.conditions = isChoice ? source.conditions : source.clauses.map(() => []);
    this.argumentRegisters = [...b.state.registers.keys()];
  }

  run(): void {
    this.chain({ clauses: [...this.conditions.keys()], next: undefined, switched: [], unbound: [] });
  }

  /** Runs `build` with failure leading to a point, or else to what was pending before the call. */
  private failingTo(point: Point | undefined, build: () => void, more: Omit<PendingChoice, 'alternative'> = {}): void {
    const { b } = this;
    if (point === undefined) return build();
    const { choices } = b.state;
    const position = this.activation.source.linked.retries[point.clauses[0]];
    const alternative = new Alternative(b.state.copy(), b.newScope(), position);
    b.state.choices = [...choices, { alternative, reentry: point, ...more }];
    build();
    const passed: Edge[] = [];
    b.suspend(passed);
    resumeAfterFailure(b, alternative);
    b.suspend(point.edges);
    join(b, passed, []);
    if (passed.length > 0) b.state.choices = choices;
  }

  /** False if nothing leads there. */
  private arrive(point: Point): boolean {
    const { b } = this;
    enterAlternative(b, point, this.activation);
    b.suspend(point.edges);
    join(b, point.edges, this.argumentRegisters);
    return b.block !== undefined;
  }

  private chain(chain: Chain): void {
    for (;;) {
      const { clauses } = chain;
      this.b.state.at = clauses[0];
      const plan = this.planSwitch(chain);
      const taken = plan?.count ?? 1;
      const rest = pointAt({ ...chain, clauses: clauses.slice(taken) });
      if (plan === undefined) this.attempt(chain, rest);
      else this.switchOn(plan.path, { ...chain, clauses: clauses.slice(0, taken), next: rest });
      if (rest === chain.next || rest === undefined || !this.arrive(rest)) return;
      chain = rest;
    }
  }

  /** A clause may be skipped only for what comes before anything that could have an effect. */
  private keyAt(clause: number, path: Path): KeyCondition | undefined {
    for (const condition of this.conditions[clause]) {
      if (condition.kind === 'arithmetic' || (condition.kind === 'wake' && this.b.sources.careful)) break;
      if (condition.kind === 'key' && condition.path === path) return condition;
    }
    return undefined;
  }

  private planSwitch({ clauses, switched, unbound }: Chain): { path: Path; count: number } | undefined {
    const { b } = this;
    const most = (this.activation.source.profile.doubts & Guess.Modes) === 0 ? MAX_DOUBTFUL_SWITCHES : 1;
    let best: { path: Path; count: number; worth: number } | undefined;
    for (const condition of clauses.length < MIN_SWITCHED_KEYS ? [] : this.conditions[clauses[0]]) {
      if (condition.kind !== 'key') continue;
      const { path } = condition;
      const isDoubtful = (path.met & Met.Unbound) !== 0;
      if (switched.includes(path) || path.met === Met.Unbound || (isDoubtful && unbound.length >= most)) continue;
      const keys = new Set<number>();
      let count = 0;
      for (
        let found;
        count < clauses.length && (found = this.keyAt(clauses[count], path)) !== undefined && found.key !== 0;
        count++
      )
        keys.add(found.key);
      // One key makes a switch worth having only for the sake of another inside it.
      const isOuter =
        keys.size < MIN_SWITCHED_KEYS && count >= 2 * MIN_SWITCHED_KEYS && (condition.type & Type.Compound) !== 0;
      if (keys.size < MIN_SWITCHED_KEYS && !isOuter) continue;
      const value = valueAt(b, path);
      if (!(value instanceof Node) || b.facts.shapeOf(alreadyResolved(b, value) ?? value).key !== 0) continue;
      const worth = keys.size * (isDoubtful ? 1 : 4);
      if (worth > (best?.worth ?? 0)) best = { path, count, worth };
    }
    return best;
  }

  private switchOn(path: Path, chain: Chain): void {
    const { b } = this;
    const value = valueAt(b, path) as Node;
    const cell =
      (path.met & Met.Unbound) === 0 ? resolveAs(b, value, Type.Bound, Guess.Modes) : (resolve(b, value) as Node);
    const switched = [...chain.switched, path];
    const cases: { edges: Edge[]; chain: Chain }[] = [];
    const unbound: Edge[] = [];
    b.branchTo(b.is(cell, Type.Reference), true, unbound);
    for (const type of [Type.List, Type.Structure, Type.Box, Type.Atom, Type.Integer, Type.String]) {
      const groups = new Map<number, number[]>();
      for (const clause of chain.clauses) {
        const found = this.keyAt(clause, path) as KeyCondition;
        if (found.type === type && groups.get(found.key)?.push(clause) === undefined) groups.set(found.key, [clause]);
      }
      if (groups.size === 0 || b.block === undefined) continue;
      const edges = this.branchByKey(cell, type, [...groups.keys()], chain.next);
      [...groups.values()].forEach((clauses, i) =>
        cases.push({ edges: edges[i], chain: { ...chain, clauses, switched } }),
      );
    }
    if (b.block !== undefined) this.failingTo(chain.next, () => b.fail());
    cases.push({ edges: unbound, chain: { ...chain, switched, unbound: [...chain.unbound, path] } });
    for (const { edges, chain } of cases)
      for (const edge of edges) {
        b.resume(edge);
        b.newScope();
        this.chain(chain);
      }
  }

  /** Control goes on if the cell is not of the type, and may if it has none of the keys. */
  private branchByKey(cell: Node, type: Type, keys: readonly number[], next: Point | undefined): Edge[][] {
    const { b } = this;
    const edges = keys.map((): Edge[] => []);
    const others: Edge[] = [];
    if (type === Type.List) {
      b.branchTo(b.is(cell, type), true, edges[0]);
      return edges;
    }
    if ((type & Type.Word) === 0) b.branchTo(b.is(cell, type), false, others);
    if (b.block !== undefined) {
      const key = keyIn(b, cell, type);
      const before = b.facts.scope;
      const targets = keys.map((each, i) => {
        b.newScope();
        b.facts.assumeKey(key, each);
        const target = b.edgeTo(edges[i]);
        b.facts.moveTo(before);
        return target;
      });
      b.link(
        OP.switch,
        [key],
        targets,
        type === Type.Structure ? 9 : type === Type.Box || type === Type.Integer ? 1 : 6,
      ).detail = keys;
      b.newScope();
    }
    if ((type & Type.Word) !== 0) return edges;
    if (b.block !== undefined) this.failingTo(next, () => b.fail());
    join(b, others, []);
    return edges;
  }

  /** The clauses from a point on that nothing known rules out, or the first few of them; and the first point with one. */
  private possibleFrom(
    point: Point | undefined,
    args: State['registers'],
    most: number,
  ): { clauses: number[]; point: Point | undefined } {
    const clauses: number[] = [];
    let first: Point | undefined;
    for (; point !== undefined && clauses.length < most; point = point.next) {
      for (let i = 0; i < point.clauses.length && clauses.length < most; i++)
        if (!isRuledOut(this.b, this.conditions[point.clauses[i]], args)) clauses.push(point.clauses[i]);
      if (clauses.length > 0) first ??= point;
    }
    return { clauses, point: first };
  }

  private attempt({ clauses: [clause], unbound }: Chain, rest: Point | undefined): void {
    const { b } = this;
    const conditions = this.conditions[clause];
    if (isRuledOut(b, conditions, b.state.registers, true)) return this.failingTo(rest, () => b.fail());
    // The last clause is checked too: the interpreter's index may have kept it from ever seeing that one fail.
    b.sources.witness?.checks(clause);
    this.failingTo(rest, () => checkConditions(b, conditions, unbound, true));
    b.sources.witness?.checks();
    if (b.block === undefined) return;
    const looksAhead = rest !== undefined && b.sources.runs('select') && this.clauses.mayPush(clause);
    if (looksAhead && this.isSureToStay(clause)) this.guessUnbound(conditions);
    if (b.block === undefined) return;
    const given = b.state.registers.slice();
    const later = this.possibleFrom(rest, given, looksAhead ? MAX_LOOKAHEAD + 1 : 1);
    let isNeeded = looksAhead && later.clauses.length > 0 ? this.lookAhead(later.clauses, unbound) : undefined;
    if (isNeeded !== undefined && b.facts.truthOf(isNeeded) === true) isNeeded = undefined;
    const point = isNeeded !== undefined && b.facts.truthOf(isNeeded) === false ? undefined : later.point;
    const pushesFirst = looksAhead && point !== undefined && isNeeded === undefined && this.isSureToStay(clause);
    const args = given.map((value) =>
      value instanceof Node ? (alreadyResolved(b, value) ?? value) : (value as Value),
    );
    const shapes = args.map((value) =>
      value instanceof Node && (isBound(b, value) || isUnbound(b, value)) ? b.facts.shapeOf(value) : UNKNOWN,
    );
    const goesThroughAll =
      pushesFirst && point === rest && rest.next === undefined && rest.edges.length === 0 && rest.entry === undefined;
    const label =
      goesThroughAll && later.clauses.length >= Math.min(rest.clauses.length, MAX_LOOKAHEAD)
        ? this.clauses.asData(rest.clauses)
        : undefined;
    if (label !== undefined) (rest as Point).entry = { label, shapes, isData: true };
    const isRuledOutNow = (): boolean => this.possibleFrom(later.point, given, 1).point === undefined;
    const run = (): void => {
      if (pushesFirst) pushPendingChoice(b);
      this.clauses.run(clause);
    };
    this.failingTo(point, run, { args, shapes, isNeeded, isRuledOut: isRuledOutNow });
  }

  /** Putting off the choice point of such a clause would gain nothing: it has only keys to match, and no cut. */
  private isSureToStay(clause: number): boolean {
    const { code } = this.activation.source.clauses[clause];
    const next = code.find(
      ({ op }) => !/^(get_(variable|constant|list|structure)|put_|unify_|allocate|deallocate)/.test(op),
    );
    const isPlain = this.conditions[clause].every(({ kind }) => kind === 'key' || kind === 'binding');
    return isPlain && (next?.op === 'proceed' || next?.op === 'execute');
  }

  /** Backtracking finds the argument unbound again, so one guard serves all the later clauses. */
  private guessUnbound(conditions: readonly Condition[]): void {
    const { b } = this;
    const first = conditions.find(
      (each) => each.kind === 'key' && each.path.parent === undefined && each.path.met === Met.Unbound,
    );
    if (first?.kind === 'key')
      b.guard(b.is(resolve(b, valueAt(b, first.path) as Value) as Node, Type.Reference), true, Guess.Modes);
  }

  /** Whether any of the clauses might match. */
  private lookAhead(clauses: readonly number[], unbound: readonly Path[]): Node | undefined {
    const { b } = this;
    if (clauses.length > MAX_LOOKAHEAD) return undefined;
    const lists = clauses.map((clause) =>
      clauses.length <= LOOKAHEAD ? this.conditions[clause] : this.conditions[clause].slice(0, 1),
    );
    if (!lists.every((list) => list.some((condition) => canReject(b, condition, unbound)))) return undefined;
    const done: Edge[] = [];
    const { choices } = b.state;
    const finish = (isNeeded: number): void => {
      b.state.choices = choices;
      b.state.temporaries = [b.constant(isNeeded)];
      b.suspend(done);
    };
    for (const conditions of lists) {
      const rejected = new Alternative(b.state.copy(), b.newScope());
      b.state.choices = [...b.state.choices, { alternative: rejected }];
      checkConditions(b, conditions, unbound, false);
      finish(1);
      resumeAfterFailure(b, rejected);
      if (b.block === undefined) break;
    }
    if (b.block !== undefined) finish(0);
    join(b, done, this.argumentRegisters);
    return b.state.temporaries.pop() as Node;
  }
}
