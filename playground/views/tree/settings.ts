// The options of the search and the mode, as settings and as controls.
import type { SldOptions } from 'wambat/tools';
import { chooser, chosen } from '../../page/choice.js';
import type { Choice } from '../../page/choice.js';
import { html } from '../../page/dom.js';
import type { Workbench } from '../../page/view.js';

/** `most` keeps the drawing small enough for a phone. */
const COUNTS = {
  depth: { label: 'Depth', usual: 30, most: 500 },
  nodes: { label: 'Nodes', usual: 500, most: 2000 },
} as const;

const SELECT: Choice<'left' | 'right'> = {
  setting: 'tree.select',
  label: 'Goal',
  values: { left: 'leftmost', right: 'rightmost' },
  usual: 'left',
};

const SEARCH: Choice<'depth' | 'breadth'> = {
  setting: 'tree.search',
  label: 'Search',
  values: { depth: 'depth first', breadth: 'breadth first' },
  usual: 'depth',
};

const SWITCHES = { unfold: 'Unfold lists', occursCheck: 'Occurs check' } as const;

export type Mode = 'tree' | 'exercise';

export type SearchOptions = Required<Omit<SldOptions, 'view' | 'answer'>>;

export class Settings {
  constructor(private readonly bench: Workbench) {}

  get mode(): Mode {
    return this.get('mode') === 'exercise' ? 'exercise' : 'tree';
  }

  set mode(mode: Mode) {
    this.bench.setSetting('tree.mode', mode);
  }

  get options(): SearchOptions {
    return {
      depth: this.count('depth'),
      nodes: this.count('nodes'),
      select: chosen(SELECT, this.bench),
      search: chosen(SEARCH, this.bench),
      unfold: this.get('unfold') === 'true',
      occursCheck: this.get('occursCheck') === 'true',
    };
  }

  /** Those that matter in this mode. */
  controls(changed: () => void): HTMLElement[] {
    const { options } = this;
    const set = (name: string, value: unknown): void => {
      this.bench.setSetting(`tree.${name}`, String(value));
      changed();
    };
    const counts = keysOf(COUNTS).map((name) => {
      const { label, most } = COUNTS[name];
      const field = html('input', { type: 'number', min: 1, max: most, value: options[name] });
      field.onchange = () => {
        set(name, field.value);
        field.valueAsNumber = this.count(name);
      };
      return html('label', {}, label, field);
    });
    const choices = [SELECT, SEARCH].map((choice) => chooser(choice, this.bench, changed));
    const switches = keysOf(SWITCHES).map((name) => {
      const box = html('input', { type: 'checkbox', checked: options[name] });
      box.onchange = () => set(name, box.checked);
      return html('label', {}, box, SWITCHES[name]);
    });
    return this.mode === 'tree'
      ? [...counts, ...choices, html('span', { class: 'tree-switches' }, switches)]
      : switches;
  }

  private get(name: string): string | undefined {
    return this.bench.setting(`tree.${name}`);
  }

  private count(name: keyof typeof COUNTS): number {
    const { usual, most } = COUNTS[name];
    const given = Math.floor(Number(this.get(name)));
    return given >= 1 ? Math.min(given, most) : usual;
  }
}

const keysOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];
