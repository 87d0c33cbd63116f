// Takes environments off the stack as cells, and puts them back elsewhere.
//
// A continuation is a list of shapes, the innermost first, and the live slots of each in that order. What a shape
// needs to know it reads from the WAM code at its label. Two things in a frame refer to the stack that it came from:
//
// - Cut levels. A resumed frame gets a level that the resumer chooses, so a cut there prunes only what came since.
// - The choice point of an active `catch/3`. Its arguments follow the slots of that frame, and it is pushed again.
import { flowPoints, liveRegisters } from '../code/flow.js';
import { BACKTRACK, declarationOf, isPermanent, permanent, slotOf } from '../code/instructions.js';
import type { ClauseCode, Instruction, Register } from '../code/instructions.js';
import { branchTarget } from '../code/operands.js';
import { Head, Stub } from '../kernel/abi/opcodes.js';
import { instructionAt } from '../link/predicate.js';
import type { Block, Predicate } from '../link/predicate.js';
import { indexOf, isSmallInteger, smallInteger, smallValue } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Area, Choice, Construct, Frame, Reg, RuleLabel, Woken } from '../kernel/abi/layout.js';
import type { Machine } from './machine.js';

const CATCH_ARITY = 4;
const NO_LEVEL = smallInteger(0);
/** Where a construct goes on after woken goals, and the X register that has its level. */
const SOLVE = Stub.Solve + 4 * Head.Enter;
const SOLVED_LEVEL = 2;

export interface FrameShape {
  /** Where its code goes on. For the frame under woken goals, where the interrupted code does. */
  readonly position: number;
  readonly isWake: boolean;
  readonly isCatch: boolean;
  readonly owner: Predicate | undefined;
  readonly words: number;
  /** The offsets of the live slots. */
  readonly slots: readonly number[];
  /** The registers that a later cut reads. */
  readonly levels: readonly Register[];
  /** Those of them that end a condition, and those of these that end a soft one. */
  readonly commits: readonly Register[];
  readonly softCommits: readonly Register[];
  /** It is within a negation, or a condition that has an else branch. */
  readonly isCondition: boolean;
  /** No path leads to the end of its clause. */
  readonly mustFail: boolean;
}

export class Continuations {
  /** By position, negated for the frame under woken goals. Their blocks have been given to `keep`. */
  private readonly shapes = new Map<number, FrameShape>();

  constructor(
    private readonly machine: Machine,
    /** Keeps a block that a shape leads into from being freed. */
    private readonly keep = (block: Block): unknown => (block.pinned = true),
  ) {}

  /**
   * Appends the environments that are newer than a level. False if the bottom of a query comes first, since the
   * JavaScript under it cannot be captured.
   */
  capture(level: number, shapes: FrameShape[], cells: Cell[]): boolean {
    const { machine } = this;
    const { mem } = machine;
    let choice = machine.B;
    let label = mem[Reg.CP];
    for (let frame = machine.E; ; label = mem[frame + Frame.CP], frame = mem[frame + Frame.Previous] >>> 2) {
      if (frame > machine.stackEnd - level) return true;
      const shape = this.shapeOf(frame, label);
      if (shape === undefined) return false;
      shapes.push(shape);
      for (const slot of shape.slots) {
        // The level that `catch/3` noted must not match any in the new place, or it would not mark its exit.
        const cell = mem[frame + slot];
        cells.push(shape.isCatch && isSmallInteger(machine.deref(cell)) ? NO_LEVEL : cell);
      }
      if (!shape.isCatch) continue;
      while (choice < frame) choice = mem[choice + Choice.Previous] >>> 2;
      for (let i = 0; i < CATCH_ARITY; i++) cells.push(mem[choice + Choice.Arguments + i]);
    }
  }

  /**
   * Pushes captured environments, whose cells are on the heap just before `end`, so that a return goes on with them.
   * Then calls `finish`, and makes their cuts keep every choice point that there is after it.
   */
  restore(shapes: readonly FrameShape[], end: number, finish: () => void): void {
    const { machine } = this;
    let words = 0;
    for (const shape of shapes) words += shape.words + (shape.isCatch ? Choice.Arguments + CATCH_ARITY : 0);
    machine.requireMargins(0, words);
    const { mem } = machine;
    const levelWords: number[] = [];
    for (let i = shapes.length - 1; i >= 0; i--) {
      const { position, isWake, isCatch, slots, levels, words } = shapes[i];
      if (isCatch) {
        for (let j = CATCH_ARITY - 1; j >= 0; j--) mem[Area.X + j] = mem[--end];
        machine.pushChoice(mem[Reg.CatchAlternative]);
      }
      const frame = machine.stackTop - words;
      mem[frame + Frame.Previous] = mem[Reg.E];
      mem[frame + Frame.CP] = mem[Reg.CP];
      for (let j = slots.length - 1; j >= 0; j--) mem[frame + slots[j]] = mem[--end];
      machine.E = frame;
      mem[Reg.CP] = ~(isWake ? Stub.Resume : position);
      if (isWake) {
        mem[frame + Woken.Resume] = ~position;
        levelWords.push(...savedLevels(machine, frame, levels));
      } else for (const level of levels) if (isPermanent(level)) levelWords.push(frame + Frame.Slots + slotOf(level));
    }
    finish();
    for (const index of levelWords) machine.mem[index] = smallInteger(machine.level);
  }

