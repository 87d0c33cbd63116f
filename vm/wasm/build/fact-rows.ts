// Facts of constants that backtracking goes through one by one stay data. Each has a label, which finds its row, and one
// piece of code serves them all: it is small, and the processor can foresee the jump to it.
import { Choice, Reg } from '../../kernel/abi/layout.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { constantCell } from '../../link/constants.js';
import { Block, LABEL_PARAMETER, Type } from '../ir/graph.js';
import type { Label } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { WORD } from './builder.js';
import type { Builder } from './builder.js';
import { proceed } from './calls.js';
import { labelValue } from './stack.js';
import type { Activation } from './state.js';
import type { Steps } from './steps.js';
import { unify } from './unify.js';

/** Fewer are quicker as code. */
const MIN_ROWS = 3;

export class FactRows {
  private readonly block = new Block();
  /** By the number of the label in its graph: whether another follows, and the arguments. */
  private readonly rows: Cell[][] = [];

  constructor(private readonly b: Builder) {}

  private cellsOf({ code }: Steps, arity: number): Cell[] | undefined {
    const cells = code
      .slice(0, arity)
      .flatMap((each, i) =>
        each.op === 'get_constant' && each.from === i
          ? (constantCell(this.b.sources.machine, each.constant) ?? [])
          : [],
      );
    return cells.length === arity && code[arity].op === 'proceed' ? cells : undefined;
  }

  /** The label that tries those clauses and nothing after them, if all are such facts. */
  labelFor(clauses: readonly number[]): Label | undefined {
    const { graph, state } = this.b;
    const { source } = state.activation;
    const facts: Cell[][] = [];
    for (const clause of clauses.length < MIN_ROWS ? [] : clauses) {
      const cells = this.cellsOf(source.clauses[clause], source.predicate.arity);
      if (cells === undefined) return undefined;
      facts.push(cells);
    }
    const first = graph.labels.length;
    facts.forEach((cells, i) => {
      this.rows[first + i] = [Number(i < facts.length - 1), ...cells];
      graph.labels.push({
        kind: 'alternative',
        position: source.linked.retries[clauses[i]],
        isShared: false,
        block: this.block,
        slot: 0,
      });
    });
    return graph.labels[first];
  }

  build(activation: Activation): void {
    const { b, rows } = this;
    if (rows.length === 0) return;
    const words = 1 + activation.source.predicate.arity;
    const table = b.sources.store(Array.from(rows, (row) => row ?? Array<Cell>(words).fill(0)).flat());
    b.startAt(b.graph.labels[rows.length - 1], activation);
    const label = b.parameter(this.block, LABEL_PARAMETER);
    const offset = b.op('mul', b.op('sub', label, labelValue(b.graph.labels[0])), WORD * words);
    const row = b.op('add', b.get(Reg.Store), offset);
    const choice = b.get(Reg.B);
    const [hasNext, ...cells] = Array.from({ length: words }, (_, i) => b.emit(OP.loadStack, [row], table + WORD * i));
    const args = cells.map((_, i) => b.emit(OP.loadStack, [choice], WORD * (Choice.Arguments + i)));
    b.set(Reg.B, b.select(hasNext, choice, b.emit(OP.loadStack, [choice], WORD * Choice.Previous)));
    b.emit(OP.storeStack, [choice, b.op('add', label, 1)], WORD * Choice.Alternative);
    args.forEach((argument, i) => unify(b, argument, b.typed(cells[i], Type.Word)));
    proceed(b);
  }
}
