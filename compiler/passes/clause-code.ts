// The second pass: lays a clause out as linear code over virtual registers.
//
// The goals are walked in order, with the state of the path that leads to them. An environment is allocated only on
// reaching a goal that needs one. A construct in last position has no join: each branch ends the clause in its own
// way and may allocate for itself. Any other construct has its environment before it starts, so all paths into a
// label agree. This pass is generous with moves and saved levels; later passes drop those that prove needless.
import { BACKTRACK } from '../../vm/code/instructions.js';
import type { Instruction, Label, Register } from '../../vm/code/instructions.js';
import { Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Emitter } from './emitter.js';
import { needsFrame } from './goals.js';
import type { Branch, Branching, Call, Clause, Goal, Scope, Test } from './goals.js';
import { runTask } from './tasks.js';
import type { Task } from './tasks.js';
import { build, isFresh, match, matchParameter, unify } from './term-code.js';
import { emitCondition, expressionOf } from './test-code.js';
import type { VariableUse } from './variables.js';

export type Allocation = 'late' | 'at entry';

/** The register with the level that `!` cuts to. Outside any condition there is none, and it cuts the clause. */
type CutScope = Register | undefined;

/** Where the branches of a construct meet again. */
interface Join {
  readonly label: Label;
  /** The variables that each branch gives a value of its own, and where it leaves that value. */
  readonly results: ReadonlyMap<VariableUse, Register>;
  pastNeck: boolean;
}

export type Emitted = Pick<Emitter, 'code' | 'hasVirtualRegisters'>;

export function emitClause(clause: Clause, allocation: Allocation): Emitted {
  return new ClauseEmitter(clause).emit(allocation);
}

class ClauseEmitter {
  private readonly out: Emitter;
  /** The register with the level that cuts the clause. There is one exactly when there is an environment. */
  private clauseLevel: Register | undefined;
  /** Whether a call or a choice point may lie on the path, after which `neck_cut` will not do. */
  private pastNeck = false;

  constructor(private readonly clause: Clause) {
    this.out = new Emitter(clause.census);
  }

  emit(allocation: Allocation): Emitted {
    const { parameters, body } = this.clause;
    if (allocation === 'at entry') this.ensureFrame();
    for (let i = 0; i < parameters.length; i++) matchParameter(this.out, parameters[i], i);
    if (body.length === 0) this.leave({ op: 'proceed' });
    else runTask(this.sequence(body, true, undefined));
    return this.out;
  }

  private ensureFrame(): void {
    if (this.clauseLevel !== undefined) return;
    this.clauseLevel = this.out.newRegister();
    this.out.emit({ op: 'allocate', size: 0 });
    this.out.emit({ op: 'get_level', to: this.clauseLevel });
  }

  private leave(instruction: Instruction): void {
    if (this.clauseLevel !== undefined) this.out.emit({ op: 'deallocate' });
    this.out.end(instruction);
  }

  private *sequence(goals: readonly Goal[], endsClause: boolean, scope: CutScope): Task {
    const { out } = this;
    const frameStart = frameStartIn(goals, endsClause);
    for (let i = 0; i < goals.length && out.reachable; i++) {
      const goal = goals[i];
      const isLast = endsClause && i === goals.length - 1;
      if (i === frameStart) this.ensureFrame();
      if (goal.kind === 'branching') yield this.branching(goal, isLast, scope);
      else if (goal.kind === 'scope') yield this.scope(goal);
      else if (goal.kind === 'call') this.call(goal, isLast);
      else this.inline(goal, scope);
    }
    if (endsClause && out.reachable) this.leave({ op: 'proceed' });
  }

  private inline(goal: Exclude<Goal, Branching | Scope | Call>, scope: CutScope): void {
    const { out } = this;
    switch (goal.kind) {
      case 'unify':
        return out.afterWaking(() => unify(out, goal.left, goal.right));
      case 'is': {
        const to = out.newRegister();
        out.emit({ op: 'evaluate', expression: expressionOf(out, goal.right), to });
        return match(out, goal.left, to);
      }
      case 'test':
        this.makeVariablesOf(goal);
        return emitCondition(out, goal.condition, true, BACKTRACK);
      case 'choice':
        return match(out, goal.level, this.saveChoice());
      case 'cut': {
        const level = scope ?? (this.pastNeck ? this.clauseLevel : undefined);
        return out.emit(level === undefined ? { op: 'neck_cut' } : { op: 'cut', level });
      }
      case 'fail':
        return out.jump(BACKTRACK);
    }
  }

  private call({ name, args }: Call, isLast: boolean): void {
    const postponed: number[] = [];
    for (let i = 0; i < args.length; i++) {
      if (this.overwritesLaterArgument(args, i)) postponed.push(i);
      else build(this.out, args[i], i);
    }
    for (const i of postponed.reverse()) build(this.out, args[i], i);
    const predicate = { name, arity: args.length };
    if (isLast) return this.leave({ op: 'execute', predicate });
    this.out.emit({ op: 'call', predicate });
    this.pastNeck = true;
  }

