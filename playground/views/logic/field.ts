// The text that a tool works on, with buttons for the symbols that a keyboard lacks.
import { button, html } from '../../page/dom.js';
import type { Workbench } from '../../page/view.js';
import type { Field } from './tools.js';

function insert(area: HTMLTextAreaElement, symbol: string): void {
  area.focus();
  // The old command is the only way to insert that Undo can take back.
  if (document.execCommand('insertText', false, symbol)) return;
  area.setRangeText(symbol, area.selectionStart, area.selectionEnd, 'end');
  area.dispatchEvent(new Event('input'));
}

/** They are one stop for Tab, and the arrow keys move among them. */
function symbolButtons({ symbols }: Field, area: HTMLTextAreaElement): HTMLElement {
  const buttons = Object.entries(symbols).map(([symbol, name], index) =>
    button(symbol, () => insert(area, symbol), {
      'aria-label': `${symbol} ${name}`,
      title: name,
      tabindex: index === 0 ? 0 : -1,
      // Or a phone would put its keyboard away.
      onmousedown: (event) => event.preventDefault(),
    }),
  );
  const onkeydown = (event: KeyboardEvent): void => {
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = buttons.at(to % buttons.length);
    for (const each of buttons) each.tabIndex = each === next ? 0 : -1;
    next?.focus();
  };
  return html('div', { class: 'logic-symbols', role: 'toolbar', 'aria-label': 'Symbols', onkeydown }, buttons);
}

export const AS_TYPED = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off' };

export function textField(field: Field, bench: Workbench, edited: () => void): HTMLElement[] {
  const { setting, label, placeholder } = field;
  const area = html('textarea', { 'aria-label': label, placeholder: `Such as  ${placeholder}`, rows: 3, ...AS_TYPED });
  area.value = bench.setting(setting) ?? '';
  area.addEventListener('input', () => {
    bench.setSetting(setting, area.value);
    edited();
  });
  return [area, symbolButtons(field, area)];
}
