// A tree to step through, fold and look around in.
import type { SldLayout, SldTree } from 'wambat/tools';
import { button, fill, html } from '../../page/dom.js';
import { Stepper } from '../../page/stepper.js';
import { Findings, nodeDetails } from './details.js';
import { Drawing, idOf } from './drawing.js';
import type { Job } from './job.js';
import { Outline, pathTo } from './outline.js';
import type { Spot } from './outline.js';
import { Viewport, ZOOM_STEP } from './viewport.js';

const KEYS =
  'Arrows move between nodes, and with Shift they pan. Enter folds. Page Up and Page Down step. + and − zoom, and 0 fits.';

export class Explorer {
  readonly element: HTMLElement;
  private readonly outline: Outline;
  private readonly drawing = new Drawing();
  private readonly canvas: HTMLElement;
  private readonly viewport: Viewport;
  private readonly stepper = new Stepper((stop) => this.select(this.stops[stop]));
  private readonly foldButton = button('Fold', () => this.toggleFold(this.selected), {
    title: 'Fold or unfold (Enter)',
  });
  private readonly details = html('section', { 'aria-label': 'Selected node', 'aria-live': 'polite', tabindex: 0 });
  private readonly findings: Findings;
  /** The visits that no fold hides. The stepper counts these, so it steps over a fold. */
  private stops: Spot[] = [];
  private selected: Spot;

  constructor(
    private readonly job: Job,
    private readonly data: SldTree,
    notes: readonly string[],
  ) {
    this.outline = new Outline(data.tree, job.options.search);
    this.selected = this.outline.root;
    this.canvas = html(
      'div',
      { class: 'tree-canvas', role: 'tree', tabindex: 0, 'aria-label': 'SLD tree', 'aria-describedby': 'tree-keys' },
      this.drawing.element,
    );
    this.viewport = new Viewport(this.canvas, this.drawing.element);
    this.canvas.addEventListener('keydown', (event) => this.type(event));
    for (const type of ['click', 'dblclick'] as const) this.canvas.addEventListener(type, (event) => this.click(event));
    this.stepper.takeKeysOf(this.canvas);

    const answers = this.outline.visits.filter(({ node, isInSubproof }) => node.kind === 'success' && !isInSubproof);
    this.findings = new Findings(data, notes, answers, (spot) => void this.uncover(spot), job.bench);
    this.element = html(
      'div',
      { class: 'tree-pane', onkeydown: (event) => this.turnPage(event) },
      html('div', { class: 'toolbar' }, this.stepper.element),
      html('div', { class: 'tree-stage' }, this.canvas, this.controls(), html('p', { id: 'tree-keys' }, KEYS)),
      html('div', { class: 'tree-details' }, this.details, this.findings.element),
    );
  }

  /** Shows the whole tree. Its frame gets its size, and the tree its place, once `element` is in the page. */
  async start(): Promise<void> {
    const { root } = this.outline;
    this.draw(this.outline.unfolded, await this.layOut(), Infinity);
    this.viewport.start(this.drawing.pointOf(root).x);
    this.show(root);
  }

  /** The last step of the search that is shown. */
  private get step(): number {
    return (this.stops[this.stepper.step + 1]?.step ?? Infinity) - 1;
  }

  private controls(): HTMLElement {
    const zoom = (sign: string, label: string, factor: number): HTMLElement =>
      button(sign, () => this.viewport.zoom(factor), { 'aria-label': label, title: `${label} (${sign})` });
    return html(
      'div',
      { class: 'tree-controls' },
      this.foldButton,
      zoom('−', 'Zoom out', 1 / ZOOM_STEP),
      zoom('+', 'Zoom in', ZOOM_STEP),
      button('Fit', () => this.viewport.fit(), { title: 'Show the whole tree (0)' }),
    );
  }

  private layOut(): Promise<SldLayout> {
    return this.job.tools.call('layOutSldTree', { tree: this.outline.abridged(), goalMark: this.data.goalMark });
  }

  private draw(spots: readonly Spot[], layout: SldLayout, step: number): void {
    this.drawing.draw(spots, layout);
    this.viewport.setSize(layout.width, layout.height);
    this.stops = this.outline.visits.filter((spot) => this.drawing.has(spot));
    this.stepper.set({ last: this.stops.length - 1 }, this.stops.filter((spot) => spot.step <= step).length - 1);
  }

  /** After a change of folds. `anchor` is drawn before and after, and stays where it is on the screen. */
  private async redraw(anchor: Spot, selected: Spot): Promise<void> {
    const spots = this.outline.unfolded;
    await this.job.attempt(async () => {
      const layout = await this.layOut();
      const [from, { step }] = [this.drawing.has(anchor) ? this.drawing.pointOf(anchor) : undefined, this];
      this.draw(spots, layout, step);
      if (from !== undefined) this.viewport.follow(from, this.drawing.pointOf(anchor));
      this.select(selected);
    });
  }

  private toggleFold(spot: Spot): void {
    if (spot.children.length === 0 || pathTo(spot.parent).some(({ isFolded }) => isFolded)) return;
    spot.isFolded = !spot.isFolded;
    void this.redraw(spot, spot);
  }

  private async uncover(spot: Spot): Promise<void> {
    const folds = pathTo(spot).filter(({ isFolded }) => isFolded);
    for (const fold of folds) fold.isFolded = false;
    if (folds.length === 0 && this.drawing.has(spot)) this.select(spot);
    else await this.redraw(folds[0] ?? this.outline.root, spot);
  }

  private select(spot: Spot): void {
    this.show(spot);
    this.viewport.reveal(this.drawing.boxOf(spot));
    this.job.highlight(spot.edge?.clause);
  }

  private show(spot: Spot): void {
    const pruned = this.outline.prunedBy(spot);
    this.selected = spot;
    this.drawing.mark(this.step, spot, pruned);
    this.canvas.setAttribute('aria-activedescendant', idOf(spot));
    this.foldButton.textContent = spot.isFolded ? 'Unfold' : 'Fold';
    this.foldButton.ariaDisabled = String(spot.children.length === 0);
    fill(this.details, nodeDetails(spot, pruned));
    this.findings.showUpTo(this.step, this.step === Infinity);
  }

  private click({ type, target }: MouseEvent): void {
    const spot = this.drawing.spotAt(target as Element);
    if (spot === undefined) return;
    if (type === 'dblclick' || (target as Element).closest('.tree-badge')) this.toggleFold(spot);
    else this.select(spot);
  }

  /** A presenter's remote control sends these keys. */
  private turnPage(event: KeyboardEvent): void {
    const by = { PageUp: -1, PageDown: 1 }[event.key];
    if (by === undefined || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.stepper.go(this.stepper.step + by);
  }

  private type(event: KeyboardEvent): void {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    const { selected, step } = this;
    const shown = this.drawing.spots.filter((spot) => spot.step <= step);
    const row = shown.filter(({ depth }) => depth === selected.depth);
    const neighbours: Record<string, Spot | undefined> = {
      ArrowUp: selected.parent,
      ArrowDown: shown.find(({ parent }) => parent === selected),
      ArrowLeft: row[row.indexOf(selected) - 1],
      ArrowRight: row[row.indexOf(selected) + 1],
    };
    if (event.key === 'Enter' || event.key === ' ') this.toggleFold(selected);
    else if (event.key in neighbours) this.select(neighbours[event.key] ?? selected);
    else return;
    event.preventDefault();
  }
}
