// Keeps what a huge result puts in the page small.
import { button } from './dom.js';

const LONGEST_TEXT = 1000;
export const LONGEST_ERROR = 5000;

export const shortened = (text: string, most: number = LONGEST_TEXT): string =>
  text.length <= most ? text : `${text.slice(0, most)}… (${(text.length - most).toLocaleString('en')} more characters)`;

/** Puts a portion of the items in `list`. It returns the list, and a button for the next portion while there is one. */
export function inPortions<Item>(
  list: HTMLElement,
  items: readonly Item[],
  show: (item: Item, index: number) => HTMLElement,
  portion: number = 100,
): HTMLElement[] {
  let shown = 0;
  const add = (): HTMLElement => {
    const added = items.slice(shown, shown + portion).map((item, index) => show(item, shown + index));
    list.append(...added);
    shown += added.length;
    more.textContent = `Show more (${(items.length - shown).toLocaleString('en')} left)`;
    return added[0];
  };
  const more = button(
    '',
    () => {
      const first = add();
      first.tabIndex = -1;
      if (shown < items.length) return;
      first.focus();
      more.remove();
    },
    { class: 'link' },
  );
  add();
  return shown < items.length ? [list, more] : [list];
}
