// Checks that the code of a clause keeps the rules on which the machine relies.
//
// Control only goes forward, so one pass is a complete dataflow analysis. It carries what holds on every path to the
// current instruction. A branch leaves a copy of that state waiting at its label, where the copies are joined.
// Code that nothing reaches has no state: only its form (operands, arguments and labels) is checked.
import { BACKTRACK, declarationOf, isPermanent, MAX_PREDICATE_ARITY, slotOf } from '../../vm/code/instructions.js';
import type { ClauseCode, Instruction, Label, Register } from '../../vm/code/instructions.js';
import { branchTarget, operand, OPERANDS, registersRead, registersWritten } from '../../vm/code/operands.js';
import { has, intersection, union, withMember } from './bit-set.js';
import type { BitSet } from './bit-set.js';
import { damaged, located } from './bytecode-error.js';
import { registerName } from './register-name.js';
import { joinLevels, LevelVerifier, NO_LEVELS } from './verify-levels.js';
import type { Levels } from './verify-levels.js';
import { checkOperands, checkRange, MAX_COUNT } from './verify-operands.js';

const NO_FRAME = -1;

/** Each register has two members in the set of its kind. */
const IS_WRITTEN = 0;
const IS_LEVEL = 1;

interface State {
  temporaries: BitSet;
  slots: BitSet;
  /** The slots written on any path. Backtracking restores no slot, so a second write could outlive its term. */
  spentSlots: BitSet;
  /** The size of the environment, or NO_FRAME. */
  frame: number;
  /** No `call` or `trust_me` has run, so the machine still knows the level that cuts the clause. */
  inNeck: boolean;
  levels: Levels;
}

/** The branches to a label that is still ahead. */
interface Arrival {
  state: State | undefined;
  /** The one branch is a `try_me_else`. */
  readonly isAlternative: boolean;
}

/** Throws a `BytecodeError` that names the first instruction to break a rule. */
export function verifyClause(code: ClauseCode, arity: number): void {
  checkRange('arity', arity, 0, MAX_PREDICATE_ARITY);
  const verifier = new Verifier(arity);
  let position = 0;
  try {
    for (; position < code.length; position++) verifier.step(code[position], position);
  } catch (error) {
    throw located(error, `instruction ${position + 1} (${code[position].op})`);
  }
  verifier.finish();
}

class Verifier {
  private state: State | undefined;
  private readonly ahead = new Map<Label, Arrival>();
  private readonly passed = new Set<Label>();
  private readonly levels = new LevelVerifier();
  private argumentsDue = 0;
  private trustDue = false;

  constructor(arity: number) {
    this.state = {
      temporaries: undefined,
      slots: undefined,
      spentSlots: undefined,
      frame: NO_FRAME,
      inNeck: true,
      levels: NO_LEVELS,
    };
    for (let register = 0; register < arity; register++) write(this.state, register, false);
  }

  step(instruction: Instruction, position: number): void {
    checkOperands(instruction);
    this.countArguments(instruction);
    if (this.trustDue !== (instruction.op === 'trust_me')) {
      throw damaged('trust_me belongs right after the label of a try_me_else, and only there');
    }
    this.trustDue = false;
    if (instruction.op === 'label') return this.arrive(instruction.id);
    if (this.state) {
      const before = { ...this.state };
      const written = moveRegisters(this.state, instruction);
      const holdsLevel = (register: Register): boolean => holds(before, register, IS_LEVEL);
      this.state.levels = this.levels.step(before.levels, instruction, position, written, holdsLevel);
      control(this.state, instruction);
    }
    const target = branchTarget(instruction);
    if (target !== BACKTRACK) this.branch(target, instruction.op === 'try_me_else');
    if (declarationOf(instruction.op).ends) this.state = undefined;
  }

  finish(): void {
    if (this.state || this.argumentsDue > 0 || this.trustDue) throw damaged('control runs off the end of the clause');
    for (const label of this.ahead.keys()) throw damaged(`label ${label} is missing`);
  }

  private countArguments(instruction: Instruction): void {
    if (instruction.op.startsWith('unify_')) {
      const count = instruction.op === 'unify_void' ? instruction.count : 1;
      checkRange('number', count, 1, MAX_COUNT);
      this.argumentsDue -= count;
      if (this.argumentsDue < 0) throw damaged('no structure has room for this argument');
    } else if (this.argumentsDue > 0) throw damaged('the structure before it lacks arguments');
    else if (instruction.op === 'get_list' || instruction.op === 'put_list') this.argumentsDue = 2;
    else if ('functor' in instruction) this.argumentsDue = instruction.functor.arity;
  }

