// The list of examples, and of the visitor's copies.
import { button, html } from '../page/dom.js';
import type { Child } from '../page/dom.js';
import { copies } from '../work/copies.js';
import type { Copy } from '../work/copies.js';
import { examples as answers } from './answers.js';
import { examples as compiler } from './compiler.js';
import type { Example } from './example.js';
import { examples as failure } from './failure.js';
import { examples as logic } from './logic.js';
import { examples as machine } from './machine.js';
import { examples as speed } from './speed.js';
import { examples as tree } from './tree.js';

const GROUPS: Readonly<Record<string, readonly Example[]>> = {
  Programs: answers,
  'Why does it fail?': failure,
  'Search trees': tree,
  'The compiler': compiler,
  'The machine': machine,
  Logic: logic,
  Speed: speed,
};

const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

const group = (title: string, choices: readonly HTMLElement[]): Child =>
  choices.length > 0 && html('section', { 'aria-label': title }, html('h3', {}, title), choices);

export function chooseExample(open: { example(example: Example): void; copy(copy: Copy): void }): void {
  const choice = (label: Child, choose: () => void): HTMLElement =>
    button(label, () => {
      dialog.close();
      choose();
    });
  const ofExample = (example: Example): HTMLElement => choice(example.title, () => open.example(example));
  const ofCopy = (copy: Copy): HTMLElement =>
    choice([copy.title, ' ', html('small', { class: 'faint' }, WHEN.format(copy.time))], () => open.copy(copy));
  const groups = [
    Object.entries(GROUPS).map(([title, examples]) => group(title, examples.map(ofExample))),
    group('Your copies', copies().map(ofCopy)),
  ];
  const close = button('Close', () => dialog.close());
  const dialog: HTMLDialogElement = html(
    'dialog',
    {
      'aria-label': 'Examples',
      onclose: () => dialog.remove(),
      onclick: ({ target }) => target === dialog && dialog.close(),
    },
    html('div', { class: 'toolbar' }, html('h2', { class: 'spacer' }, 'Examples'), close),
    html('div', { class: 'example-groups' }, groups),
  );
  document.body.append(dialog);
  dialog.showModal();
}