  /** Of an environment whose code goes on at a label. Undefined at the bottom of a query. */
  shapeOf(frame: number, label: number): FrameShape | undefined {
    const { code, mem } = this.machine;
    const position = code.positionOf(label);
    if (position === Stub.Succeed) return undefined;
    const key = position === Stub.Resume ? -~mem[frame + Woken.Resume] : position;
    let shape = this.shapes.get(key);
    if (shape === undefined) this.shapes.set(key, (shape = this.describe(Math.abs(key), key < 0)));
    return shape;
  }

  private describe(position: number, isWake: boolean): FrameShape {
    const { code, mem } = this.machine;
    const block = code.blockAt(position);
    const slots: number[] = [];
    code.forEachLiveSlot(isWake ? Stub.Resume : position, (slot) => slots.push(Frame.Slots + slot));
    const common = { position, isWake, owner: block?.owner, slots, commits: [], softCommits: [] };
    if (!isWake && position >= Stub.Conjoin && position <= Stub.SoftThen) {
      const levels = [Construct.Level, Construct.Commit].map((word) => permanent(word - Frame.Slots));
      const isCondition = position === Stub.Then || position === Stub.SoftThen;
      const commits = position === Stub.Conjoin ? [] : levels.slice(1);
      const softCommits = position === Stub.SoftThen ? commits : [];
      return {
        ...common,
        isCatch: false,
        words: Construct.Size,
        levels,
        commits,
        softCommits,
        isCondition,
        mustFail: false,
      };
    }
    if (block?.isRule === true || block?.linked !== undefined) this.keep(block);
    if (block?.isRule === true && !isWake) {
      const label = code.ruleLabelAt(position);
      const levelsEnd = Frame.Slots + ((label % (1 << RuleLabel.SlotsShift)) >> RuleLabel.LevelsShift);
      const levels = slots.filter((slot) => slot < levelsEnd).map((slot) => permanent(slot - Frame.Slots));
      const soft = (label & RuleLabel.IsSoft) === 0 ? 0 : code.ruleLabelAt(position, 1);
      return {
        ...common,
        isCatch: false,
        words: Frame.Slots + (label >> RuleLabel.SlotsShift),
        levels,
        commits: levels.filter((level) => slotOf(level) > 0),
        softCommits: levels.filter((level) => ((soft >> slotOf(level)) & 1) === 1),
        isCondition: (label & RuleLabel.IsCondition) !== 0,
        mustFail: (label & RuleLabel.MustFail) !== 0,
      };
    }
    // Goals that were woken at a call or a return interrupted no clause, and a rule has no level in a register.
    if (block?.linked === undefined) {
      return {
        ...common,
        isCatch: false,
        words: Woken.Size,
        levels: position === SOLVE ? [SOLVED_LEVEL] : [],
        isCondition: false,
        mustFail: false,
      };
    }
    const { clause, at } = instructionAt(block.linked, position);
    const levels = liveRegisters(clause, (i) => i === at, levelsRead)[at];
    return {
      ...common,
      isCatch: !isWake && block.linked.retries[1] === mem[Reg.CatchAlternative],
      words: isWake ? Woken.Size : Frame.Slots + (flowPoints(clause)[at].frameSize as number),
      levels,
      commits: levels.filter((level) => savedBy(clause, at, level)?.op === 'get_choice'),
      softCommits: levels.filter((level) => clause[nextCut(clause, at, level)].op === 'soft_cut'),
      isCondition: levels.some((level) => guardsAlternative(clause, at, level)),
      mustFail: !canSucceed(clause, at),
    };
  }
}

/** The heap indexes at which the environment under woken goals has saved B0 and these X registers. */
function savedLevels(machine: Machine, frame: number, registers: readonly number[]): number[] {
  const { mem } = machine;
  const saved = mem[frame + Woken.Saved];
  const first = indexOf(saved) + 1;
  const indexes = [first];
  for (let at = first + machine.arityOf(saved) - 2; at > first; at -= 2) {
    if (registers.includes(smallValue(mem[at]) / 4 - Area.X)) indexes.push(at + 1);
  }
  return indexes;
}

function levelsRead(instruction: Instruction): Register[] {
  return instruction.op === 'cut' || instruction.op === 'soft_cut' ? [instruction.level] : [];
}

const nextCut = (clause: ClauseCode, at: number, level: Register): number =>
  clause.findIndex((instruction, i) => i >= at && levelsRead(instruction).includes(level));

const savedBy = (clause: ClauseCode, at: number, level: Register): Instruction | undefined =>
  clause.findLast((instruction, i) => i < at && 'to' in instruction && instruction.to === level);

/** Whether the level was saved beside a `try_me_else`, for a cut within its branch that is still to come. */
function guardsAlternative(clause: ClauseCode, at: number, level: Register): boolean {
  const cut = nextCut(clause, at, level);
  if (clause[cut].op === 'soft_cut') return true;
  const saved = clause.findLastIndex((instruction, i) => i < at && 'to' in instruction && instruction.to === level);
  const next = clause[saved + 1];
  if (clause[saved]?.op !== 'get_choice' || next.op !== 'try_me_else') return false;
  return clause.findIndex((instruction) => instruction.op === 'label' && instruction.id === next.alternative) > cut;
}

function canSucceed(clause: ClauseCode, at: number): boolean {
  const targets = new Set<number>();
  let reached = true;
  for (const instruction of clause.slice(at)) {
    if (instruction.op === 'label') reached ||= targets.has(instruction.id);
    if (!reached) continue;
    if (instruction.op === 'proceed' || instruction.op === 'execute') return true;
    if (branchTarget(instruction) !== BACKTRACK) targets.add(branchTarget(instruction));
    reached = declarationOf(instruction.op).ends !== true;
  }
  return false;
}
