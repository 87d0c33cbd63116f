// The row of tabs, and the view behind each, which is downloaded when it is first opened.
import { button, byId, fill, html } from './dom.js';
import { errorBox, hint } from './messages.js';
import type { CreateView, View, Workbench } from './view.js';

export interface ViewKind {
  readonly title: string;
  /** The label of the button beside the query. A view without one takes no query. */
  readonly action?: string;
  /** It only looks at the program and the query, so opening its tab is asking for it. */
  readonly runsWhenOpened?: true;
  /** Its settings that hold what the visitor writes. */
  readonly texts?: readonly string[];
  load(): Promise<{ createView: CreateView }>;
}

interface Tab {
  readonly kind: ViewKind;
  readonly button: HTMLButtonElement;
  readonly panel: HTMLElement;
  loading?: Promise<void>;
  view?: View;
  /** The program and the query that it last ran on. */
  shown?: string;
}

export class Tabs {
  private readonly tabs = new Map<string, Tab>();
  /** Counts the resets, so that a run which waited for its view does not start on other work. */
  private epoch = 0;
  current = '';

  constructor(
    kinds: Readonly<Record<string, ViewKind>>,
    private readonly bench: Workbench,
    private readonly onPick: () => void,
  ) {
    for (const [name, kind] of Object.entries(kinds)) {
      const tab = button(kind.title, () => this.pick(name), {
        role: 'tab',
        id: `tab-${name}`,
        'aria-controls': `view-${name}`,
      });
      const panel = html('div', { role: 'tabpanel', id: `view-${name}`, 'aria-labelledby': tab.id, hidden: true });
      byId('tabs').append(tab);
      byId('views').append(panel);
      this.tabs.set(name, { kind, button: tab, panel });
    }
    byId('tabs').addEventListener('keydown', (event) => this.moveFocus(event));
  }

  private get tab(): Tab {
    return this.tabs.get(this.current) as Tab;
  }

  private get input(): string {
    return JSON.stringify([this.bench.program(), this.bench.query()]);
  }

  get view(): View | undefined {
    return this.tab?.view;
  }

  get views(): View[] {
    return [...this.tabs.values()].flatMap(({ view }) => view ?? []);
  }

  /** Runs nothing. A name that it does not know stands for the first. */
  show(name: string): void {
    this.current = this.tabs.has(name) ? name : [...this.tabs.keys()][0];
    for (const each of this.tabs.values()) {
      each.panel.hidden = each !== this.tab;
      each.button.tabIndex = each === this.tab ? 0 : -1;
      each.button.ariaSelected = String(each === this.tab);
    }
    (document.querySelector('main') as HTMLElement).dataset.view = this.current;
    const { action } = this.tab.kind;
    byId('run').textContent = action ?? '';
    byId('ask').classList.toggle('unused', action === undefined);
    this.bench.highlight();
    this.tab.loading ??= this.load(this.tab);
  }

  async run(): Promise<void> {
    const { tab, epoch } = this;
    if (tab.view === undefined) await (tab.loading ??= this.load(tab));
    if (epoch !== this.epoch) return;
    tab.shown = this.input;
    tab.view?.run();
  }

  reset(): void {
    this.epoch++;
    for (const tab of this.tabs.values()) {
      tab.shown = undefined;
      tab.view?.reset();
    }
  }

  private pick(name: string): void {
    this.show(name);
    this.onPick();
    if (this.tab.kind.runsWhenOpened && this.tab.shown !== this.input) void this.run();
    else this.tab.view?.reopened?.();
  }

  private async load(tab: Tab): Promise<void> {
    fill(tab.panel, hint('Loading…'));
    try {
      const { createView } = await tab.kind.load();
      fill(tab.panel);
      tab.view = createView(tab.panel, this.bench);
    } catch {
      tab.loading = undefined;
      fill(tab.panel, errorBox('This view could not be downloaded. Check the connection, and reload.', this.bench));
    }
  }

  private moveFocus(event: KeyboardEvent): void {
    const buttons = Array.from(this.tabs.values(), (tab) => tab.button);
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    buttons.at(to % buttons.length)?.focus();
  }
}
