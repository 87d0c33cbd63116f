// A jump on the constant, the functor or the box of a term.
import { Tag } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { and, eq, load, lt, sar, select, sub, xor } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody } from '../encoding/function-body.js';
import { addressOf, boxAddress, functorOf, hasTag, isBoxed, WORD } from '../idioms.js';

const MAX_SEQUENCE = 4;
/** A jump table may have this many entries for each case. */
const MAX_SPARSENESS = 8;

export interface Shape {
  /** A constant, a functor, or a digest of a box. Boxes with the same digest may still differ. */
  readonly key: Cell;
  readonly tag: Tag.List | Tag.Structure | Tag.Box | undefined;
}

export interface Case {
  readonly shape: Shape;
  /** Control must not come out of it. */
  emit(): void;
}

const digestAt = (box: Expr): Expr => xor(load(box, WORD), load(box, 2 * WORD));

export function matchesShape(cell: Expr, { key, tag }: Shape): Expr {
  if (tag === undefined) return eq(cell, key);
  if (tag === Tag.Box) return and(isBoxed(cell), eq(digestAt(select(isBoxed(cell), boxAddress(cell), 0)), key));
  return tag === Tag.List ? hasTag(cell, tag) : eq(load(select(hasTag(cell, tag), addressOf(cell, tag), 0)), key);
}

/** Takes a dereferenced cell. Control comes out of it if no case matches. */
export function emitSwitch(f: FunctionBody, cell: Expr, cases: readonly Case[]): void {
  const having = (tag: Shape['tag']): Case[] =>
    cases.filter(({ shape }) => shape.tag === tag).sort((a, b) => a.shape.key - b.shape.key);
  for (const { emit } of having(Tag.List)) f.if(hasTag(cell, Tag.List), emit);
  const structures = having(Tag.Structure);
  if (structures.length > 0) f.if(hasTag(cell, Tag.Structure), () => search(f, f.let(functorOf(cell)), structures, 9));
  const boxes = having(Tag.Box);
  if (boxes.length > 0) f.if(isBoxed(cell), () => search(f, f.let(digestAt(boxAddress(cell))), boxes, 0));
  const constants = having(undefined);
  search(
    f,
    cell,
    constants.filter(({ shape }) => (shape.key & 1) === 0),
    6,
  );
  search(
    f,
    cell,
    constants.filter(({ shape }) => (shape.key & 1) === 1),
    1,
  );
}

/** The cases are in order. `tagBits` are those of a key that lie below its id or value. */
function search(f: FunctionBody, key: Expr, cases: readonly Case[], tagBits: number): void {
  const inSequence = (some: readonly Case[]): void => some.forEach(({ shape, emit }) => f.if(eq(key, shape.key), emit));
  if (cases.length <= MAX_SEQUENCE) return inSequence(cases);
  const idOf = ({ shape }: Case): number => shape.key >> tagBits;
  const lowest = idOf(cases[0]);
  const span = idOf(cases[cases.length - 1]) - lowest + 1;
  if (span > MAX_SPARSENESS * cases.length) {
    const half = cases.length >> 1;
    const within = (some: readonly Case[]) => (): void => search(f, key, some, tagBits);
    return f.if(lt(key, cases[half].shape.key), within(cases.slice(0, half)), within(cases.slice(half)));
  }
  f.block((none) => {
    const ids = [...new Set(cases.map(idOf))];
    const targets = new Map([...ids].reverse().map((id) => [id, f.open()]));
    f.branchByIndex(
      sub(sar(key, tagBits), lowest),
      Array.from({ length: span + 1 }, (_, i) => targets.get(lowest + i) ?? none),
    );
    for (const id of ids) {
      f.close();
      inSequence(cases.filter((candidate) => idOf(candidate) === id));
      f.branch(none);
    }
  });
}
