// A choice that is saved and shared with the work.
import { html } from './dom.js';
import type { Workbench } from './view.js';

export interface Choice<Value extends string = string> {
  readonly setting: string;
  readonly label: string;
  /** The words for each value. */
  readonly values: Readonly<Record<Value, string>>;
  /** It also stands for whatever else a link may hold. */
  readonly usual: NoInfer<Value>;
}

export function chosen<Value extends string>({ setting, values, usual }: Choice<Value>, bench: Workbench): Value {
  const value = bench.setting(setting) ?? usual;
  return Object.hasOwn(values, value) ? (value as Value) : usual;
}

export function chooser(choice: Choice, bench: Workbench, changed?: () => void): HTMLElement {
  const options = Object.entries(choice.values).map(([value, words]) => html('option', { value }, words));
  const select = html('select', { 'aria-label': choice.label }, options);
  select.value = chosen(choice, bench);
  select.addEventListener('change', () => {
    bench.setSetting(choice.setting, select.value);
    changed?.();
  });
  return html('label', {}, choice.label, select);
}
