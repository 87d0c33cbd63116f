import type { leastModel } from 'wambat/tools';
import { inPortions, shortened } from '../../page/bounded.js';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { readingSection, section, table, verdict } from './parts.js';

const ATOMS_AT_ONCE = 60;
const LONGEST_ATOM = 200;

const atomList = (atoms: readonly string[]): Child =>
  inPortions(
    html('ul', { class: 'logic-atoms code' }),
    atoms,
    (atom) => html('li', {}, shortened(atom, LONGEST_ATOM)),
    ATOMS_AT_ONCE,
  );

export function showLeastModel({ reading, rounds, end, summary }: ReturnType<typeof leastModel>): Child {
  const sizeAfter = (count: number): number => rounds.slice(0, count).reduce((sum, { length }) => sum + length, 0);
  const added = [[], ...rounds, ...(end === 'fixpoint' ? [[]] : [])];
  return [
    verdict(end === 'fixpoint' ? 'good' : 'open', summary),
    reading && readingSection(reading),
    section(
      'Rounds',
      table(['Round', 'Adds', 'Size'], added, (atoms, index) => [
        `T↑${index}`,
        atoms.length === 0 ? html('span', { class: 'faint' }, 'nothing') : atomList(atoms),
        sizeAfter(index),
      ]),
    ),
  ];
}
