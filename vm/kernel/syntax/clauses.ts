// What the loader does to each clause that stays on the heap.
import { isCallable, isCompound, isVariable, Known, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Chain, Clause, Link } from '../abi/tables.js';
import { isConstruct } from '../control/bodies.js';
import { isEmpty, pop, push, startOf, truncate } from '../memory/buffers.js';
import { arg, arityOf, functorOf, headOf, tailOf } from '../memory/heap.js';
import { characterAtom } from '../memory/texts.js';
import { field, setWord } from '../memory/words.js';
import { scan } from '../terms/copy.js';
import { dropMarked, markedAt, markedCount } from '../terms/walk.js';
import { Char } from '../text/characters.js';
import { addToJoin, beginPieces, join } from '../text/pieces.js';

/** Each of its goals is callable. It must be finite. */
function isPlainBody(body: Cell): boolean {
  push(Buffer.Pending, body);
  while (!isEmpty(Buffer.Pending)) {
    const goal = pop(Buffer.Pending);
    if (isConstruct(goal)) {
      push(Buffer.Pending, arg(goal, 1));
      push(Buffer.Pending, arg(goal, 0));
    } else if (!isCallable(goal)) {
      truncate(Buffer.Pending, 0);
      return false;
    }
  }
  return true;
}

function nameOf(variable: Cell, names: Cell): Cell {
  for (; names !== Known.Nil; names = tailOf(names)) {
    if (arg(headOf(names), 1) === variable) return arg(headOf(names), 0);
  }
  return characterAtom(Char.Underscore);
}

/**
 * Puts the image of a clause in the buffer Image. With `names`, a list of `Name = Variable`, it has the roots of
 * `Trait.HasSource`. It declines a body that needs changing or refusing, and a term that may be cyclic.
 */
export function writeImage(head: Cell, body: Cell, names: Cell): boolean {
  const arity = arityOf(head);
  truncate(Buffer.Image, 0);
  for (let i = 0; i < arity; i++) push(Buffer.Image, arg(head, i));
  push(Buffer.Image, body);
  if (names !== 0) for (let i = 0; i < 2; i++) push(Buffer.Image, Known.True);
  const isPlain = scan(Buffer.Image, 0, 0, 0) && isPlainBody(body);
  if (isPlain && names !== 0) {
    beginPieces();
    for (let i = 0; i < markedCount(); i++) {
      if (i > 0) addToJoin(characterAtom(Char.Space));
      addToJoin(nameOf(markedAt(i), names));
    }
    const written = join(Tag.String);
    setWord(startOf(Buffer.Image), arity + 1, written);
  }
  dropMarked();
  return isPlain;
}

/** False only if no clause has a first argument that could match the compound term. */
export function mayMatchFirst(table: Ref, term: Cell): boolean {
  const functor = functorOf(term);
  for (let clause = field(table, Chain.First); clause !== 0; clause = field(clause, Link.Next)) {
    const first = field(clause, Clause.Image);
    if (isVariable(first)) return true;
    if (!isCompound(first)) continue;
    if (functor === ((first & Tag.Mask) === Tag.List ? Known.ListFunctor : field(clause, Clause.Image + (first >> 3))))
      return true;
  }
  return false;
}
