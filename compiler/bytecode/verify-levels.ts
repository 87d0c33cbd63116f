// Checks that a cut goes to a choice point that is still there. A cut removes those that are newer than its own, so
// it ends the life of every level that was saved later. Levels and their copies are named by the position of their write.
import type { Instruction, Register } from '../../vm/code/instructions.js';
import { has, intersection, withMember } from './bit-set.js';
import type { BitSet } from './bit-set.js';
import { damaged } from './bytecode-error.js';
import { registerName } from './register-name.js';

/** That of the level that cuts the clause, which is older than any other. */
const CLAUSE_AGE = -1;

interface LevelWrite {
  readonly position: number;
  /** The position of the `get_choice` that saved the level first. */
  readonly age: number;
  /** Its choice point is that of a `try_me_else`. */
  readonly isBranch: boolean;
}

interface Writes {
  readonly write: LevelWrite;
  readonly earlier: Writes | undefined;
}

/** What holds on every path to an instruction. */
export interface Levels {
  /** The writes whose registers still hold a live level. */
  readonly live: BitSet;
  /** These, the latest first, and perhaps others. */
  readonly writes: Writes | undefined;
}

export const NO_LEVELS: Levels = { live: undefined, writes: undefined };

export const joinLevels = (a: Levels, b: Levels): Levels =>
  a === b ? a : { live: intersection(a.live, b.live), writes: a.writes };

export class LevelVerifier {
  private readonly writesTo = new Map<Register, LevelWrite[]>();
  private previous: Instruction | undefined;

  /** `holdsLevel` says whether a register was last given a level, on every path. */
  step(
    levels: Levels,
    instruction: Instruction,
    position: number,
    written: readonly Register[],
    holdsLevel: (register: Register) => boolean,
  ): Levels {
    const { op } = instruction;
    const isBranch = this.previous?.op === 'try_me_else';
    this.previous = instruction;
    const heldBy = (register: Register): LevelWrite | undefined =>
      holdsLevel(register) ? this.writesTo.get(register)?.findLast((old) => has(levels.live, old.position)) : undefined;
    if (op === 'neck_cut') return endNewer(levels, CLAUSE_AGE);
    if (op === 'cut' || op === 'soft_cut') {
      const level = heldBy(instruction.level);
      const name = registerName(instruction.level);
      if (level === undefined) throw damaged(`the choice point of the level in ${name} may be gone`);
      if (op === 'soft_cut' && !level.isBranch) throw damaged(`the level in ${name} is not that of a try_me_else`);
      return endNewer(levels, op === 'cut' ? level.age : level.age - 1);
    }
    let saved = op === 'get_variable' || op === 'put_value' ? heldBy(instruction.from) : undefined;
    if (op === 'get_level') saved = { position, age: CLAUSE_AGE, isBranch: false };
    if (op === 'get_choice') saved = { position, age: position, isBranch };
    for (const register of written) {
      const old = heldBy(register);
      if (old !== undefined) levels = { ...levels, live: withMember(levels.live, old.position, false) };
      if (saved === undefined) continue;
      const write = { ...saved, position };
      if (this.writesTo.get(register)?.push(write) === undefined) this.writesTo.set(register, [write]);
      levels = { live: withMember(levels.live, position, true), writes: { write, earlier: levels.writes } };
    }
    return levels;
  }
}

function endNewer({ live, writes }: Levels, age: number): Levels {
  const copiesOfOlder: LevelWrite[] = [];
  for (; writes !== undefined && writes.write.position > age; writes = writes.earlier) {
    if (writes.write.age > age) live = withMember(live, writes.write.position, false);
    else copiesOfOlder.push(writes.write);
  }
  for (const write of copiesOfOlder.reverse()) writes = { write, earlier: writes };
  return { live, writes };
}
