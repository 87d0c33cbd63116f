// What the constants of a graph stand for. The IR keeps only their bits, so a listing tells by where they are used.
import { Tag } from '../../kernel/abi/cells.js';
import { Area, Frame, Reg } from '../../kernel/abi/layout.js';
import { ValueType } from '../encoding/opcodes.js';
import type { Block, Graph, Node } from './graph.js';
import { OP } from './operations.js';

export type Meaning = 'number' | 'cell' | 'functor' | 'label' | 'outcome';

const GIVES_CELL = /^(deref.*|load|output|compare|longCell|level)$/;
const TAKES_CELLS =
  /^(deref.*|is|address|areApart|header|digest|functor|anyFunctor|arity|.*Of|bind|unify.*|assign|compare|identical|exit)$/;
const COMPARES = /^(eq|ne|[lg][te]_s|switch)$/;

const constantIn = (node: Node | undefined): number | undefined =>
  node?.operation === OP.constant && node.detail === undefined ? node.number : undefined;
const holdsTerms = (register: number): boolean => register >= Math.min(Area.X, Area.Scratch);

export class Meanings {
  private readonly cells = new Set<Node>();
  private readonly stored = new Map<Node, Meaning>();

  constructor({ blocks }: Graph) {
    for (const block of blocks) this.findTerms(block);
    const nodes = blocks.flatMap((block) => block.nodes);
    for (const node of nodes) {
      if (this.givesCell(node)) this.cells.add(node);
      if (node.operation === OP.jump)
        node.inputs.forEach((input, i) => this.cells.has(input) && this.cells.add(node.targets[0].phis[i]));
    }
    // A phi of constants is known only by its uses.
    for (const node of nodes.reverse())
      node.inputs.forEach((input, i) => {
        if (input.operation !== OP.constant && this.of(node, i) === 'cell') this.cells.add(input);
      });
  }

  /** That of input `i` of a node, or of the keys of a switch. */
  of(node: Node, i: number): Meaning {
    const { operation, inputs, number, targets } = node;
    const cellIf = (isCell: boolean): Meaning => (isCell ? 'cell' : 'number');
    if (COMPARES.test(operation.name)) {
      const [{ operation: first }] = inputs;
      if (first === OP.functor || first === OP.anyFunctor) return 'functor';
      if (first === OP.call) return 'outcome';
      return cellIf(first === OP.header || inputs.some((input) => this.cells.has(input)));
    }
    switch (operation) {
      case OP.call:
      case OP.tailCall:
      case OP.execute:
        return cellIf(i >= 2);
      case OP.return:
        return i === 0 ? 'outcome' : 'cell';
      case OP.jump:
        return cellIf(this.cells.has(targets[0].phis[i]));
      case OP.set:
        return number === Reg.CP ? 'label' : cellIf(holdsTerms(number));
      case OP.store:
        // Only an odd word may be either an integer or a functor.
        return i === 0 ? 'number' : (this.stored.get(node) ?? cellIf((constantIn(inputs[1]) ?? 0) % 2 === 0));
      case OP.overwrite:
        return cellIf(i === 1);
      case OP.storeStack:
        return i === 0 ? 'number' : number < 4 * Frame.Slots ? 'label' : 'cell';
      default:
        return cellIf(operation.name === 'select' ? i < 2 && this.cells.has(node) : TAKES_CELLS.test(operation.name));
    }
  }

  private givesCell({ operation, inputs: [a, b], number, type }: Node): boolean {
    if (type !== ValueType.I32) return false;
    if (operation === OP.parameter) return number >= 2;
    if (operation === OP.get) return holdsTerms(number);
    if (operation === OP.loadStack) return number >= 4 * Frame.Slots;
    if (operation.name === 'or')
      return a.operation.name === 'shl' && constantIn(a.inputs[1]) === 1 && constantIn(b) === 1;
    if (operation.name === 'add' || operation.name === 'sub')
      return this.cells.has(a) && (constantIn(b) ?? 0) % 2 === 0;
    return GIVES_CELL.test(operation.name);
  }

  /** A new term's words are stored in the block that then adds its offset and its tag to H. */
  private findTerms({ nodes }: Block): void {
    const stores = new Map<Node, Map<number, Node>>();
    for (const node of nodes) {
      const { operation, inputs, number } = node;
      if (operation === OP.store) {
        const [heap] = inputs[0].inputs;
        stores.set(heap, (stores.get(heap) ?? new Map<number, Node>()).set(number / 4, node));
      }
      const [words, pointer] = [stores.get(inputs[0]), constantIn(inputs[1])];
      if (operation.name !== 'add' || words === undefined || pointer === undefined) continue;
      const [start, tag] = [pointer >> 3, pointer & Tag.Mask];
      const functor = tag === Tag.Structure ? constantIn(words.get(start)?.inputs[1]) : undefined;
      const size = functor !== undefined ? 1 + ((functor >> 1) & 255) : tag === Tag.List ? 2 : 0;
      for (let i = 0; i < size; i++) {
        const store = words.get(start + i);
        if (store !== undefined) this.stored.set(store, i === 0 && functor !== undefined ? 'functor' : 'cell');
      }
    }
  }
}
