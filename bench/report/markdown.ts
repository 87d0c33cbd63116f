/** A comparison as Markdown: the table of ratios, and the sentences beneath it. */
import { Failure } from '../process.js';
import { baselineOf, meanRatio, speedRatio, worstRatio, type Comparison, type Row } from './comparison.js';
import { duration, failureNote, figure, paragraphs, table } from './format.js';

export function comparisonMarkdown(comparison: Comparison): string {
  const { title, columns, rows } = comparison;
  const baseline = baselineOf(comparison);
  const body = rows.map((row) => [row.name, ...columns.map((_, column) => cellText(row, column, baseline))]);
  body.push(...summaryRows(comparison, baseline, ''), ...groupRows(comparison, baseline));
  return paragraphs(
    `## ${title}`,
    `Speed relative to \`${columns[baseline].label}\`, whose own time is shown. Higher is faster.`,
    table(['', ...columns.map((column) => column.label)], body),
    groupNote(comparison),
    headline(comparison),
    againstNoJit(comparison),
    ...rows.map((row) => lips(comparison, row)),
    rows.flatMap((row) => failureNotes(comparison, row)).join('\n'),
  );
}

function summaryRows(comparison: Comparison, baseline: number, suffix: string): string[][] {
  const { columns, rows } = comparison;
  if (rows.length < 2) return [];
  const means = columns.map((_, column) => meanText(comparison, column, baseline) ?? '');
  const worst = columns.map((_, column) =>
    column === baseline ? '' : (worstText(comparison, column, baseline) ?? ''),
  );
  return [
    [`**geometric mean${suffix}**`, ...means],
    [`**worst row${suffix}**`, ...worst],
  ];
}

function groupMembers({ group, rows }: Comparison): Row[] {
  return rows.filter(({ name }) => group?.names.includes(name));
}

function groupRows(comparison: Comparison, baseline: number): string[][] {
  return summaryRows({ ...comparison, rows: groupMembers(comparison) }, baseline, ' of the group');
}

function groupNote(comparison: Comparison): string {
  const names = groupMembers(comparison).map(({ name }) => name);
  return names.length < 2 ? '' : `The group is ${comparison.group?.label}: ${names.join(', ')}.`;
}

function cellText(row: Row, column: number, baseline: number): string {
  const cell = row.cells[column];
  if (cell instanceof Failure) return cell.kind;
  const ratio = speedRatio(row, column, baseline);
  return column === baseline || ratio === undefined ? duration(cell) : figure(ratio);
}

function meanText(comparison: Comparison, column: number, baseline: number): string | undefined {
  const mean = meanRatio(comparison, column, baseline);
  if (mean === undefined) return undefined;
  const total = comparison.rows.length;
  return figure(mean.ratio) + (mean.rows < total ? ` (${mean.rows} of ${total})` : '');
}

function worstText(comparison: Comparison, column: number, baseline: number): string | undefined {
  const worst = worstRatio(comparison, column, baseline);
  return worst && `${figure(worst.ratio)} (${worst.name})`;
}

/** Below 1, translation cost some program more than it saved. */
function againstNoJit(comparison: Comparison): string {
  const [wambat, noJit] = ['wambat', 'no-jit'].map((id) => comparison.columns.findIndex((column) => column.id === id));
  if (wambat < 0 || noJit < 0 || comparison.rows.length < 2) return '';
  const worst = worstText(comparison, wambat, noJit);
  return worst === undefined ? '' : `wambat's worst speed relative to wambat --no-jit: ${worst}.`;
}

function headline(comparison: Comparison): string {
  const wambat = comparison.columns.findIndex((column) => column.id === 'wambat');
  if (wambat < 0 || comparison.columns.length < 3) return '';
  const ratios = comparison.columns.flatMap(({ label }, column) => {
    const mean = meanText(comparison, wambat, column);
    return column === wambat || mean === undefined ? [] : `${mean} times ${label}`;
  });
  return ratios.length === 0 ? '' : `wambat's speed, as a geometric mean: ${ratios.join('; ')}.`;
}

function lips({ columns }: Comparison, { name, cells, inferences }: Row): string {
  if (inferences === undefined) return '';
  const rates = cells.flatMap((ms, column) =>
    ms instanceof Failure ? [] : `${columns[column].label} ${figure(inferences / ms / 1000)}`,
  );
  return rates.length === 0 ? '' : `Millions of logical inferences a second (LIPS) on ${name}: ${rates.join('; ')}.`;
}

function failureNotes({ columns }: Comparison, { name, cells }: Row): string[] {
  return cells.flatMap((cell, column) =>
    cell instanceof Failure ? failureNote(`${name} on ${columns[column].label}`, cell) : [],
  );
}
