// Goes through numbered steps: by four buttons, by a slider and by keys.
import { button, html, svg } from './dom.js';

const ICONS = {
  first: 'M3 3v10M12 3 7 8l5 5',
  back: 'M10.5 3l-5 5 5 5',
  next: 'M5.5 3l5 5-5 5',
  last: 'M13 3v10M4 3l5 5-5 5',
} as const;

const icon = (name: keyof typeof ICONS): SVGElement =>
  svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ICONS[name] }));

export interface StepRange {
  /** By default 0, for the state before the first step. */
  readonly first?: number;
  readonly last: number;
  /** The run goes on past `last`, so the count gets a plus sign. */
  readonly hasMore?: boolean;
}

/** Put `element` in a toolbar. Its buttons are never `disabled`, which would drop the focus at either end. */
export class Stepper {
  readonly element: HTMLElement;
  private readonly backward: HTMLButtonElement[];
  private readonly forward: HTMLButtonElement[];
  private readonly slider = html('input', { type: 'range', 'aria-label': 'Step' });
  private readonly count = html('span', { class: 'stepper-count' });
  private range: Required<StepRange> = { first: 0, last: 0, hasMore: false };
  private at = 0;

  /** `onStep` is called when the visitor, or `go`, moves to another step. */
  constructor(private readonly onStep: (step: number) => void) {
    const control = (name: keyof typeof ICONS, label: string, key: string): HTMLButtonElement =>
      button(icon(name), () => this.press(key), {
        'aria-label': label,
        title: `${label} (${key.replace('Arrow', '')})`,
      });
    this.backward = [control('first', 'First step', 'Home'), control('back', 'Back', 'ArrowLeft')];
    this.forward = [control('next', 'Next step', 'ArrowRight'), control('last', 'Last step', 'End')];
    this.slider.addEventListener('input', () => this.go(this.slider.valueAsNumber));
    const controls = [this.backward, this.forward, this.slider, this.count];
    this.element = html('div', { class: 'stepper', role: 'group', 'aria-label': 'Steps' }, controls);
    this.takeKeysOf(this.element);
    this.update();
  }

  get step(): number {
    return this.at;
  }

  /** Does not call `onStep`. */
  set({ first = 0, last, hasMore = false }: StepRange, step: number = first): void {
    this.range = { first, last, hasMore };
    this.at = this.nearest(step);
    this.update();
  }

  go(step: number): void {
    if (this.nearest(step) === this.at) return;
    this.at = this.nearest(step);
    this.update();
    this.onStep(this.at);
  }

  /** Left, Right, Home and End step while the focus is in `area`, unless a field or another listener uses them. */
  takeKeysOf(area: HTMLElement): void {
    area.addEventListener('keydown', (event) => {
      if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      if ((event.target as Element).matches('input:not([type=checkbox]), textarea, select')) return;
      if (this.press(event.key)) event.preventDefault();
    });
  }

  private press(key: string): boolean {
    const { first, last } = this.range;
    const step = { Home: first, ArrowLeft: this.at - 1, ArrowRight: this.at + 1, End: last }[key];
    if (step !== undefined) this.go(step);
    return step !== undefined;
  }

  private nearest(step: number): number {
    return Math.max(this.range.first, Math.min(this.range.last, step));
  }

  private update(): void {
    const { first, last, hasMore } = this.range;
    const countAt = (step: number): string => `step ${step} of ${last}${hasMore ? '+' : ''}`;
    Object.assign(this.slider, { min: first, max: last, value: this.at, ariaValueText: countAt(this.at) });
    this.count.textContent = countAt(this.at);
    // The slider must keep its width while it is dragged.
    this.count.style.minWidth = `${countAt(last).length - 2}ch`;
    for (const each of this.backward) each.ariaDisabled = String(this.at === first);
    for (const each of this.forward) each.ariaDisabled = String(this.at === last);
  }
}
