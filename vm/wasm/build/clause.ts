// Builds the steps of a clause, from a start up to where every path has left the graph or succeeded.
import { BACKTRACK } from '../../code/instructions.js';
import type { InstructionOf, Label as WamLabel } from '../../code/instructions.js';
import { Guess } from '../ir/graph.js';
import type { Node } from '../ir/graph.js';
import { newestLevel, newVariable } from '../passes/sink.js';
import { Met } from '../passes/speculate.js';
import { compareNumbers, evaluate, noteComparison } from './arithmetic.js';
import type { Builder } from './builder.js';
import { proceed } from './calls.js';
import { join, onEdges, resumeAfterFailure } from './joins.js';
import { cut, openConditions, pushBranch, pushEnvironment, pushPendingChoice, requireStack, softCut } from './stack.js';
import { Alternative, Obstacle } from './state.js';
import type { Edge } from './state.js';
import type { Call, Step, Steps } from './steps.js';
import { testOrder, testType } from './terms.js';
import { exitIfWoken, match } from './unify.js';
import { Level } from './values.js';

/** So short an end of a clause is built again for each branch, which then keeps all that it knows. */
const MAX_REPEATED_END = 12;
/** In nodes. */
const MAX_GRAPH_FOR_COPIES = 600;
const PLAIN = /^(get_(?!choice)|put_|unify_|evaluate|wake|deallocate|label)/;

/** What a clause needs of the translation that it is part of. */
export interface Surroundings {
  invoke(call: Call): void;
  /** The label of the code for what follows a call, or for a `trust_me`. */
  labelAt(steps: Steps, at: number): Node;
  /** Whether the condition that a `get_choice` starts can do without a choice point in memory. */
  staysPending(steps: Steps, at: number): boolean;
}

type TestStep = InstructionOf<'test_type' | 'test_order' | 'test_arithmetic'>;

export class ClauseBuilder {
  /** By position: the paths that lead to each label, and the choice points that have not been pushed. */
  private readonly waiting = new Map<number, Edge[] | Alternative>();
  /** Its environment and choice points can be put on the stack. */
  private readonly ownsStack: boolean;

  constructor(
    private readonly b: Builder,
    private readonly surroundings: Surroundings,
    private readonly steps: Steps,
  ) {
    this.ownsStack = !b.graph.isFunction && b.state.activation.callers.length === 0;
  }

  run(at: number): void {
    const { b, steps, waiting } = this;
    while (b.block !== undefined || waiting.size > 0) {
      if (b.block === undefined) at = Math.min(...waiting.keys());
      const step = steps.stepAt(at);
      const next = steps.after(at);
      if (step.op === 'label') this.arrive(at);
      else {
        b.graph.instructions += next - at;
        b.state.steps = steps;
        b.state.at = at;
        if (b.state.mayWake && steps.points[at].wakes) exitIfWoken(b);
        this.step(step, at);
      }
      at = next;
    }
  }

  private edgesTo(label: WamLabel): Edge[] {
    const position = this.steps.positionOfLabel(label);
    if (!this.waiting.has(position)) this.waiting.set(position, []);
    return this.waiting.get(position) as Edge[];
  }

  private arrive(at: number): void {
    const { b, steps } = this;
    const edges = this.waiting.get(at);
    this.waiting.delete(at);
    if (edges instanceof Alternative) {
      this.finishBranch(edges);
      return resumeAfterFailure(b, edges);
    }
    if (edges === undefined) return;
    b.suspend(edges);
    const live = steps.live[at];
    if (edges.length > 1 && this.isShortEnd(at)) {
      for (const edge of edges) {
        b.resume(edge);
        b.newScope();
        new ClauseBuilder(b, this.surroundings, steps).run(at + 1);
      }
      return;
    }
    const [first] = edges;
    const isAlike = ({ state }: Edge): boolean =>
      state.frame?.isPushed === first.state.frame?.isPushed &&
      state.choices.length === first.state.choices.length &&
      state.choices.every(({ alternative }, i) => alternative === first.state.choices[i].alternative);
    if (!edges.every(isAlike)) {
      const isPushed = edges.some(({ state }) => state.frame?.isPushed === true);
      onEdges(b, edges, () => (requireStack(b, live), pushPendingChoice(b), isPushed && pushEnvironment(b, [])));
    }
    join(b, edges, live);
  }

  /** Paths that leave a disjunction with its choice pending may still fail to it, so they get their own copy of the rest. */
  private finishBranch(alternative: Alternative): void {
    const { b } = this;
    const rest = new ClauseBuilder(b, this.surroundings, this.steps);
    const isPending = ({ state }: Edge): boolean =>
      state.choices.some((pending) => pending.alternative === alternative);
    for (const [position, edges] of this.waiting) {
      if (edges instanceof Alternative || !edges.some(isPending)) continue;
      if (b.graph.size > MAX_GRAPH_FOR_COPIES) throw new Obstacle();
      rest.waiting.set(position, edges.filter(isPending));
      this.waiting.set(
        position,
        edges.filter((edge) => !isPending(edge)),
      );
    }
    rest.run(0);
  }

