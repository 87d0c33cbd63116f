// A watched run as lines of text.
import { counted } from '../engine/library.js';
import { readingLines } from '../notation/reading.js';
import { cellText, isUnbound, registerText } from './changes.js';
import { GOAL } from './code.js';
import type { HeapCell, MachineState, MachineStep, MachineTrace } from './trace.js';

const WIDTH = 120;
const INSTRUCTION_WIDTH = 36;
const PART_WIDTH = 22;

/** Fills lines with the items, after a margin that starts with `label`. */
function filled(label: string, margin: number, items: readonly string[], separator: string): string[] {
  const lines = [label];
  let isEmpty = true;
  for (const item of items) {
    const last = lines[lines.length - 1];
    if (isEmpty && last.length < margin) lines[lines.length - 1] = last.padEnd(margin) + item;
    else if (!isEmpty && last.length + separator.length + item.length <= WIDTH)
      lines[lines.length - 1] = last + separator + item;
    else lines.push(' '.repeat(margin) + item);
    isEmpty = false;
  }
  return lines;
}

function heapItems(heap: readonly HeapCell[]): string[] {
  return heap.flatMap((cell, i) => {
    const note = cell.variable ?? (isUnbound(cell) ? 'unbound' : undefined);
    const gap = i > 0 && heap[i - 1].address + 1 < cell.address ? ['...'] : [];
    return [...gap, `${cell.address}: ${cellText(cell)}${note === undefined ? '' : ` (${note})`}`];
  });
}

/** @internal */
export function stateLines(state: MachineState): string[] {
  const { H, S, mode, E, B, CP, TR, registers, heap, environments, choicePoints, trail } = state;
  const part = (label: string, items: readonly string[]): string[] =>
    items.length === 0
      ? []
      : filled(`       │ ${label}`, PART_WIDTH, items, '   ').map((line) => `       │${line.slice(8)}`);
  const fields = (record: object): string[] =>
    Object.entries(record).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`));
  return [
    ...part('registers', [...fields({ H, S, E, B, CP, TR }), ...(mode === undefined ? [] : [`${mode} mode`])]),
    ...part('', registers.map(registerText)),
    ...part('heap', heapItems(heap)),
    ...environments.flatMap(({ name, predicate, E, CP, slots }, i) =>
      part(i === 0 ? 'environments' : '', [
        `${name} of ${predicate}`,
        ...fields({ E, CP }),
        ...slots.map(registerText),
      ]),
    ),
    ...choicePoints.flatMap(({ name, alternative, arguments: saved, ...others }, i) =>
      part(i === 0 ? 'choices' : '', [`${name} next: ${alternative}`, ...fields(others), ...saved.map(registerText)]),
    ),
    ...part(
      'trail',
      trail.map(({ address, isAssignment }) => `${address}${isAssignment ? ' (and its old value)' : ''}`),
    ),
  ];
}

/** @internal */
export function placeOf({ predicate, clause }: MachineStep): string {
  return predicate === GOAL ? 'the goal' : `${predicate}, ${clause === undefined ? 'index' : `clause ${clause}`}`;
}

/** @internal */
export function stepLines({ number, instruction, events, changes = [], output }: MachineStep): string[] {
  const written = output === undefined ? [] : [`writes ${JSON.stringify(output)}`];
  const items = [...events, ...written, ...changes.map(({ text }) => text)];
  return filled(`${String(number).padStart(5)}  ${instruction}`, INSTRUCTION_WIDTH, items, '; ');
}

/** @internal */
export function summaryLines({ answers, end }: MachineTrace): string[] {
  const found = answers.length === 0 ? 'No answer' : counted(answers.length, 'answer');
  const summary = `${found} in ${counted(end.steps, 'step')}.`;
  return end.reason === 'error'
    ? [summary, `Error: ${end.message}`]
    : [`${summary} ${end.message.replace(/\.?$/, '.')}`];
}

/** The steps with all that they hold, the answers in their places, and how the run ended. */
export function machineText(trace: MachineTrace): string {
  const { reading, start, steps } = trace;
  const lines = reading === undefined ? [] : [...readingLines(reading), ''];
  if (start !== undefined) lines.push('At first:', ...stateLines(start));
  let answers = trace.answers.length - steps.filter(({ answer }) => answer !== undefined).length;
  steps.forEach((step, i) => {
    const previous = steps[i - 1] as MachineStep | undefined;
    const isElsewhere = previous === undefined || placeOf(previous) !== placeOf(step) || previous.line > step.line;
    if (isElsewhere && previous?.answer === undefined) lines.push(`${placeOf(step)}:`);
    lines.push(...stepLines(step), ...(step.state === undefined ? [] : stateLines(step.state)));
    if (step.answer !== undefined) lines.push(`Answer ${++answers}: ${step.answer}`);
  });
  return [...lines, '', ...summaryLines(trace), ''].join('\n');
}
