// The student picks the goal and the clause of each step.
import type { SldExercise, SldPick } from 'wambat/tools';
import { shortened } from '../../page/bounded.js';
import { button, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { counted } from '../../page/messages.js';
import type { Job } from './job.js';
import { keepPicks, keptPicks } from './progress.js';
import { ruleText, unifierText } from './text.js';

type Step = SldExercise['steps'][number];

const MOST_GOALS = 100;
const MOST_STEPS = 100;

const WAYS = new Map([
  ['built_in', 'Evaluate it'],
  ['subproof', 'Let Prolog try its condition'],
  ['cut', 'Pass the cut'],
  ['left', 'Take the left side'],
  ['right', 'Take the right side'],
  ['call', 'Call its goal'],
]);

const message = (kind: 'good' | 'bad', title: string, text: Child): HTMLElement =>
  html('p', { class: `tree-verdict tree-${kind}`, role: 'alert', tabindex: -1 }, html('strong', {}, title), ' ', text);

export class Exercise {
  readonly element: HTMLElement;
  private readonly sheet = html('div', { class: 'scroller tree-sheet' });
  private readonly offers = html('div', { class: 'tree-offers', role: 'group', 'aria-label': 'Ways to resolve it' });
  private readonly undoButton = button('Undo', () => this.backTo(this.picks.length - 1));
  private readonly againButton = button('Start again', () => this.backTo(0));
  private picks: readonly SldPick[] = [];
  /** Why the last pick was not taken. */
  private refusal: HTMLElement | undefined;

  constructor(private readonly job: Job) {
    const toolbar = html('div', { class: 'toolbar' }, this.undoButton, this.againButton);
    this.element = html('div', { class: 'tree-pane' }, toolbar, this.sheet);
  }

  async start(): Promise<void> {
    const picks = keptPicks(this.job);
    if (picks.length > 0) {
      // Another version of the page may have kept them.
      const state = await this.replay(picks).catch(() => undefined);
      if (state !== undefined && state.refusal === undefined) return this.show(picks, state);
    }
    this.show([], await this.replay([]));
  }

  private replay(picks: readonly SldPick[]): Promise<SldExercise> {
    const { program, goal, options, tools } = this.job;
    const { occursCheck, unfold } = options;
    return tools.callOn([program, goal], 'sldExercise', program, goal, { picks, occursCheck, unfold });
  }

  private backTo(length: number): void {
    if (this.picks.length > 0) this.take(this.picks.slice(0, length));
  }

  /** A refusal is shown after `control`, which keeps the focus. */
  private take(picks: readonly SldPick[], control: Element = this.offers): void {
    if (this.job.tools.isBusy) return;
    void this.job.attempt(async () => {
      const state = await this.replay(picks);
      const { refusal, deadEnd } = state;
      if (refusal === undefined) {
        keepPicks(this.job, picks);
        return this.show(picks, state);
      }
      this.refusal?.remove();
      this.refusal = message('bad', deadEnd === refusal ? 'Dead end.' : '', shortened(refusal));
      (control.isConnected ? control : this.offers).after(this.refusal);
      this.refusal.scrollIntoView({ block: 'nearest' });
    });
  }

  private show(picks: readonly SldPick[], state: SldExercise): void {
    const { steps, answer, deadEnd, goalMark } = state;
    const hadFocus = this.sheet.contains(document.activeElement);
    this.picks = picks;
    this.undoButton.ariaDisabled = this.againButton.ariaDisabled = String(picks.length === 0);
    const goals = this.goalButtons(state);
    const mark = goalMark && `${goalMark} `;
    const skipped = Math.max(0, steps.length - MOST_STEPS);
    const taken = steps.slice(skipped).map((step) => this.stepItem(step, mark, step === steps.at(-1)));
    const resolvent = html(
      'div',
      { class: 'tree-resolvent code', role: 'group', 'aria-label': 'Goals' },
      answer === undefined ? [mark, goals] : html('span', { role: 'img', 'aria-label': 'The empty clause' }, '□'),
      state.goals.length > MOST_GOALS && '…',
    );
    const verdict =
      answer === undefined
        ? deadEnd !== undefined &&
          message('bad', 'Dead end.', `${shortened(deadEnd)}${steps.length > 0 ? ' Undo, and pick another way.' : ''}`)
        : message('good', 'No goal is left.', ['The computed answer is ', html('code', {}, shortened(answer)), '.']);
    fill(
      this.sheet,
      html('ol', { start: skipped, 'aria-label': 'Derivation' }, taken, html('li', {}, resolvent)),
      verdict,
      answer === undefined && this.offers,
    );
    if (answer === undefined) this.pickGoal(state, goals, 0);
    this.job.highlight(steps.at(-1)?.clause);
    if (hadFocus) (verdict || goals[0]).focus({ preventScroll: true });
    // The last step stays in sight, with as many of the clauses as there is room for.
    const top = (taken.at(-1) ?? resolvent).offsetTop;
    this.sheet.scrollTop = Math.max(
      top - this.sheet.clientHeight / 4,
      resolvent.offsetTop - this.sheet.clientHeight / 2,
    );
  }

  private stepItem(step: Step, mark: string | undefined, isLast: boolean): HTMLElement {
    const { goals, picked, rule, text, unifier, notes, hasMore } = step;
    const terms = goals
      .slice(0, MOST_GOALS)
      .map((goal, index) => [index > 0 && ', ', html(index === picked ? 'u' : 'span', {}, shortened(goal))]);
    return html(
      'li',
      {},
      html('div', { class: 'code' }, mark, terms, goals.length > MOST_GOALS && ', …'),
      html(
        'div',
        { class: 'tree-inference' },
        html(
          'div',
          {},
          html('span', { class: 'tree-rule' }, ruleText(rule)),
          text && html('code', {}, shortened(text)),
        ),
        (text !== undefined || unifier.length > 0) && html('code', { class: 'tree-unifier' }, unifierText(unifier)),
        notes.map((note) => html('div', { class: 'faint' }, shortened(note))),
        isLast && hasMore && this.nextSolutionButton(),
      ),
    );
  }

  private nextSolutionButton(): HTMLElement {
    const { goal, way } = this.picks.at(-1) as { goal: number; way: number };
    const picks = [...this.picks.slice(0, -1), { goal, way: way + 1 }];
    const control: HTMLElement = button('Take its next solution', () => this.take(picks, control), { class: 'link' });
    return control;
  }

  private goalButtons(state: SldExercise): HTMLElement[] {
    const buttons: HTMLElement[] = state.goals
      .slice(0, MOST_GOALS)
      .map(({ text }, index) => button(shortened(text), () => this.pickGoal(state, buttons, index)));
    return buttons;
  }

  private pickGoal({ goals, clauses, omitted }: SldExercise, buttons: readonly HTMLElement[], goal: number): void {
    buttons.forEach((each, index) => (each.ariaPressed = String(index === goal)));
    const offer = (label: Child, pick: SldPick, light?: () => void): HTMLElement => {
      const control: HTMLElement = button(label, () => this.take([...this.picks, pick], control), {
        onfocus: light,
        onpointermove: light,
      });
      return control;
    };
    const { ways } = goals[goal];
    const what = ways.length === 0 ? 'a clause' : 'a step';
    const task = goals.length > 1 ? `Pick a goal above, and then ${what} for it` : `Pick ${what} for this goal`;
    if (ways.length > 0) {
      const own = ways.map((rule, way) => offer(WAYS.get(rule), { goal, way }));
      return fill(this.offers, html('h3', {}, task), own);
    }
    const offered = clauses.map(({ rule, text = '', clause: lines }, clause) => {
      const place = html('span', { class: 'faint' }, lines === undefined ? ruleText(rule) : `line ${lines.line}`);
      return offer([html('code', {}, shortened(text)), place], { goal, clause }, () => this.job.highlight(lines));
    });
    const rest = omitted > 0 && html('p', { class: 'faint' }, `Not shown: ${counted(omitted, 'more clause')}.`);
    fill(this.offers, offered.length > 0 && html('h3', {}, task), offered, rest);
  }
}
