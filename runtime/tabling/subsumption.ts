// Answering a call from the table of a more general one.
import { isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area, Reg } from '../../vm/kernel/abi/layout.js';
import { loadImage } from '../../vm/terms/copy.js';
import { variablesOf } from '../../vm/terms/traverse.js';
import { presentVariant } from '../../vm/terms/variants.js';
import type { Engine } from '../core/engine.js';
import { listCells } from '../terms/arguments.js';
import { CallIndex, NO_KEY } from './call-index.js';
import type { Table, TabledPredicate } from './table.js';

const BYTES_PER_LISTING = 240;
const BYTES_PER_INDEXED_ANSWER = 48;
/** A table with so few answers is read whole. */
const FEW_ANSWERS = 16;

export interface GeneralCall {
  readonly table: Table;
  /** What the variables of its call stand for in the more specific one. */
  readonly template: Cell;
}

/** The entries of a complete table by the key of one value, in order. Under NO_KEY are those that may match any. */
type Column = Map<number, number[]>;

export class Subsumption {
  private readonly calls = new WeakMap<TabledPredicate, CallIndex<Table>>();
  /** The arguments of each offered call, as an image. The predicate keeps its symbols alive. */
  private readonly images = new WeakMap<Table, readonly number[]>();
  private readonly columns = new WeakMap<Table, Column[]>();

  constructor(private readonly engine: Engine) {}

  /** Offers a new table, whose call is in the X registers and is the present variant, to more specific calls. */
  offer(table: Table): void {
    const { predicate } = table;
    let index = this.calls.get(predicate);
    if (index === undefined) {
      this.calls.set(predicate, (index = new CallIndex(this.engine, predicate.procedure.arity, 'deepKey')));
    }
    const image = presentVariant(this.engine);
    this.images.set(table, image);
    table.charge(BYTES_PER_LISTING + 8 * image.length);
    table.listing = index.bucketFor(Area.X).add(table);
  }

  /** For the call in the X registers. A complete table is preferred, since waiting for one joins its component. */
  find(predicate: TabledPredicate): GeneralCall | undefined {
    const { engine } = this;
    let incomplete: Table | undefined;
    const index = this.calls.get(predicate);
    for (const table of index?.matching(index.keysAt(Area.X), true) ?? []) {
      const isUsable = table.isFinal || (incomplete === undefined && table.query === engine.mem[Reg.QueryId]);
      if (!isUsable || table.isDoomed || !this.subsumes(table)) continue;
      if (table.isFinal) return this.bind(table);
      incomplete = table;
    }
    return incomplete && this.bind(incomplete);
  }

  /** The entries of a complete table that may unify with a template, or nothing if all have to be tried. */
  candidates(table: Table, template: Cell): readonly number[] | undefined {
    const { engine } = this;
    if (table.count <= FEW_ANSWERS) return undefined;
    const values = listCells(engine, template);
    let fewest: readonly number[] | undefined;
    for (const [position, value] of values.entries()) {
      const key = engine.kernel.deepKey(0, value);
      if (key === NO_KEY) continue;
      const column = this.columnOf(table, position, values.length);
      const [keyed, open] = [column.get(key) ?? [], column.get(NO_KEY) ?? []];
      if (keyed.length + open.length >= (fewest?.length ?? table.count)) continue;
      fewest = open.length === 0 ? keyed : [...keyed, ...open].sort((a, b) => a - b);
      if (fewest.length <= FEW_ANSWERS) break;
    }
    return fewest;
  }

  private columnOf(table: Table, position: number, width: number): Column {
    const { engine } = this;
    let columns = this.columns.get(table);
    if (columns === undefined) this.columns.set(table, (columns = []));
    if (columns[position] !== undefined) return columns[position];
    table.charge(BYTES_PER_INDEXED_ANSWER * table.count);
    const column: Column = new Map();
    const { H } = engine;
    for (let entry = 0; entry < table.end; entry = table.after(entry), engine.H = H) {
      const values = Array.from({ length: width }, () => engine.variable());
      table.unify(entry, engine.list(values));
      const key = engine.kernel.deepKey(0, values[position]);
      if (column.get(key)?.push(entry) === undefined) column.set(key, [entry]);
    }
    return (columns[position] = column);
  }

  private subsumes(table: Table): boolean {
    const { engine } = this;
    const specific = this.argumentsOf(table);
    const variables = variablesOf(engine, specific);
    const general = engine.list(this.callOf(table));
    return engine.tentatively(() => {
      if (!engine.unify(general, specific)) return false;
      const values = variables.map((variable) => engine.deref(variable));
      return values.every(isVariable) && new Set(values).size === values.length;
    });
  }

  private bind(table: Table): GeneralCall {
    const { engine } = this;
    const general = engine.list(this.callOf(table));
    const template = engine.kernel.takeVariant(general, 0, true);
    engine.unify(general, this.argumentsOf(table));
    return { table, template };
  }

  private callOf(table: Table): Cell[] {
    const base = loadImage(this.engine, this.images.get(table) as readonly number[]);
    return [...this.engine.mem.subarray(base, base + table.predicate.procedure.arity)];
  }

  private argumentsOf({ predicate }: Table): Cell {
    return this.engine.list([...this.engine.mem.subarray(Area.X, Area.X + predicate.procedure.arity)]);
  }
}
