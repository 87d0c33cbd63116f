// The heap and the cells that point into it, as they stand at a pause.
import type { Engine } from '../../runtime/core/engine.js';
import { Compound, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argumentsIndex, boxIndex, Header, indexOf, isAtom, isBox, isBoxHeader } from '../../vm/kernel/abi/cells.js';
import { isCompound, isListCell, isSmallInteger, isString, isStructure } from '../../vm/kernel/abi/cells.js';
import { isVariable, Size } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Inspection } from '../../vm/run/inspection.js';
import type { HeapCell, MachineCell, MachineRegister } from './trace.js';

const OLDEST_CELLS = 100;
const NEWEST_CELLS = 300;
const MAX_SUBTERMS = 24;
const MAX_CHARACTERS = 80;

export class HeapReader {
  /** The index of the cell whose address is 0. */
  base = 0;
  /** A functor looks like an integer, and only a pointer tells them apart. That may be gone by the next pause. */
  private known = new Map<number, { word: number; cell: HeapCell }>();

  /** The first cells are the goal's variables. */
  constructor(
    private readonly engine: Engine,
    private readonly machine: Inspection,
    private readonly names: readonly string[],
  ) {}

  register(name: string, cell: Cell): MachineRegister {
    const shown = { name, ...this.cell(cell) };
    if (!isVariable(cell) && !isCompound(cell) && !isBox(cell)) return shown;
    return { ...shown, term: this.show(this.term(cell, { left: MAX_SUBTERMS })) };
  }

  /** `roots` are the cells outside the heap. */
  cells(roots: readonly Cell[]): HeapCell[] {
    const words = this.window();
    const roles = this.roles([...roots, ...[...words.values()].filter((word) => word !== undefined)]);
    const known = new Map<number, { word: number; cell: HeapCell }>();
    for (const [index, contents] of words) {
      const word = this.machine.word(index);
      const address = index - this.base;
      const old = this.known.get(address);
      const role = roles.get(index);
      const isUnknown = contents === undefined || (isSmallInteger(word) && role === undefined);
      let cell: HeapCell;
      if (old?.word === word && (role === undefined || old.cell.tag !== 'RAW')) cell = old.cell;
      else if (isUnknown) cell = { address, tag: 'RAW', value: '' };
      else if (role === 'functor') cell = { address, tag: 'FUN', value: this.functor(word) };
      else cell = { address, ...this.cell(word), ...(address in this.names && { variable: this.names[address] }) };
      known.set(address, { word, cell });
    }
    this.known = known;
    return [...known.values()].map(({ cell }) => cell);
  }

  /** The words to show, by index. Those of a box are undefined. */
  private window(): Map<number, Cell | undefined> {
    const { machine, base } = this;
    const words = new Map<number, Cell | undefined>();
    let boxEnd = 0;
    for (let index = base; index < machine.heapTop; index++) {
      // A box may start just before the newest cells.
      const from = machine.heapTop - NEWEST_CELLS;
      if (index === base + OLDEST_CELLS) index = Math.max(index, from - Size.Box);
      const word = machine.word(index);
      if (index >= boxEnd && isBoxHeader(word)) boxEnd = index + Size.Box;
      if (index < base + OLDEST_CELLS || index >= from) words.set(index, index < boxEnd ? undefined : word);
    }
    return words;
  }

  private roles(pointers: readonly Cell[]): Map<number, 'functor' | 'cell'> {
    const roles = new Map<number, 'functor' | 'cell'>(this.names.map((_, i) => [this.base + i, 'cell']));
    for (const pointer of pointers) {
      if (isVariable(pointer)) roles.set(indexOf(pointer), 'cell');
      if (!isCompound(pointer)) continue;
      if (isStructure(pointer)) roles.set(indexOf(pointer), 'functor');
      const count = Math.min(this.engine.arityOf(pointer), NEWEST_CELLS);
      for (let i = 0; i < count; i++) roles.set(argumentsIndex(pointer) + i, 'cell');
    }
    return roles;
  }

  private cell(cell: Cell): MachineCell {
    if (isSmallInteger(cell)) return { tag: 'INT', value: String(cell >> 1) };
    if (isAtom(cell) || isString(cell)) return { tag: 'CON', value: this.show(this.term(cell, { left: 1 })) };
    if (isBox(cell)) return { tag: 'BOX', value: String(boxIndex(cell) - this.base) };
    if (!isVariable(cell) && !isCompound(cell)) return { tag: cell === Header.Attributes ? 'ATT' : 'RAW', value: '' };
    return {
      tag: isVariable(cell) ? 'REF' : isListCell(cell) ? 'LIS' : 'STR',
      value: String(indexOf(cell) - this.base),
    };
  }

  private functor(word: Cell): string {
    const { symbols } = this.engine;
    return `${this.show(symbols.text(symbols.functorName(word)))}/${symbols.functorArity(word)}`;
  }

  private show(term: Term): string {
    const text = this.engine.show(term);
    return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}...` : text;
  }

  /** The budget also ends a cyclic term. */
  private term(cell: Cell, budget: { left: number }): Term {
    const { engine, machine } = this;
    cell = engine.deref(cell);
    if (isVariable(cell)) return new Variable(this.names[indexOf(cell) - this.base] ?? `_${indexOf(cell) - this.base}`);
    if (isAtom(cell)) return engine.text(cell);
    if (isString(cell)) return new PrologString(engine.text(cell));
    if (!isCompound(cell)) return engine.numberOf(cell);
    if (--budget.left < 0) return '...';
    const args = Array.from({ length: Math.min(engine.arityOf(cell), MAX_SUBTERMS) }, (_, i) => {
      const index = argumentsIndex(cell) + i;
      return index < machine.heapTop ? this.term(machine.word(index), budget) : new Variable('?');
    });
    return new Compound(engine.nameOf(cell), args.length < engine.arityOf(cell) ? [...args, '...'] : args);
  }
}