  private isShortEnd(at: number): boolean {
    const rest = this.steps.code.slice(at, at + MAX_REPEATED_END);
    const last = rest.findIndex(({ op }) => !PLAIN.test(op));
    const isEnd = last >= 0 && ['execute', 'proceed', 'fail'].includes(rest[last].op);
    return isEnd && this.b.sources.runs('sink') && ![...this.waiting.keys()].some((position) => position <= at + last);
  }

  private clauseLevel(): Level {
    return new Level(this.ownsStack ? -1 : this.b.state.activation.kept, undefined);
  }

  // prettier-ignore
  private step(step: Step, at: number): void {
    const { b } = this;
    const { state } = b;
    switch (step.op) {
      case 'get_variable': case 'put_value': return b.write(step.to, b.read(step.from));
      case 'put_variable':
        b.write(step.variable, newVariable(b));
        return b.write(step.to, b.read(step.variable));
      case 'match':
        return 'met' in step.pattern && step.pattern.met === Met.Nothing ? b.exit(Guess.Modes) : match(b, step);
      case 'test_type': case 'test_order': case 'test_arithmetic': return this.test(step, this.steps.metAt(at));
      case 'evaluate': return b.write(step.to, evaluate(b, step.expression));
      case 'invoke': return step.met === Met.Nothing ? b.exit(Guess.Modes) : this.surroundings.invoke(step);
      case 'allocate': return void (state.frame = { size: step.size, isPushed: false });
      case 'proceed': return proceed(b);
      case 'fail': return b.fail();
      case 'jump': return b.suspend(this.edgesTo(step.target));
      case 'get_level': return b.write(step.to, this.clauseLevel());
      case 'neck_cut': return cut(b, this.clauseLevel());
      case 'cut': return cut(b, b.read(step.level));
      case 'soft_cut': return softCut(b, b.read(step.level));
      case 'get_choice': return this.getChoice(step, at);
      case 'try_me_else': return this.tryBranch(step, at);
      case 'trust_me': return this.steps.metAt(at) === Met.Nothing ? this.exitToBranch(at) : undefined;
    }
  }

  private test(step: TestStep, met: Met): void {
    const { b } = this;
    if (met === Met.Nothing) return b.exit(Guess.Modes);
    const { calls } = b.state;
    // The interpreter makes the test again, which it cannot if that has drawn a random number.
    const hasNever = (outcome: Met): boolean => (met & outcome) === 0 && b.state.calls === calls;
    const fails = (condition: Node, truth: boolean): void => {
      if (step.otherwise === BACKTRACK) b.failIf(condition, truth);
      else if (hasNever(Met.Unbound)) b.guard(condition, !truth, Guess.Modes);
      else b.branch(condition, truth, () => b.edgeTo(this.edgesTo(step.otherwise)));
    };
    if (step.op === 'test_type') testType(b, step.type, b.read(step.from), fails);
    else if (step.op === 'test_order') {
      const [condition, truth] = testOrder(b, step.relation, b.read(step.left), b.read(step.right));
      fails(condition, !truth);
    } else {
      const [condition, truth] = compareNumbers(b, step.relation, [step.left, step.right]);
      fails(condition, !truth);
      if (b.block !== undefined) noteComparison(b, step.relation, [step.left, step.right]);
    }
    if (hasNever(Met.Bound)) b.exit(Guess.Modes);
    if (b.block !== undefined) this.dropNeedlessChoice();
  }

  /** A test that has passed may rule out the later clauses. */
  private dropNeedlessChoice(): void {
    const { state } = this.b;
    const { choices, activation } = state;
    if (choices.length !== activation.kept + 1 || openConditions(this.b, this.steps.live[state.at]).length > 0) return;
    const { armed, isRuledOut } = choices[activation.kept];
    // With a branch still to join, only some paths would lose it.
    if (armed === undefined && this.waiting.size === 0 && isRuledOut?.() === true) state.choices = choices.slice(0, -1);
  }

  private getChoice(step: InstructionOf<'get_choice'>, at: number): void {
    const { b, steps } = this;
    if (!this.ownsStack || this.surroundings.staysPending(steps, at))
      return b.write(step.to, new Level(b.state.choices.length, step));
    requireStack(b, steps.live[at]);
    pushPendingChoice(b);
    b.write(step.to, newestLevel(b));
  }

  private pendingBranch(position: number): Alternative {
    const { b, steps } = this;
    const alternative = new Alternative(b.state.copy(), b.newScope(), steps.positions[position], steps.live[position]);
    b.state.choices = [...b.state.choices, { alternative }];
    return alternative;
  }

  private tryBranch({ alternative }: InstructionOf<'try_me_else'>, at: number): void {
    const { b, steps } = this;
    const label = steps.positionOfLabel(alternative);
    if (!this.ownsStack || openConditions(b, steps.live[at]).length > 0)
      return void this.waiting.set(label, this.pendingBranch(label + 1));
    requireStack(b, steps.live[at]);
    pushBranch(b, this.surroundings.labelAt(steps, label + 1), steps.positions[label + 1], steps.live[label + 1]);
  }

  /** The interpreter must find the choice point that it is to pop. */
  private exitToBranch(at: number): void {
    if (this.b.state.exit === undefined) this.pendingBranch(at);
    this.b.exit(Guess.Modes);
  }
}
