// The strip under the header, which has a line for each topic.
import { byId, html } from './dom.js';
import type { Child } from './dom.js';

const lines = new Map<string, HTMLElement>();

/** Without a text, the topic's line goes. */
export function showNotice(topic: string, text?: Child, ...controls: Child[]): void {
  const old = lines.get(topic);
  const hadFocus = old?.contains(document.activeElement);
  old?.remove();
  const line = html('div', {}, html('span', {}, text), controls);
  lines.set(topic, line);
  if (text) byId('notice').append(line);
  if (hadFocus) ((text && line.querySelector('button')) || byId('examples')).focus();
}
