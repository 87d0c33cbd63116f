import { button, html } from '../page/dom.js';
import { showNotice } from '../page/notice.js';
import { fragmentOf } from './link.js';
import type { Work } from './work.js';

/** What Firefox opens. Chromium takes twice as much. */
const LONGEST_URL = 2 ** 20;

/** Shows the link, and copies it if the browser allows. */
export async function share(work: Work): Promise<void> {
  const ofView = Object.entries(work.settings).filter(([name]) => name.startsWith(`${work.view}.`));
  const { href } = new URL(fragmentOf({ ...work, settings: Object.fromEntries(ofView) }), location.href);
  const close = button('Close', () => showNotice('share'));
  if (href.length > LONGEST_URL)
    return showNotice('share', 'This is too long for a link. Use Save, and pass on the file.', close);
  const text = html('span', {}, 'Copy this link:');
  const field = html('input', { readonly: true, value: href, 'aria-label': 'Link', class: 'spacer' });
  showNotice('share', text, field, close);
  field.focus();
  field.select();
  try {
    await navigator.clipboard.writeText(href);
    text.textContent = 'Link copied:';
  } catch {
    // A page without HTTPS has no clipboard. The link is selected, ready to be copied.
  }
}
