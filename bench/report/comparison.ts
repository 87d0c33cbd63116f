/** A table of times, one row a program and one column a system, and the ratios that follow from it. */
import { attempt, Failure } from '../process.js';
import { duration } from './format.js';

export interface Column {
  id: string;
  label: string;
}

export interface Row {
  name: string;
  /** Milliseconds, in the order of the columns. */
  cells: (number | Failure)[];
  inferences?: number;
}

export interface Comparison {
  title: string;
  columns: Column[];
  rows: Row[];
  /** Rows that also get a mean and a worst row of their own. */
  group?: Group;
}

export interface Group {
  label: string;
  names: string[];
}

/** A geometric mean, over the rows where both systems have a time. */
export interface Mean {
  ratio: number;
  rows: number;
}

export interface Worst {
  ratio: number;
  name: string;
}

export function showProgress(name: string, step: string, result: string | Failure): void {
  console.error(`  ${name}, ${step}: ${result instanceof Failure ? result.kind : result}`);
}

export async function measureRow<C extends Column>(
  name: string,
  columns: C[],
  measure: (column: C) => Promise<number>,
): Promise<Row> {
  const cells = [];
  for (const column of columns) {
    const cell = await attempt(() => measure(column));
    showProgress(name, column.label, cell instanceof Failure ? cell : duration(cell));
    cells.push(cell);
  }
  return { name, cells };
}

/** The column that the others are relative to: swipl where it ran, and otherwise the first. */
export function baselineOf({ columns }: Comparison): number {
  const swipl = columns.findIndex((column) => column.id === 'swipl');
  return Math.max(swipl, 0);
}

/** How many times as fast one column is as another. */
export function speedRatio({ cells }: Row, column: number, baseline: number): number | undefined {
  const [time, baselineTime] = [cells[column], cells[baseline]];
  return time instanceof Failure || baselineTime instanceof Failure ? undefined : baselineTime / time;
}

export function meanRatio({ rows }: Comparison, column: number, baseline: number): Mean | undefined {
  const ratios = rows.flatMap((row) => speedRatio(row, column, baseline) ?? []);
  if (ratios.length === 0) return undefined;
  const logSum = ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0);
  return { ratio: Math.exp(logSum / ratios.length), rows: ratios.length };
}

/** The row in which one column does worst against another. */
export function worstRatio({ rows }: Comparison, column: number, baseline: number): Worst | undefined {
  const ratios = rows.flatMap((row) => {
    const ratio = speedRatio(row, column, baseline);
    return ratio === undefined ? [] : { ratio, name: row.name };
  });
  return ratios.sort((a, b) => a.ratio - b.ratio)[0];
}
