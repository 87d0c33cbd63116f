// What the results of the logic tools are made of.
import type { Reading, Unification } from 'wambat/tools';
import { inPortions, shortened } from '../../page/bounded.js';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';

export type Tone = 'good' | 'bad' | 'open' | 'plain';

const LONGEST_SMALL_SET = 200;

/** The tools speak of the command's options, which have other names here. */
const PAGE_NAMES: Readonly<Record<string, string>> = {
  '--vars': '“Variables”',
  '--free exists': '“Free variables: ∃”',
  '--steps': '“Rounds”',
  '--atoms': '“Atoms”',
  '--timeout': '“Time limit”',
  'explain prove': '“Refutation”',
};
const COMMAND_NAME = new RegExp(Object.keys(PAGE_NAMES).join('|'), 'g');

export const inPageWords = (text: string): string => text.replace(COMMAND_NAME, (name) => PAGE_NAMES[name]);

export const formula = (text: string): HTMLElement => html('code', {}, shortened(text));
export const tag = (text: string): HTMLElement => html('span', { class: 'logic-tag' }, shortened(text, 100));

/** A small one breaks between its members before it breaks inside one. */
export function setOf(items: readonly string[]): HTMLElement {
  const text = `{${items.join(', ')}}`;
  if (items.length < 2 || text.length > LONGEST_SMALL_SET) return formula(text);
  const member = (item: string, index: number): Child => [
    index > 0 && ' ',
    html('span', { class: 'logic-member' }, index === 0 && '{', item, index === items.length - 1 ? '}' : ','),
  ];
  return html('code', {}, items.map(member));
}

export const section = (title: string, ...children: Child[]): HTMLElement =>
  html('section', { 'aria-label': shortened(title, 100) }, html('h3', {}, shortened(title, 100)), children);

/** The first sentence of a tool's summary often starts with its verdict, as `valid: …` does. */
export function verdict(tone: Tone, summary: string, title?: string): HTMLElement {
  const text = shortened(inPageWords(summary));
  const [, lead = '', rest] =
    title === undefined ? (/^([^:;\n]+[:;\n])?(.*)$/s.exec(text) as string[]) : ['', title, ` ${text}`];
  return html('p', { class: `logic-verdict logic-${tone}` }, html('strong', {}, lead), rest);
}

export type Row = readonly [name: string, ...cells: Child[]];

/** Each row is headed by its name or number. Without `heads`, it is a plain list of names and values. */
export function table<Item>(
  heads: readonly string[] | undefined,
  items: readonly Item[],
  rowOf: (item: Item, index: number) => Row,
): HTMLElement {
  const body = html('tbody');
  const [, more] = inPortions(body, items, (item, index) => {
    const [name, ...cells] = rowOf(item, index);
    return html(
      'tr',
      {},
      html('th', { scope: 'row' }, shortened(name, 100)),
      cells.map((cell) => html('td', {}, cell)),
    );
  });
  const head =
    heads &&
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        heads.map((text) => html('th', { scope: 'col' }, text)),
      ),
    );
  return html('div', {}, html('table', { class: heads ? 'logic-steps' : 'logic-list' }, head, body), more);
}

export const list = (rows: readonly Row[]): HTMLElement => table(undefined, rows, (row) => row);

export function readingSection(reading: Reading | Unification['reading']): HTMLElement {
  const names = (title: string, all: readonly string[]): Row[] =>
    all.length === 0 ? [] : [[title, formula(all.join(', '))]];
  const isFormulas = 'formulas' in reading;
  const read = isFormulas
    ? reading.formulas.map(({ name, text, isClaim }): Row => [
        name,
        [formula(text), isClaim && reading.notation === 'TPTP' && [' ', tag('conjecture')]],
      ])
    : reading.parts.map((part, index): Row => [index === 0 ? 'input' : '', formula(part)]);
  const closed = (isFormulas ? reading.closed : []).map(({ quantifier, variables }): Row => [
    'free',
    [formula(variables.join(', ')), `, closed with ${quantifier}`],
  ]);
  return section(
    'How it was read',
    list([...read, ...names('variables', reading.variables), ...names('constants', reading.constants), ...closed]),
    inPortions(html('div'), reading.notes, (note) => html('p', { class: 'faint' }, shortened(inPageWords(note)))),
  );
}
