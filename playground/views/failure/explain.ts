// "Why does this fail?": the part of the program and of the goal that is enough to make it fail.
import type { FailureExplanation } from 'wambat/tools';
import { ToolRunner } from '../../engine/tool-runner.js';
import { inPortions, shortened } from '../../page/bounded.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox, PROGRAM, textOf, warningBox } from '../../page/messages.js';
import type { Workbench } from '../../page/view.js';

type Fragment = NonNullable<FailureExplanation['fragment']>;
type Clause = Fragment['predicates'][number]['clauses'][number];

const MOST_LINES_OF_A_CLAUSE = 100;
const CLAUSES_AT_ONCE = 40;

/** All explanations share a worker, so a new one ends the one that is under way. */
const runner = new ToolRunner();
let stopCurrent: (() => void) | undefined;

function codeOf(lines: Clause['lines']): HTMLElement {
  const shown = lines.slice(0, MOST_LINES_OF_A_CLAUSE).map(({ text, removed }) => {
    if (removed === undefined) return [shortened(text), '\n'];
    const [start, end] = removed;
    return [text.slice(0, start), html('del', {}, shortened(text.slice(start, end))), text.slice(end), '\n'];
  });
  return html('pre', {}, shown, shown.length < lines.length && `… (${lines.length - shown.length} more lines)`);
}

function fragmentBlock({ goal, predicates, notes = [] }: Fragment, link: (line: number) => Child): Child {
  const clauses = predicates.flatMap(({ note, clauses }): Clause[] => [
    ...(note === undefined ? [] : [{ lines: [{ text: `% ${note}` }] }]),
    ...clauses,
  ]);
  const row = ({ file, line, lines }: Clause): HTMLElement =>
    html('li', {}, html('span', {}, file === PROGRAM && line !== undefined && link(line)), codeOf(lines));
  const [howToRead, ...caveats] = notes;
  return [
    html('p', {}, howToRead),
    inPortions(html('ul', { class: 'failure-fragment' }), [{ lines: goal }, ...clauses], row, CLAUSES_AT_ONCE),
    caveats.map((caveat) => html('p', { class: 'faint' }, caveat)),
  ];
}

/** Fills `place` with the reason why the query fails on the program. */
export async function showWhyItFails(
  place: HTMLElement,
  program: string,
  query: string,
  bench: Workbench,
): Promise<void> {
  stopCurrent?.();
  const box = html('section', { class: 'failure', 'aria-label': 'Why it fails', 'aria-live': 'polite', tabindex: -1 });
  const show = (...children: Child[]): void => {
    if (box.contains(document.activeElement)) box.focus({ preventScroll: true });
    fill(box, children);
  };
  const staleness = html('p', { class: 'faint' });
  const goTo = (line: number): void => {
    const isStale = bench.program() !== program;
    fill(staleness, isStale && 'The program has changed since, so these lines may have moved. Run the query again.');
    if (!isStale) bench.goTo(line);
  };
  const link = (line: number): Child => button(`line ${line}`, () => goTo(line), { class: 'link' });

  const outcome = new Promise<Child>((resolve) => {
    const stop = (): void => {
      runner.cancel();
      const again = button('Try again', () => void showWhyItFails(place, program, query, bench), { class: 'link' });
      resolve(html('p', { class: 'faint' }, 'Stopped. ', again));
    };
    stopCurrent = stop;
    show(html('p', { class: 'faint' }, 'Looking for the reason… ', button('Stop', stop, { class: 'link' })));
    runner.callOn([program, query], 'explainFailure', program, query, {}).then(
      ({ fragment, message }) =>
        resolve(fragment ? fragmentBlock(fragment, link) : warningBox(shortened(message), { goTo })),
      (error) => resolve(errorBox(shortened(textOf(error)), { goTo })),
    );
  });
  const hadFocus = place.contains(document.activeElement);
  fill(place, box);
  if (hadFocus) box.focus();
  show(await outcome, staleness);
}
