// What a step did, and what the run has written and answered so far.
import { shortened } from '../../page/bounded.js';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { errorBox } from '../../page/messages.js';
import type { Workbench } from '../../page/view.js';
import { MOST_STEPS } from './run.js';
import type { Moment, Run } from './run.js';

const MOST_TOLD = 40;
const MOST_CHANGES = 30;
const LONGEST_INSTRUCTION = 120;

/** Only what is set as code in the instruction table is between backquotes. */
const withCode = (text: string): Child =>
  text.split('`').map((part, i) => (i % 2 === 0 ? part : html('code', {}, part)));

export function describeStep({ step }: Moment): Child {
  const heading = (...words: Child[]): HTMLElement => html('div', { class: 'machine-instruction' }, words);
  if (step === undefined)
    return [
      heading(html('b', {}, 'Before the first step')),
      html(
        'div',
        { class: 'faint' },
        'The query is compiled as a clause, and its variables are the first cells of the heap.',
      ),
    ];
  const { instruction, meaning, predicate, clause, events, output, answer, changes = [] } = step;
  const place =
    predicate === '?-' ? 'the goal' : `${predicate}, ${clause === undefined ? 'index' : `clause ${clause}`}`;
  const told = [
    ...events,
    ...(output === undefined ? [] : ['writes output']),
    ...(answer === undefined ? [] : ['finds an answer']),
    ...(step.state === undefined ? ['ends the run: the memory is drawn as it was before'] : []),
  ];
  return [
    heading(
      html('code', {}, shortened(instruction, LONGEST_INSTRUCTION)),
      meaning !== undefined && html('span', { class: 'faint' }, ` in ${shortened(place, LONGEST_INSTRUCTION)}`),
    ),
    html('div', { class: 'faint' }, withCode(meaning ?? 'The query is asked for another answer.')),
    html(
      'ul',
      { class: 'machine-effects' },
      told.map((text) => html('li', { class: 'machine-event' }, shortened(text))),
      changes.slice(0, MOST_CHANGES).map(({ text }) => html('li', {}, text)),
    ),
  ];
}

function ending({ end, count, hasMore }: Run, hasAnswers: boolean, bench: Workbench): Child {
  if (end === undefined) return undefined;
  if (end.reason === 'error') return errorBox(shortened(end.message), bench);
  const goesOn =
    count < MOST_STEPS
      ? 'The run goes on. Press More steps.'
      : `The run goes on, but only ${MOST_STEPS} steps are kept.`;
  const words = hasMore
    ? goesOn
    : end.reason === 'exhausted' && !hasAnswers
      ? `No answer. ${end.message}`
      : end.message;
  return html('p', { class: 'machine-empty' }, words);
}

export function transcript(run: Run, number: number, bench: Workbench): Child {
  const told = run.toldBy(number);
  const latest = told.slice(-MOST_TOLD);
  const changed = (step: { number: number }): string => (step.number === number ? ' machine-changed' : '');
  return [
    latest.length < told.length && html('p', { class: 'machine-empty' }, 'Earlier ones are left out.'),
    latest.map((step) => [
      step.output !== undefined && html('span', { class: `machine-output${changed(step)}` }, step.output),
      step.answer !== undefined && html('div', { class: `machine-answer${changed(step)}` }, shortened(step.answer)),
    ]),
    number === run.count
      ? ending(
          run,
          told.some(({ answer }) => answer !== undefined),
          bench,
        )
      : told.length === 0 && html('p', { class: 'machine-empty' }, 'None yet.'),
  ];
}
