// From terms on the heap to JavaScript values.
//
// A compound term or a list becomes an object as soon as it is met, and gets its parts later. Each is converted once,
// so shared terms give shared objects and cyclic terms give cyclic ones.
import { DICT_NAME } from '../../vm/code/dict.js';
import { Float as PlainFloat } from '../../vm/code/term.js';
import { isAtom, isCompound, isListCell, isString, isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Heap } from '../../vm/memory/heap.js';
import { variableName } from '../../vm/terms/convert.js';
import { skipList } from '../../vm/terms/traverse.js';
import { Compound, Float, PrologString, Variable } from './terms.js';
import type { JsonValue, Value } from './types.js';

const BYTES_PER_PART = 8;
const JSON_ATOMS = new Map<string, JsonValue>(Object.entries({ true: true, false: false, null: null }));

/** Values from one reader share their variables. The heap must not change while it is in use. */
export class ValueReader {
  sawAttributes = false;
  readonly variables = new Map<Cell, Variable>();
  private readonly known = new Map<Cell, Value>();
  /** Arrays and objects that still hold the cells of their parts. */
  private readonly unfilled: (Value[] | Record<string, Value>)[] = [];
  private parts = 0;

  constructor(
    private readonly heap: Heap,
    private readonly wrapFloats: boolean,
    /** Its values are then of the type `JsonValue`. */
    private readonly isJson: boolean,
  ) {}

  /** Gives a name to a variable that has none yet. */
  name(cell: Cell, name: string): void {
    if (isVariable(cell) && !this.variables.has(cell)) this.variable(cell, name);
  }

  read(cell: Cell): Value {
    const value = this.shallow(this.heap.deref(cell));
    for (let parts = this.unfilled.pop(); parts !== undefined; parts = this.unfilled.pop()) {
      if (Array.isArray(parts)) for (let i = 0; i < parts.length; i++) parts[i] = this.shallow(parts[i] as Cell);
      else for (const key of Object.keys(parts)) parts[key] = this.shallow(parts[key] as Cell);
    }
    return value;
  }

  private shallow(cell: Cell): Value {
    const { heap } = this;
    if (isAtom(cell)) return cell === Known.Nil ? [] : this.atom(heap.text(cell));
    if (isVariable(cell)) return this.variables.get(cell) ?? this.variable(cell, variableName(cell));
    if (isCompound(cell)) return this.known.get(cell) ?? (isListCell(cell) ? this.list(cell) : this.compound(cell));
    if (isString(cell)) return this.isJson ? heap.text(cell) : new PrologString(heap.text(cell));
    const number = heap.numberOf(cell);
    if (!(number instanceof PlainFloat)) return number;
    return this.wrapFloats ? new Float(number.value) : number.value;
  }

  private atom(text: string): Value {
    return this.isJson && JSON_ATOMS.has(text) ? (JSON_ATOMS.get(text) as Value) : text;
  }

  private variable(cell: Cell, name: string): Value {
    this.sawAttributes ||= this.heap.isAttributed(cell);
    const variable = new Variable(name);
    this.variables.set(cell, variable);
    return variable;
  }

  private compound(cell: Cell): Value {
    const name = this.heap.nameOf(cell);
    const args = this.heap.args(cell);
    const object = name === DICT_NAME ? this.objectOf(args) : undefined;
    this.unfilled.push(object ?? args);
    return this.remember(cell, object ?? new Compound<Value>(name, args));
  }

  /** Takes the arguments of a dict. Undefined if an object cannot hold them all, as with the keys `1` and `'1'`. */
  private objectOf(args: Cell[]): Record<string, Value> | undefined {
    const { heap } = this;
    const object: Record<string, Value> = {};
    for (let i = 2; i < args.length; i += 2) {
      const key = args[i];
      const name = isAtom(key) ? heap.text(key) : heap.isInteger(key) ? String(heap.numberOf(key)) : undefined;
      if (name === undefined || Object.hasOwn(object, name)) return undefined;
      // An assignment to an inherited name, such as `__proto__`, would make no property.
      if (name in object) Object.defineProperty(object, name, { writable: true, enumerable: true, configurable: true });
      object[name] = args[i - 1];
    }
    return args.length % 2 === 1 ? object : undefined;
  }

  private list(list: Cell): Value {
    const { heap } = this;
    const { length, end } = skipList(heap, list);
    // Arrays cannot share their tails, so they may be far larger than the lists.
    heap.requireBytes(BYTES_PER_PART * (this.parts += length));
    if (end !== Known.Nil) {
      // A partial or cyclic list stays a chain of compound terms.
      for (let rest = list; isListCell(rest) && !this.known.has(rest); rest = heap.arg(rest, 1)) this.compound(rest);
      return this.known.get(list) as Value;
    }
    const items: Value[] = [];
    for (let rest = list; rest !== end; rest = heap.arg(rest, 1)) items.push(heap.arg(rest, 0));
    this.unfilled.push(items);
    return this.remember(list, items);
  }

  private remember(cell: Cell, value: Value): Value {
    this.known.set(cell, value);
    return value;
  }
}
