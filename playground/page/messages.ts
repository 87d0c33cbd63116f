// Errors and notes, with a link for each place in the program that they name.
import { button, html } from './dom.js';
import type { Child } from './dom.js';
import type { Workbench } from './view.js';

/** The name under which the engine and the tools know the editor's text. */
export const PROGRAM = 'program';
const PLACE = new RegExp(`(\\b${PROGRAM}:\\d+(?::\\d+)?)`);

export function withLinks(text: string, bench: Pick<Workbench, 'goTo'>): Child[] {
  return text.split(PLACE).map((part, index) => {
    if (index % 2 === 0) return part;
    const [line, column] = part.split(':').slice(1).map(Number);
    return button(`line ${line}`, () => bench.goTo(line, column), { class: 'link' });
  });
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** An error names its caller, which is no help if that is toplevel.pl or timing.pl. */
export const withoutOwnFrames = (message: string): string =>
  message.replace(/(?:, called from|\n +(?:in|called from)) (?:playground|'\$timing'):.*/g, '');

export const textOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const HALTED =
  'The program calls halt, so there is nothing to show here. ' +
  'Take out the halt, or the directive that leads to it.';

/** The engine and the tools have each their name for the query. The message points at the place, so it needs no column. */
const reworded = (message: string): string =>
  message.replace(/^(?:goal|query):\d+:\d+:/, 'In the query:').replace(/^The program has halted$/, HALTED);

export const errorBox = (error: unknown, bench: Pick<Workbench, 'goTo'>): HTMLElement =>
  html('div', { class: 'message error', role: 'alert' }, withLinks(reworded(textOf(error)), bench));

export const warningBox = (text: string, bench: Pick<Workbench, 'goTo'>): HTMLElement =>
  html('div', { class: 'message warning' }, withLinks(text, bench));

/** What a view says while it has nothing to show. */
export const hint = (...children: Child[]): HTMLElement => html('p', { class: 'hint' }, children);