  private branch(label: Label, isAlternative: boolean): void {
    if (this.passed.has(label)) throw damaged(`label ${label} lies behind`);
    const arrival = this.ahead.get(label);
    if (!arrival) this.ahead.set(label, { state: join(this.state, undefined), isAlternative });
    else if (isAlternative || arrival.isAlternative) throw sharedAlternative(label);
    else arrival.state = join(arrival.state, this.state);
  }

  private arrive(label: Label): void {
    checkRange('label', label, 1, MAX_COUNT);
    if (this.passed.has(label)) throw damaged(`label ${label} stands twice`);
    this.passed.add(label);
    const arrival = this.ahead.get(label);
    if (!arrival) return;
    this.ahead.delete(label);
    if (arrival.isAlternative && this.state) throw sharedAlternative(label);
    this.trustDue = arrival.isAlternative;
    this.state = join(this.state, arrival.state);
  }
}

function sharedAlternative(label: Label): Error {
  return damaged(`something besides one try_me_else reaches label ${label}`);
}

/** What holds on both paths, as a new state. */
function join(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b) return a ? { ...a } : b && { ...b };
  if (a.frame !== b.frame) throw damaged('paths with different environments meet');
  return {
    temporaries: intersection(a.temporaries, b.temporaries),
    slots: intersection(a.slots, b.slots),
    spentSlots: union(a.spentSlots, b.spentSlots),
    frame: a.frame,
    inNeck: a.inNeck && b.inNeck,
    levels: joinLevels(a.levels, b.levels),
  };
}

/** Returns those that it writes. */
function moveRegisters(state: State, instruction: Instruction): Register[] {
  for (const register of registersRead(instruction)) {
    checkSlot(state, register);
    if (!holds(state, register, IS_WRITTEN))
      throw damaged(`${registerName(register)} may be read before it is written`);
  }
  for (const { field, kind } of OPERANDS[instruction.op]) {
    const register = operand(instruction, field) as Register;
    if (kind === 'level' && !holds(state, register, IS_LEVEL)) {
      throw damaged(`${registerName(register)} may not hold a cut level`);
    }
  }
  const isLevel = yieldsLevel(state, instruction);
  const spentBefore = state.spentSlots;
  const written = registersWritten(instruction);
  for (const register of written) {
    checkSlot(state, register);
    if (isPermanent(register)) {
      if (has(spentBefore, slotOf(register))) throw damaged(`${registerName(register)} may be written twice`);
      state.spentSlots = withMember(state.spentSlots, slotOf(register), true);
    }
    write(state, register, isLevel);
  }
  return written;
}

function yieldsLevel(state: State, instruction: Instruction): boolean {
  if (instruction.op === 'get_variable' || instruction.op === 'put_value') {
    return holds(state, instruction.from, IS_LEVEL);
  }
  return instruction.op === 'get_level' || instruction.op === 'get_choice';
}

function control(state: State, instruction: Instruction): void {
  switch (instruction.op) {
    case 'allocate':
      requireFrame(state, false);
      state.frame = instruction.size;
      break;
    case 'deallocate':
      requireFrame(state, true);
      state.frame = NO_FRAME;
      state.slots = state.spentSlots = undefined;
      break;
    case 'call':
    case 'trust_me':
      requireFrame(state, true);
      state.temporaries = undefined;
      state.inNeck = false;
      break;
    case 'try_me_else':
      requireFrame(state, true);
      break;
    case 'execute':
    case 'proceed':
      requireFrame(state, false);
      break;
    case 'neck_cut':
    case 'get_level':
      if (!state.inNeck) throw damaged('it comes after a call or trust_me');
  }
}

function requireFrame(state: State, wanted: boolean): void {
  if (wanted && state.frame === NO_FRAME) throw damaged('there is no environment');
  if (!wanted && state.frame !== NO_FRAME) throw damaged('an environment is still allocated');
}

function checkSlot(state: State, register: Register): void {
  if (isPermanent(register) && slotOf(register) >= state.frame) {
    throw damaged(`${registerName(register)} lies outside the environment`);
  }
}

function holds(state: State, register: Register, fact: number): boolean {
  return isPermanent(register)
    ? has(state.slots, 2 * slotOf(register) + fact)
    : has(state.temporaries, 2 * register + fact);
}

function write(state: State, register: Register, isLevel: boolean): void {
  if (isPermanent(register)) state.slots = written(state.slots, slotOf(register), isLevel);
  else state.temporaries = written(state.temporaries, register, isLevel);
}

function written(set: BitSet, index: number, isLevel: boolean): BitSet {
  return withMember(withMember(set, 2 * index + IS_WRITTEN, true), 2 * index + IS_LEVEL, isLevel);
}
