// Runs the postfix programs that library(clpb) makes of formulas, and hands diagrams back to it as lists of integers.
import { isSmallInteger, smallInteger, smallValue } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../../../core/views.js';
import { asInteger, asList, orThrow } from '../../kit.js';
import { Diagrams } from './diagrams.js';
import type { Diagram } from './diagrams.js';

/** In nodes. A table is not swept before it has this many. */
const FIRST_SWEEP = 1 << 18;

const integersOf = (engine: TermEngine, list: Cell): number[] =>
  orThrow(asList(engine, list)).map((cell) => orThrow(asInteger(engine, cell)));

/** The level, low and high of each node, which are numbered from 2, and then the root. */
export function listOf(table: Diagrams, root: Diagram): Cell {
  const cells: Cell[] = [];
  const last = table.fold<number>(root, [0, 1], (level, low, high) => {
    cells.push(smallInteger(level), smallInteger(low), smallInteger(high));
    return 1 + cells.length / 3;
  });
  cells.push(smallInteger(last));
  return table.engine.list(cells);
}

function readDiagram(table: Diagrams, list: Cell, make: Diagrams['node']): Diagram {
  const numbers = integersOf(table.engine, list);
  const nodes: Diagram[] = [0, 1];
  for (let at = 0; at + 3 < numbers.length; at += 3)
    nodes.push(make(numbers[at], nodes[numbers[at + 1]], nodes[numbers[at + 2]]));
  return nodes[numbers[numbers.length - 1]];
}

/** The bits of `truths` are the results for 1 and 1, 1 and 0, 0 and 1, and 0 and 0, from the highest. */
function connect(table: Diagrams, truths: number, left: Diagram, right: Diagram): Diagram {
  const branch = (bits: number): Diagram => table.choice(right, bits >> 1, bits & 1);
  return table.choice(left, branch(truths >> 2), branch(truths & 3));
}

/** `bounds` has the two ends of each range in which the number of true operands may lie. */
function cardinality(table: Diagrams, bounds: readonly number[], operands: Diagram[]): Diagram {
  let row: Diagram[] = new Array<Diagram>(operands.length + 1).fill(0);
  for (let at = 0; at < bounds.length; at += 2) row.fill(1, Math.max(bounds[at], 0), Math.max(bounds[at + 1] + 1, 0));
  // From some count on, more make no difference.
  while (row.length > 1 && row[row.length - 1] === row[row.length - 2]) row.pop();
  // Each entry is the outcome of the operands so far, if that many of the others are true.
  operands
    .sort((a, b) => table.level[b] - table.level[a])
    .forEach((operand, done) => {
      const later = row;
      row = later
        .slice(0, operands.length - done)
        .map((ifFalse, count) => table.choice(operand, later[count + 1] ?? ifFalse, ifFalse));
    });
  return row[0];
}

function perform(table: Diagrams, instruction: Cell, stack: Diagram[]): Diagram {
  if (isSmallInteger(instruction)) return smallValue(instruction);
  const { engine } = table;
  const [first, second] = engine.args(instruction);
  switch (engine.nameOf(instruction)) {
    case 'variable':
      return table.variable(smallValue(first));
    case 'connect': {
      const [left, right] = stack.splice(-2);
      return connect(table, smallValue(first), left, right);
    }
    case 'exists': {
      const levels = new Set(integersOf(engine, first));
      return table.exists(stack.pop() as Diagram, (level) => levels.has(level));
    }
    case 'card':
      return cardinality(table, integersOf(engine, first), stack.splice(stack.length - smallValue(second)));
    case 'renamed': {
      const [old, fresh] = engine.args(second).map((list) => integersOf(engine, list));
      const levels = new Map(old.map((level, i) => [level, fresh[i]]));
      return readDiagram(table, first, (level, low, high) =>
        table.choice(table.variable(levels.get(level) ?? level), high, low),
      );
    }
    default:
      return readDiagram(table, first, (level, low, high) => table.node(level, low, high));
  }
}

export function runProgram(engine: TermEngine, program: Cell): [Diagrams, Diagram] {
  let table = new Diagrams(engine);
  let stack: Diagram[] = [];
  let sweepAt = FIRST_SWEEP;
  for (const instruction of orThrow(asList(engine, program))) {
    table.step();
    stack.push(perform(table, instruction, stack));
    if (table.size < sweepAt) continue;
    const [old, swept] = [table, new Diagrams(engine)];
    stack = stack.map((root) => old.fold<Diagram>(root, [0, 1], (level, low, high) => swept.node(level, low, high)));
    table = swept;
    sweepAt = Math.max(FIRST_SWEEP, 4 * table.size);
  }
  return [table, stack[0]];
}
