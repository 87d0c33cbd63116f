// The list of examples.
import { button, html } from '../page/dom.js';
import { examples as compiler } from './compiler.js';
import type { Example } from './example.js';
import { examples as failure } from './failure.js';
import { examples as logic } from './logic.js';
import { examples as machine } from './machine.js';
import { examples as speed } from './speed.js';
import { examples as tree } from './tree.js';

const GROUPS: Readonly<Record<string, readonly Example[]>> = {
  'Why does it fail?': failure,
  'Search trees': tree,
  'The compiler': compiler,
  'The machine': machine,
  Logic: logic,
  Speed: speed,
};

export function chooseExample(open: (example: Example) => void): void {
  const choice = (example: Example): HTMLElement =>
    button(example.title, () => {
      dialog.close();
      open(example);
    });
  const groups = Object.entries(GROUPS).map(([title, examples]) =>
    html('section', { 'aria-label': title }, html('h3', {}, title), examples.map(choice)),
  );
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
