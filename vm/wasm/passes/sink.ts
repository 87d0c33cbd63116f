// Keeps new variables, structures and numbers off the heap until something needs a cell. One that is only matched or
// given a value never gets there, and the rest are built after the tests that might have failed.
import { Header, Known, Size, Tag } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import type { Builder } from '../build/builder.js';
import { Obstacle } from '../build/state.js';
import { follow, Fresh, Level, Structure, Unboxed } from '../build/values.js';
import type { Value } from '../build/values.js';
import { ValueType } from '../encoding/opcodes.js';
import { Node, Type } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { isConstant, typeOfFunctor } from './fold.js';

/** Larger ones would make every exit large. */
const MAX_LAZY_WORDS = 48;

export function newVariable(b: Builder): Value {
  const variable = new Fresh(b.facts.scope);
  return b.sources.runs('sink') ? variable : cellOf(b, variable);
}

function lazyWords(value: Value): number {
  value = follow(value);
  return value instanceof Structure ? value.args.reduce<number>((sum, each) => sum + 1 + lazyWords(each), 1) : 0;
}

export function newStructure(b: Builder, functor: Cell, args: readonly Value[]): Value {
  const structure = new Structure(b.facts.scope, functor, args);
  return b.sources.runs('sink') && lazyWords(structure) <= MAX_LAZY_WORDS ? structure : cellOf(b, structure);
}

/** Puts on the heap what is not there yet. */
export function cellOf(b: Builder, value: Value): Node {
  value = follow(value);
  if (value instanceof Node) return b.facts.simplest(value);
  if (value instanceof Level) return levelCell(b, value);
  if (value instanceof Structure) return build(b, value);
  if (value instanceof Unboxed) return box(b, value);
  const variable = value as Fresh;
  if (variable.home !== undefined) return bear(b, variable, variable.home);
  const offset = b.allocate(1);
  const cell = b.heapCell(offset);
  b.storeOnHeap(offset, cell);
  return bear(b, variable, cell);
}

function bear(b: Builder, variable: Fresh, cell: Node): Node {
  b.bindLazily(variable, b.typed(cell, Type.Reference));
  return b.facts.note(OP.deref, cell, undefined, 0, b.state.epoch, cell);
}

/** Before an assignment that backtracking does not undo, once its operands are cells. */
export function expectLastingChange(b: Builder): void {
  b.effects.lasts = true;
  if (b.state.hasBuiltLate && b.state.choices.length > 0) throw new Obstacle();
}

function levelCell(b: Builder, { kept, origin }: Level): Node {
  if (kept >= 0) throw new Obstacle(origin === undefined ? [] : [origin]);
  return b.state.entryLevel ?? newestLevel(b);
}

/** That of the newest choice point in memory. */
export const newestLevel = (b: Builder): Node => b.typed(b.emit(OP.level, [b.get(Reg.B)]), Type.Integer);

/** A variable is born in the word of its first occurrence. */
function build(b: Builder, structure: Structure): Node {
  const { functor, args } = structure;
  b.state.hasBuiltLate ||= structure.birthplace.depth <= (b.state.choices.at(-1)?.alternative.scope.depth ?? -1);
  const header = Number(functor !== Known.ListFunctor);
  const start = b.allocate(header + args.length);
  if (header === 1) b.storeOnHeap(start, b.constant(functor));
  const cells = args.map((argument, i) => {
    const value = follow(argument);
    const isBorn = value instanceof Fresh && value.home === undefined;
    const cell = isBorn ? bear(b, value, b.heapCell(start + header + i)) : cellOf(b, value);
    b.storeOnHeap(start + header + i, cell);
    return cell;
  });
  const cell = b.typed(b.heapCell(start, header === 1 ? Tag.Structure : Tag.List), typeOfFunctor(functor), functor);
  if (functor === Known.ColonFunctor && isConstant(cells[0])) {
    const { key, type } = b.facts.shapeOf(cells[1]);
    if (key !== 0 && (type === Type.Atom || type === Type.Structure)) cell.closure = { module: cells[0].number, key };
  }
  b.bindLazily(structure, cell);
  return cell;
}

/** An integer gets its box even if it turns out to be small. */
function box(b: Builder, number: Unboxed): Node {
  const { node } = number;
  const isFloat = node.type === ValueType.F64;
  const start = b.allocate(Size.Box);
  b.storeOnHeap(start, b.constant(isFloat ? Header.Float : Header.Long));
  b.storeOnHeap(start + 1, node);
  const pointer = b.op('or', b.op('shl', b.heapCell(start), 1), Tag.Box);
  const cell = isFloat ? b.typed(pointer, Type.Box) : b.typed(b.emit(OP.longCell, [node, pointer]), Type.Number);
  b.facts.note(isFloat ? OP.doubleOf : OP.longOf, cell, undefined, 0, 0, node);
  b.bindLazily(number, cell);
  return cell;
}
