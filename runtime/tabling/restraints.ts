// Limits on the size of calls and answers, and on the number of answers.
import { compound } from '../../vm/code/term.js';
import { Fault, held } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { argumentsIndex, isCompound } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area } from '../../vm/kernel/abi/layout.js';
import type { Engine } from '../core/engine.js';
import { warnOnce } from '../messages/warnings.js';
import { TablingFlags } from './flags.js';
import type { Restraint, Tripwire } from './flags.js';
import type { Table, TabledPredicate } from './table.js';

/** The term with a new variable for each compound subterm after the first `size`, depth first; itself if it has none. */
function abstracted(engine: Engine, term: Cell, size: number): Cell {
  const { H } = engine;
  const root = engine.allocate(1);
  engine.mem[root] = term;
  let isCut = false;
  for (const places = [root]; places.length > 0;) {
    const place = places.pop() as number;
    const part = engine.deref(engine.mem[place]);
    if (!isCompound(part)) continue;
    let copy: Cell;
    if (size-- > 0) {
      copy = engine.openCompound(engine.functorOf(part));
      for (let i = engine.arityOf(part) - 1; i >= 0; i--) {
        engine.mem[argumentsIndex(copy) + i] = engine.arg(part, i);
        places.push(argumentsIndex(copy) + i);
      }
    } else {
      copy = engine.variable();
      isCut = true;
    }
    engine.mem[place] = copy;
  }
  if (isCut) return engine.mem[root];
  engine.H = H;
  return term;
}

/** As `abstracted`, with `size` for each argument. */
export function withAbstractedArguments(engine: Engine, term: Cell, size: number): Cell {
  if (!isCompound(term)) return term;
  const args = engine.args(term);
  const abstracts = args.map((argument) => abstracted(engine, argument, size));
  return abstracts.every((cell, i) => cell === args[i]) ? term : engine.compound(engine.nameOf(term), abstracts);
}

export class Restraints {
  private readonly answerCount: Restraint;
  private readonly callSize: Restraint;
  private readonly answerSize: Restraint;

  constructor(private readonly engine: Engine) {
    const { restraints } = engine.state(TablingFlags);
    this.answerCount = restraints.max_answers_for_subgoal;
    this.callSize = restraints.max_table_subgoal_size;
    this.answerSize = restraints.max_table_answer_size;
  }

  limitsCalls({ options }: TabledPredicate): boolean {
    return (options.subgoal_abstract ?? this.callSize.limit) !== Infinity;
  }

  /** If the call in the X registers is too large to have a table, makes a more general one and unifies the two. */
  abstractCall(predicate: TabledPredicate, isNegated: boolean): Outcome | undefined {
    const { engine, callSize } = this;
    const size = predicate.options.subgoal_abstract ?? callSize.limit;
    if (size === Infinity) return undefined;
    const { home, name, arity, metaArguments } = predicate.procedure;
    const args = [...engine.mem.subarray(Area.X, Area.X + arity)];
    // A goal whose module was abstracted would be qualified again, without end.
    const isKept = (i: number): boolean => predicate.moded.includes(i) || (size === 0 && metaArguments !== undefined);
    const abstracts = args.map((argument, i) => (isKept(i) ? argument : abstracted(engine, argument, size)));
    if (abstracts.every((cell, i) => cell === args[i])) return undefined;
    if (callSize.action !== 'abstract') return void this.trip('max_table_subgoal_size', callSize, predicate, args);
    if (isNegated) return undefined;
    const general = engine.compound(name, abstracts);
    const goal = engine.compound(',', [general, engine.compound('=', [general, engine.compound(name, args)])]);
    engine.mem[Area.X] = goal;
    return engine.tailCall(home.procedure('call', 1));
  }

  limitsAnswers({ options }: TabledPredicate): boolean {
    const size = options.answer_abstract ?? this.answerSize.limit;
    return size !== Infinity || (options.max_answers ?? this.answerCount.limit) !== Infinity;
  }

  /** The values to keep of those of an answer, or nothing if it is dropped. The same array if they are unchanged. */
  abstractAnswer(predicate: TabledPredicate, values: readonly Cell[]): readonly Cell[] | undefined {
    const { engine, answerSize } = this;
    const size = predicate.options.answer_abstract ?? answerSize.limit;
    if (size === Infinity) return values;
    const general = values.map((value) => withAbstractedArguments(engine, value, size));
    if (general.every((cell, i) => cell === values[i])) return values;
    if (answerSize.action === 'bounded_rationality') return general;
    if (answerSize.action === 'fail') return undefined;
    this.trip('max_table_answer_size', answerSize, predicate);
    return values;
  }

  /** Whether a new answer is one too many, so that the table ends instead. */
  isFull({ predicate, count }: Table): boolean {
    const { answerCount } = this;
    const own = predicate.options.max_answers;
    if (count < (own ?? answerCount.limit)) return false;
    if (own !== undefined || (answerCount.action !== 'error' && answerCount.action !== 'warning')) return true;
    if (count === answerCount.limit) this.trip('max_answers_for_subgoal', answerCount, predicate);
    return false;
  }

  /** The hook `prolog:tripwire/2` comes first. Without `args`, the goal in the report is the most general one. */
  private trip(wire: Tripwire, { action }: Restraint, { procedure }: TabledPredicate, args?: readonly Cell[]): void {
    const { engine } = this;
    const { home, name, arity } = procedure;
    const head = engine.compound(name, args ?? Array.from({ length: arity }, () => engine.variable()));
    const report = compound('tripwire', wire, compound(':', home.name, held(head)));
    const hooks = engine.modules.get('prolog');
    if (hooks?.find('tripwire', 2)?.isOwn === true && engine.solve(report, hooks, () => {})) return;
    if (action !== 'warning') throw new Fault(compound('resource_error', report));
    warnOnce(engine, `${engine.show(procedure.indicator)} has exceeded ${wire}`);
  }
}
