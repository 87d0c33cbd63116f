// Draws the registers, the heap, the stack and the trail, with what the last step changed.
import type { MachineState, MachineStep } from 'wambat/tools';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { drawHeap } from './heap.js';
import type { Moment } from './run.js';

type Register = MachineState['registers'][number];
type Environment = MachineState['environments'][number];
type ChoicePoint = MachineState['choicePoints'][number];
type Part = NonNullable<MachineStep['changes']>[number]['part'];

const MOST_REGISTERS = 32;

const classes = (name: string, isChanged: boolean): string => (isChanged ? `${name} machine-changed` : name);

const field = (name: string, value: Child, isChanged: boolean = false): HTMLElement =>
  html('span', { class: classes('machine-field', isChanged) }, html('span', { class: 'faint' }, name), ' ', value);

const empty = (words: string): HTMLElement => html('p', { class: 'machine-empty' }, words);

function registerRows(registers: readonly Register[], isChanged: (register: Register) => boolean): Child {
  const rows = registers.slice(0, MOST_REGISTERS).map((register) => {
    const { name, tag, value, term } = register;
    return html(
      'div',
      { class: classes('machine-register', isChanged(register)), title: term ?? value },
      html('span', { class: 'faint' }, name),
      ' ',
      html('span', { class: `machine-tag machine-${tag}` }, tag),
      ' ',
      html(
        'span',
        { class: 'machine-value' },
        value,
        term !== undefined && html('span', { class: 'faint' }, `  ${term}`),
      ),
    );
  });
  return [rows, registers.length > MOST_REGISTERS && empty(`and ${registers.length - MOST_REGISTERS} more`)];
}

/** The number in its name. */
const placeOnStack = ({ name }: { name: string }): number => Number(name.slice(1));

export class Memory {
  private readonly changes: Set<string>;
  private readonly before: MachineState | undefined;

  constructor(
    private readonly state: MachineState,
    { step, before }: Moment,
  ) {
    this.changes = new Set(step?.changes?.map(({ part, at }) => `${part} ${at}`));
    this.before = before;
  }

  registers(): Child {
    const { state } = this;
    const fields = (['H', 'S', 'TR', 'E', 'B', 'mode', 'CP'] as const).map((name) =>
      field(name, state[name] ?? '–', this.has('register', name)),
    );
    return [
      html('div', { class: 'machine-fields machine-pointers' }, fields),
      registerRows(state.registers, ({ name }) => this.has('register', name)),
    ];
  }

  heap(): Child {
    // Of a step that writes many cells, only the first are among the changes.
    return drawHeap(this.state, (address) => this.has('heap', address) || address >= (this.before?.H ?? Infinity));
  }

  /** Environments and choice points share it. */
  stack(): Child {
    const { environments, choicePoints, B } = this.state;
    const frames = [...environments, ...choicePoints].sort((a, b) => placeOnStack(a) - placeOnStack(b));
    const isShown = (name: string): boolean => /^(none|b0)$/.test(name) || frames.some((frame) => frame.name === name);
    const isWhole = frames.every((frame) => isShown(frame.E) && (!('B' in frame) || isShown(frame.B)));
    return [
      this.frame('machine-choice', 'b0', 'the query', B === 'b0' && 'B', false, []),
      !isWhole && empty('Older ones are left out.'),
      frames.map((frame) => ('slots' in frame ? this.environment(frame) : this.choicePoint(frame))),
    ];
  }

  trail(): Child {
    const { trail, heap, choicePoints } = this.state;
    const entries = trail.map(({ at, address, isAssignment }) => {
      const cell = heap.find((each) => each.address === address);
      const undoers = choicePoints.filter(({ TR }) => TR === at).map(({ name }) => name);
      return [
        undoers.length > 0 && html('div', { class: 'machine-since' }, `since ${undoers[undoers.length - 1]}`),
        html(
          'div',
          { class: classes('machine-entry', this.has('trail', at)) },
          html('span', { class: 'faint' }, at),
          ' ',
          html(
            'span',
            {},
            `heap[${address}]`,
            cell?.variable !== undefined && html('span', { class: 'machine-name' }, ` ${cell.variable}`),
            isAssignment && html('span', { class: 'faint' }, ' and its old value'),
          ),
        ),
      ];
    });
    return trail.length === 0 ? empty('Empty.') : entries;
  }

  private has(part: Part, at: string | number): boolean {
    return this.changes.has(`${part} ${at}`);
  }

  private environment({ name, predicate, E, CP, slots }: Environment): HTMLElement {
    const old = this.before?.environments.find((each) => each.name === name);
    const isChanged = this.has('environment', name);
    const isSet = ({ name, tag, value }: Register): boolean =>
      isChanged && !old?.slots.some((slot) => slot.name === name && slot.tag === tag && slot.value === value);
    const title = predicate === '?-' ? 'the goal' : predicate;
    return this.frame(
      'machine-environment',
      name,
      title,
      this.state.E === name && 'E',
      isChanged && old === undefined,
      [html('div', { class: 'machine-fields' }, field('E', E), field('CP', CP)), registerRows(slots, isSet)],
    );
  }

  private choicePoint({ name, alternative, B, E, CP, H, TR, arguments: saved }: ChoicePoint): HTMLElement {
    const fields = Object.entries({ next: alternative, B, E, H, TR, CP }).map(([name, value]) => field(name, value));
    return this.frame(
      'machine-choice',
      name,
      'choice point',
      this.state.B === name && 'B',
      this.has('choice point', name),
      [html('div', { class: 'machine-fields' }, fields), registerRows(saved, () => false)],
    );
  }

  private frame(
    kind: string,
    name: string,
    title: string,
    register: string | false,
    isChanged: boolean,
    rows: Child,
  ): HTMLElement {
    return html(
      'div',
      { class: classes(`machine-frame ${kind}`, isChanged), role: 'group', 'aria-label': name },
      register && html('span', { class: 'machine-top' }, register),
      html('div', { class: 'machine-title', title }, html('b', {}, name), ` ${title}`),
      rows,
    );
  }
}
