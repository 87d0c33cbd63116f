// The keys of a clause's head, by their paths: see vm/kernel/database/keys.ts. They are read from its code.
import type { ClauseCode, Register } from '../code/instructions.js';
import { Compound } from '../code/term.js';
import type { Term } from '../code/term.js';
import { Known } from '../kernel/abi/cells.js';
import { Path } from '../kernel/abi/opcodes.js';
import type { Heap } from '../memory/heap.js';
import { constantKey } from './constants.js';

export type HeadKeys = ReadonlyMap<number, number>;

export const FIRST_ARGUMENT = 1;
const NO_PATH = 0;
const MAX_POSITION = (1 << Path.FieldBits) - 2;
const MAX_KEYS = 24;

/** NO_PATH beyond what a path can say. */
function inside(path: number, position: number): number {
  const depth = path < 1 << Path.ArgumentBits ? 0 : 1 + ((31 - Math.clz32(path >>> Path.ArgumentBits)) >> 2);
  if (path === NO_PATH || position > MAX_POSITION || depth === Path.MaxFields) return NO_PATH;
  return path | ((position + 1) << (Path.ArgumentBits + Path.FieldBits * depth));
}

export const argumentOfPath = (path: number): number => path & ((1 << Path.ArgumentBits) - 1);

/** Of all that it unifies before it does anything else. */
export function headKeys(heap: Heap, code: ClauseCode, arity: number): HeadKeys {
  const keys = new Map<number, number>();
  const paths = new Map<Register, number>();
  const pathOf = (register: Register): number =>
    paths.get(register) ?? (register >= 0 && register < arity ? FIRST_ARGUMENT + register : NO_PATH);
  const note = (path: number, constant: Term): void => {
    if (path === NO_PATH || keys.size >= MAX_KEYS) return;
    if (!(constant instanceof Compound)) return void keys.set(path, constantKey(heap, constant));
    keys.set(path, heap.functor(constant.name, constant.args.length));
    constant.args.slice(0, MAX_POSITION).forEach((argument, i) => note(inside(path, i), argument));
  };
  let parent = NO_PATH;
  let position = 0;
  for (const instruction of code) {
    const { op } = instruction;
    if (op === 'unify_variable') paths.set(instruction.to, inside(parent, position++));
    else if (op === 'unify_value') position++;
    else if (op === 'unify_void') position += instruction.count;
    else if (op === 'unify_constant') note(inside(parent, position++), instruction.constant);
    else if (op === 'get_variable' || op === 'put_value') paths.set(instruction.to, pathOf(instruction.from));
    else if (op === 'get_constant' || op === 'get_ground') note(pathOf(instruction.from), instruction.constant);
    else if (op === 'get_list' || op === 'get_structure') {
      parent = pathOf(instruction.from);
      position = 0;
      const key =
        op === 'get_list' ? Known.ListFunctor : heap.functor(instruction.functor.name, instruction.functor.arity);
      if (parent !== NO_PATH) keys.set(parent, key);
    } else if (op === 'get_level') paths.set(instruction.to, NO_PATH);
    else if (op !== 'get_value' && op !== 'allocate') break;
  }
  return keys;
}
