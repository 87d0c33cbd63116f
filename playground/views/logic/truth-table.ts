import type { truthTable, TruthTable } from 'wambat/tools';
import { shortened } from '../../page/bounded.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { counted } from '../../page/messages.js';
import { formula, list, readingSection, section, verdict } from './parts.js';

const ROWS_A_PAGE = 64;
const CELLS_A_PAGE = 4096;
/** A longer subformula has a number over its column, and is spelt out in a key. */
const LONGEST_HEAD = 32;

const FILTERS = { 'All rows': undefined, 'True rows': true, 'False rows': false } as const;

function pagedTable({ atoms, rows, results }: TruthTable, heads: readonly string[]): Child {
  const size = Math.max(1, Math.min(ROWS_A_PAGE, Math.floor(CELLS_A_PAGE / heads.length)));
  const classOf = (column: number): string =>
    `${column >= atoms.length ? 'logic-derived' : ''} ${column === heads.length - 1 ? 'logic-whole' : ''}`;
  const body = html('tbody');
  const count = html('span', { class: 'faint spacer', role: 'status' });
  let picked: number[] = [];
  let start = 0;

  const line = (row: number): HTMLElement =>
    html(
      'tr',
      {},
      html('th', { scope: 'row' }, row + 1),
      rows[row].map((value, column) => html('td', { class: `logic-${value} ${classOf(column)}` }, value ? 'T' : 'F')),
    );
  const turnTo = (to: number): void => {
    if (to < 0 || (to > 0 && to >= picked.length)) return;
    start = to;
    const page = picked.slice(start, start + size);
    fill(body, page.map(line));
    frame.scrollTop = 0;
    const part = page.length < picked.length ? `${start + 1}–${start + page.length} of ` : '';
    count.textContent = `${part}${counted(picked.length, 'row')}`;
    previous.ariaDisabled = String(start === 0);
    next.ariaDisabled = String(start + size >= picked.length);
  };
  const pick = (): void => {
    const wanted = FILTERS[filter.value as keyof typeof FILTERS];
    picked = [...rows.keys()].filter((row) => wanted === undefined || results[row] === wanted);
    turnTo(0);
  };

  const previous = button('Previous', () => turnTo(start - size));
  const next = button('Next', () => turnTo(start + size));
  const filters = Object.keys(FILTERS).map((name) => html('option', {}, name));
  const filter = html('select', { 'aria-label': 'Rows', onchange: pick }, filters);
  const columns = heads.map((head, column) => html('th', { scope: 'col', class: classOf(column) }, head));
  const frame = html(
    'div',
    { class: 'logic-frame logic-truth', role: 'group', 'aria-label': 'Rows of the table', tabindex: 0 },
    html('table', { class: 'code' }, html('thead', {}, html('tr', {}, html('td'), columns)), body),
  );
  pick();
  return [html('div', { class: 'toolbar' }, filter, count, rows.length > size && [previous, next]), frame];
}

export function showTruthTable(table: ReturnType<typeof truthTable>): Child {
  const { reading, atoms, columns, summary } = table;
  const long = columns.filter(({ length }) => length > LONGEST_HEAD);
  const heads = columns.map((column) => (long.includes(column) ? `#${long.indexOf(column) + 1}` : column));
  const hasClaim = reading.formulas.some(({ isClaim }) => isClaim);
  const tones = { valid: 'good', satisfiable: hasClaim ? 'bad' : 'plain', unsatisfiable: 'bad' } as const;
  return [
    verdict(tones[table.verdict], summary),
    readingSection(reading),
    section(
      'Truth table',
      pagedTable(table, [...atoms.map((atom) => shortened(atom, 100)), ...heads]),
      long.length > 0 && list(long.map((column, index) => [`#${index + 1}`, formula(column)])),
    ),
  ];
}
