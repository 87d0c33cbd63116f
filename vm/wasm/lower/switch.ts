// A jump on a constant, a functor or a digest.
import type { FunctionBody } from '../encoding/function-body.js';
import { Opcode, OPCODES } from '../encoding/opcodes.js';

const MAX_SEQUENCE = 4;
/** A jump table may have this many entries for each case. */
const MAX_SPARSENESS = 8;

/** `tagBits` are those of a key that lie below its id or value. Control comes out of it if no key matches. */
export function writeSwitch(
  body: FunctionBody,
  pushKey: () => void,
  keys: readonly number[],
  targets: readonly number[],
  tagBits: number,
): void {
  const apply = (name: string, operand: number): void => {
    body.constant(operand);
    body.byte(OPCODES.get(name) as number);
  };
  const idOf = (index: number): number => keys[index] >> tagBits;
  const inSequence = (cases: readonly number[]): void => {
    for (const index of cases) {
      pushKey();
      apply('eq', keys[index]);
      body.branch(Opcode.BranchIf, targets[index]);
    }
  };
  const search = (cases: readonly number[]): void => {
    if (cases.length <= MAX_SEQUENCE) return inSequence(cases);
    const lowest = idOf(cases[0]);
    const span = idOf(cases[cases.length - 1]) - lowest + 1;
    const none = body.open(Opcode.Block);
    if (span > MAX_SPARSENESS * cases.length) {
      const half = cases.length >> 1;
      pushKey();
      apply('lt_s', keys[cases[half]]);
      body.open(Opcode.If);
      search(cases.slice(0, half));
      body.branch(Opcode.Branch, none);
      body.close();
      search(cases.slice(half));
    } else {
      const ids = [...new Set(cases.map(idOf))];
      const depths = new Map(ids.toReversed().map((id) => [id, body.open(Opcode.Block)]));
      pushKey();
      apply('shr_s', tagBits);
      apply('sub', lowest);
      body.branchByIndex(Array.from({ length: span + 1 }, (_, i) => depths.get(lowest + i) ?? none));
      for (const id of ids) {
        body.close();
        inSequence(cases.filter((index) => idOf(index) === id));
        body.branch(Opcode.Branch, none);
      }
    }
    body.close();
  };
  search([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
}
