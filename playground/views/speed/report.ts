// Two measurements side by side.
import { shortened } from '../../page/bounded.js';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import type { Answer, Measurement } from './measure.js';

export const TIERS = ['Hot tier off', 'Hot tier on'] as const;
type Pair = readonly [off: Measurement, on: Measurement];

const LONGEST_ANSWER = 300;
/** Two timings of the same thing may differ by this factor. */
const NOISE = 1.1;
/** In seconds. In a shorter run, the first engine mostly pays for what the browser compiles for both. */
const SHORTEST_COLD = 0.05;
const UNITS = [
  [1, 's'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
  [1e-9, 'ns'],
] as const;

const rounded = (value: number, digits: number = 3): string =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });

function timeText(seconds: number): string {
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? UNITS[3];
  return `${rounded(seconds / size)} ${unit}`;
}

const rateText = (rate: number): string =>
  rate.toLocaleString('en', { notation: 'compact', compactDisplay: 'long', maximumSignificantDigits: 3 });

function headline([off, on]: Pair): Child {
  const ratio = off.warm / on.warm;
  if (on.translatedPredicates === 0) return 'Nothing was translated, so both times are those of the interpreter.';
  if (ratio < NOISE && ratio > 1 / NOISE) return 'Once warm, it is about as fast with the hot tier as without.';
  const times = html('strong', {}, `${rounded(Math.max(ratio, 1 / ratio), 2)} times as ${ratio > 1 ? 'fast' : 'slow'}`);
  return ['Once warm, it is ', times, ' with the hot tier.'];
}

function bars(title: string, meaning: string, times: readonly number[]): HTMLElement {
  const bar = (seconds: number, tier: number): Child => [
    html('span', {}, TIERS[tier]),
    html(
      'span',
      {},
      html('span', {
        class: `speed-bar speed-tier-${tier}`,
        style: `width: ${(100 * seconds) / Math.max(...times) || 0}%`,
      }),
    ),
    html('span', { class: 'speed-time' }, timeText(seconds)),
  ];
  return html(
    'section',
    { 'aria-label': title },
    html('h3', {}, title),
    html('p', { class: 'faint' }, meaning),
    html('div', { class: 'speed-bars' }, times.map(bar)),
  );
}

function coldRuns(times: readonly number[]): HTMLElement {
  const title = 'Cold: the first run';
  if (Math.max(...times) >= SHORTEST_COLD)
    return bars(title, 'Timed once, in a new engine. It includes compiling.', times);
  const text = `It took under ${timeText(SHORTEST_COLD)} in both engines, which is too short to compare from one run.`;
  return html('section', { 'aria-label': title }, html('h3', {}, title), html('p', { class: 'faint' }, text));
}

function figures(pair: Pair): HTMLElement {
  const row = (name: string, figure: (each: Measurement) => string): HTMLElement =>
    html(
      'tr',
      {},
      html('th', { scope: 'row' }, name),
      pair.map((each) => html('td', {}, figure(each))),
    );
  return html(
    'table',
    { class: 'speed-figures' },
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        html('td'),
        TIERS.map((tier) => html('th', { scope: 'col' }, tier)),
      ),
    ),
    html(
      'tbody',
      {},
      row('Inferences a second, warm', (each) => rateText(each.inferencesASecond)),
      row('Warm runs timed', (each) => each.runs.toLocaleString('en')),
      row('Predicates translated', (each) => String(each.translatedPredicates)),
    ),
  );
}

/** A cold run is mostly interpreted in either engine, so the last answers are compared too. */
function answers([off, on]: Pair): Child {
  const answer = ({ text }: Answer, label?: string): HTMLElement =>
    html(
      'p',
      {},
      label && html('span', { class: 'faint' }, `${label}: `),
      html('code', {}, shortened(text, LONGEST_ANSWER)),
    );
  const warning = (text: string): HTMLElement => html('p', { class: 'speed-warning' }, text);
  if (off.firstAnswer.digest !== off.lastAnswer.digest)
    return [
      answer(off.firstAnswer, 'First run'),
      answer(off.lastAnswer, 'Last run'),
      warning(
        'The answer changes from run to run, so the runs may not do the same work, and the tiers cannot be compared.',
      ),
    ];
  const other = [on.firstAnswer, on.lastAnswer].find(({ digest }) => digest !== off.firstAnswer.digest);
  if (other !== undefined)
    return [
      answer(off.firstAnswer, TIERS[0]),
      answer(other, TIERS[1]),
      warning('The two tiers gave different answers.'),
    ];
  return [
    answer(off.firstAnswer),
    off.firstAnswer.text === 'false'
      ? warning('The goal fails in both tiers. These are the times that it takes to fail.')
      : html('p', { class: 'faint' }, 'Both tiers give this answer, cold and warm.'),
  ];
}

export const report = (pair: Pair): Child => [
  html('p', { class: 'speed-headline' }, headline(pair)),
  html('section', { 'aria-label': 'Answer' }, html('h3', {}, 'Answer'), answers(pair)),
  coldRuns(pair.map(({ cold }) => cold)),
  bars(
    'Warm: each later run',
    'Timed in batches, after the goal has been repeated for a while. Shorter is faster.',
    pair.map(({ warm }) => warm),
  ),
  figures(pair),
  html('p', { class: 'faint' }, 'The counts include the loop that repeats the goal.'),
];