  /** Whether loading an argument now would force a parameter out of its register, and it can as well wait. */
  private overwritesLaterArgument(args: readonly Term[], position: number): boolean {
    const resident: Term | undefined = this.clause.parameters[position];
    const term = args[position];
    if (this.pastNeck || !(resident instanceof Variable) || resident === term) return false;
    return !(term instanceof Compound) && !isFresh(this.out, term) && args.includes(resident, position + 1);
  }

  private saveChoice(): Register {
    const to = this.out.newRegister();
    this.out.emit({ op: 'get_choice', to });
    return to;
  }

  /** A condition may skip some of its tests, so none of them can be left to make a variable. */
  private makeVariablesOf({ start, end }: Test): void {
    for (let i = start; i < end; i++) this.out.materialise(this.out.census.occurrences[i]);
  }

  private *scope({ goals, commits }: Scope): Task {
    const level = this.saveChoice();
    yield this.sequence(goals, false, level);
    if (commits && this.out.reachable) this.out.emit({ op: 'cut', level });
  }

  private *branching(construct: Branching, isLast: boolean, scope: CutScope): Task {
    const { out } = this;
    const join = isLast ? undefined : this.prepareJoin(construct);
    const start = out.mark();
    for (const branch of construct.branches) if (out.reachable) yield this.branch(branch, join, scope);
    if (out.reachable) yield this.sequence(construct.otherwise, isLast, scope);
    if (join === undefined) return;
    this.arriveAt(join);
    out.forgetSince(start);
    out.place(join.label);
    for (const [use, register] of join.results) out.define(use, register);
    this.pastNeck = join.pastNeck;
  }

  /** Emits one alternative, and stops at the place where the next is tried. */
  private *branch({ guard, body }: Branch, join: Join | undefined, scope: CutScope): Task {
    const { out } = this;
    const next = out.newLabel();
    if (guard?.kind === 'test') {
      this.makeVariablesOf(guard);
    } else {
      this.ensureFrame();
      this.pastNeck = true;
    }
    const { clauseLevel, pastNeck } = this;
    const start = out.mark();
    if (guard?.kind === 'test') emitCondition(out, guard.condition, true, next);
    else yield this.tryGuard(guard, next);
    yield this.sequence(body, join === undefined, scope);
    if (join !== undefined) {
      this.arriveAt(join);
      out.jump(join.label);
    }
    out.forgetSince(start);
    this.clauseLevel = clauseLevel;
    this.pastNeck = pastNeck;
    out.place(next);
    if (guard?.kind !== 'test') out.emit({ op: 'trust_me' });
  }

  private *tryGuard(guard: Scope | undefined, alternative: Label): Task {
    const { out } = this;
    const before = guard?.commits ? this.saveChoice() : undefined;
    out.emit({ op: 'try_me_else', alternative: out.target(alternative) });
    if (guard === undefined) return;
    const inside = this.saveChoice();
    yield this.sequence(guard.goals, false, inside);
    if (out.reachable)
      out.emit(before === undefined ? { op: 'soft_cut', level: inside } : { op: 'cut', level: before });
  }

  /**
   * Sees to the variables that are first met in a construct and used after it. Where the branches are inline code,
   * each leaves its value in a common register, so `( A < B -> M = A ; M = B )` makes no variable. That takes code in
   * every branch, so a variable that few of them mention is made beforehand, as are all those that calls will bind.
   */
  private prepareJoin({ start, end, branches, needsFrame }: Branching): Join {
    const { out } = this;
    const results = new Map<VariableUse, Register>();
    for (let i = start; i < end; i++) {
      const use = out.census.occurrences[i];
      if (use.register !== undefined || use.last < end || results.has(use)) continue;
      if (needsFrame || use.count <= branches.length) out.materialise(use);
      else results.set(use, out.newRegister());
    }
    return { label: out.newLabel(), results, pastNeck: this.pastNeck };
  }

  private arriveAt(join: Join): void {
    const { out } = this;
    if (!out.reachable) return;
    for (const [use, to] of join.results) out.emit({ op: 'put_value', from: out.materialise(use), to });
    join.pastNeck ||= this.pastNeck;
  }
}

/**
 * The position of the goal before which a sequence allocates, or -1. That is after the goals that may well fail, but
 * before the arithmetic that computes arguments, which can then overwrite parameters that the environment has saved.
 */
function frameStartIn(goals: readonly Goal[], endsClause: boolean): number {
  let start = goals.findIndex(needsFrame);
  if (endsClause && start === goals.length - 1 && goals[start]?.kind !== 'scope') return -1;
  while (start > 0 && goals[start - 1].kind === 'is') start--;
  return start;
}
