// An environment as a term, `'$cont'(Kind, Marks, Value...)`, which a program may copy, store or damage.
//
// So it holds no address and no level that is taken on trust. Kind numbers what the host keeps of the frame, and Marks
// has an item for each condition that the frame is in.
import { argumentsIndex, isCallable, isCompound, isSmallInteger } from '../../../../../vm/kernel/abi/cells.js';
import { smallInteger, smallValue } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import { Construct, Frame, Woken } from '../../../../../vm/kernel/abi/layout.js';
import { Head, Stub } from '../../../../../vm/kernel/abi/opcodes.js';
import type { FrameShape } from '../../../../../vm/run/continuations.js';
import type { Engine } from '../../../../core/engine.js';
import { Continuations, isPermanent, slotOf } from '../../../kit.js';
import type { Place } from './frames.js';

const NAME = '$cont';
const FIRST_VALUE = 2;
const NO_LEVEL = smallInteger(0);
const CONSTRUCTS = new Set([',', ';', '|', '->', '*->']);
/** Among the saved registers of a construct that woken goals have interrupted. */
const [SOLVED_GOAL, SOLVED_CONTEXT] = [2, 4];

export interface Kind {
  readonly number: number;
  readonly shape: FrameShape;
  readonly functor: Cell;
  /** The live slots or, under woken goals, the saved registers. A value of the program's is undefined. */
  readonly words: readonly (Cell | undefined)[];
  /** The functor of the term of the saved registers. */
  readonly saved: Cell;
  /** Its first value is a body, which the kernel runs unchecked. */
  readonly hasBody: boolean;
}

const isConstruct = ({ isWake, position }: FrameShape): boolean =>
  !isWake && position >= Stub.Conjoin && position <= Stub.SoftThen;

const isSolving = ({ isWake, position }: FrameShape): boolean => isWake && position === Stub.Solve + 4 * Head.Enter;

export class FrameTerms {
  private readonly kinds: Kind[] = [];
  /** By the header in whose module a body is called, or 0. */
  private readonly byShape = new Map<FrameShape, Map<number, Kind>>();

  constructor(private readonly engine: Engine) {
    engine.symbolRoots.add((mark) => mark(this.kinds.map(({ functor }) => functor)));
  }

  termOf({ frame, shape }: Place, marks: Cell): Cell {
    const { engine } = this;
    const saved = shape.isWake ? engine.mem[frame + Woken.Saved] : 0;
    const cells = shape.isWake ? engine.args(saved) : shape.slots.map((slot) => engine.mem[frame + slot]);
    const kind = this.kindFor(shape, cells, saved);
    const term = engine.openCompound(kind.functor);
    const { mem } = engine;
    let at = argumentsIndex(term);
    mem[at++] = smallInteger(kind.number);
    mem[at++] = marks;
    for (let i = 0; i < cells.length; i++) if (kind.words[i] === undefined) mem[at++] = cells[i];
    return term;
  }

  /** Undefined if no frame could have given the term. */
  kindOf(term: Cell): Kind | undefined {
    const { engine } = this;
    if (!isCompound(term) || engine.arityOf(term) < FIRST_VALUE || !isSmallInteger(engine.arg(term, 0)))
      return undefined;
    const kind = this.kinds[smallValue(engine.arg(term, 0))] as Kind | undefined;
    if (kind?.functor !== engine.functorOf(term)) return undefined;
    return kind.hasBody && !this.isBody(engine.arg(term, FIRST_VALUE)) ? undefined : kind;
  }

  /** A return goes on in the frame. Its cuts keep every choice point that there is now. */
  push({ shape, words, saved }: Kind, term: Cell): void {
    const { engine } = this;
    const registers = shape.isWake ? engine.openCompound(saved) : 0;
    const start = shape.isWake ? argumentsIndex(registers) : engine.allocate(words.length);
    const { mem } = engine;
    for (let i = 0, at = argumentsIndex(term) + FIRST_VALUE; i < words.length; i++)
      mem[start + i] = words[i] ?? mem[at++];
    const end = shape.isWake ? engine.allocate(1) + 1 : start + words.length;
    if (shape.isWake) engine.mem[end - 1] = registers;
    engine.state(Continuations).restore([shape], end, () => {});
  }

  private kindFor(shape: FrameShape, cells: readonly Cell[], saved: Cell): Kind {
    const { engine } = this;
    const contextAt = isConstruct(shape) ? Construct.Context - Frame.Slots : isSolving(shape) ? SOLVED_CONTEXT : -1;
    const context = contextAt < 0 ? 0 : cells[contextAt];
    let kinds = this.byShape.get(shape);
    if (kinds === undefined) this.byShape.set(shape, (kinds = new Map()));
    let kind = kinds.get(context);
    if (kind !== undefined) return kind;
    const levels = shape.levels.filter(isPermanent).map((level) => Frame.Slots + slotOf(level));
    const words = cells.map((cell, i) => {
      if (i === contextAt) return cell;
      // The saved registers are a level, and then the address and the value of each.
      if (shape.isWake) return i >= SOLVED_GOAL && i % 2 === 0 ? undefined : cell;
      return levels.includes(shape.slots[i]) ? NO_LEVEL : undefined;
    });
    kind = {
      number: this.kinds.length,
      shape,
      functor: engine.functor(NAME, FIRST_VALUE + words.filter((word) => word === undefined).length),
      words,
      saved: shape.isWake ? engine.functorOf(saved) : 0,
      hasBody: contextAt >= 0,
    };
    this.kinds.push(kind);
    kinds.set(context, kind);
    return kind;
  }

  private isBody(body: Cell): boolean {
    const { engine } = this;
    const seen = new Set<Cell>();
    for (const pending = [body]; pending.length > 0;) {
      const goal = pending.pop() as Cell;
      if (!isCallable(goal)) return false;
      if (engine.arityOf(goal) !== 2 || !CONSTRUCTS.has(engine.nameOf(goal)) || seen.has(goal)) continue;
      seen.add(goal);
      pending.push(engine.arg(goal, 0), engine.arg(goal, 1));
    }
    return true;
  }
}
