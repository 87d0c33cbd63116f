// What a step has changed, as the difference of two states.
import { MAX_ON_STACK } from './state.js';
import type { ChoicePoint, HeapCell, MachineCell, MachineChange, MachineRegister, MachineState } from './trace.js';

const MAX_OF_A_PART = 12;

export const cellText = ({ tag, value }: MachineCell): string => `${tag} ${value}`.trim();

export const registerText = (register: MachineRegister): string =>
  `${register.name} = ${cellText(register)}${register.term === undefined ? '' : ` (${register.term})`}`;

export const isUnbound = ({ tag, value, address }: HeapCell): boolean => tag === 'REF' && value === String(address);

function changed(before: readonly MachineRegister[], after: readonly MachineRegister[]): MachineRegister[] {
  return after.filter((now) => !before.some((old) => old.name === now.name && cellText(old) === cellText(now)));
}

function abridged(changes: MachineChange[]): MachineChange[] {
  if (changes.length <= MAX_OF_A_PART) return changes;
  return [...changes.slice(0, MAX_OF_A_PART), { ...changes[MAX_OF_A_PART], text: '...' }];
}

function heapChanges(before: MachineState, after: MachineState): MachineChange[] {
  const earlier = new Map(before.heap.map((cell) => [cell.address, cell]));
  return after.heap.flatMap((cell) => {
    const { address, variable } = cell;
    const old = earlier.get(address);
    if (cell.tag === 'RAW') return [];
    if (old === undefined ? address < before.H : cellText(old) === cellText(cell)) return [];
    const name = variable ?? `_${address}`;
    let note = '';
    if (old !== undefined && isUnbound(old) !== isUnbound(cell))
      note = ` (${isUnbound(old) ? 'binds' : 'unbinds'} ${name})`;
    return { part: 'heap', at: String(address), text: `heap[${address}] = ${cellText(cell)}${note}` };
  });
}

/** Those of `these` that `others` lacks, other than for being too old to be shown. */
function lacking<Item extends { name: string }>(these: readonly Item[], others: readonly Item[]): Item[] {
  const levelOf = ({ name }: Item): number => Number(name.slice(1));
  const oldest = others.length === MAX_ON_STACK ? levelOf(others[0]) : 0;
  return these.filter((item) => levelOf(item) > oldest && !others.some(({ name }) => name === item.name));
}

function environmentChanges(before: MachineState, after: MachineState): MachineChange[] {
  const change = (at: string, text: string): MachineChange => ({ part: 'environment', at, text });
  const old = before.environments.find(({ name }) => name === after.E);
  const slots = after.environments.find(({ name }) => name === after.E)?.slots ?? [];
  return [
    ...lacking(before.environments, after.environments).map(({ name }) => change(name, `pop ${name}`)),
    ...lacking(after.environments, before.environments).map(({ name }) => change(name, `push ${name}`)),
    ...changed(old?.slots ?? slots, slots).map((slot) => change(after.E, registerText(slot))),
  ];
}

function choiceChanges(before: MachineState, after: MachineState): MachineChange[] {
  const change = ({ name }: ChoicePoint, text: string): MachineChange => ({ part: 'choice point', at: name, text });
  const isMoved = ({ name, alternative }: ChoicePoint): boolean =>
    before.choicePoints.some((old) => old.name === name && old.alternative !== alternative);
  return [
    ...lacking(before.choicePoints, after.choicePoints).map((each) => change(each, `pop ${each.name}`)),
    ...lacking(after.choicePoints, before.choicePoints).map((each) =>
      change(each, `push ${each.name} (next: ${each.alternative})`),
    ),
    ...after.choicePoints.filter(isMoved).map((each) => change(each, `${each.name} next: ${each.alternative}`)),
  ];
}

export function changesBetween(before: MachineState, after: MachineState): MachineChange[] {
  const register = (at: string, text: string): MachineChange => ({ part: 'register', at, text });
  const trailed = after.trail.filter(
    ({ at, address }) =>
      before.trail.every((old) => old.at !== at || old.address !== address) && at >= (before.trail[0]?.at ?? 0),
  );
  return [
    ...changed(before.registers, after.registers).map((each) => register(each.name, registerText(each))),
    ...abridged(heapChanges(before, after)),
    ...abridged(trailed.map(({ at, address }) => ({ part: 'trail', at: String(at), text: `trail ${address}` }))),
    ...abridged(environmentChanges(before, after)),
    ...abridged(choiceChanges(before, after)),
    ...(after.mode === undefined || after.mode === before.mode ? [] : [register('mode', `${after.mode} mode`)]),
    ...(['S', 'H', 'E', 'B', 'CP', 'TR'] as const)
      .filter((name) => after[name] !== before[name] && after[name] !== undefined)
      .map((name) => register(name, `${name} = ${after[name]}`)),
  ];
}
