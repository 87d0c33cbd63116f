// The transcript of queries.
import { button, fill, html } from '../../page/dom.js';
import { stopOnEscape } from '../../page/escape.js';
import { hint } from '../../page/messages.js';
import type { View, Workbench } from '../../page/view.js';
import { Entry } from './entry.js';
import { Session } from './session.js';

const MOST_ENTRIES = 100;
/** In logs that are full. */
const MOST_CONTENT = 3;
const NEAR_THE_END_PX = 60;

export function createView(panel: HTMLElement, bench: Workbench): View {
  const transcript = html('div', { class: 'scroller transcript', role: 'log', 'aria-label': 'Answers', tabindex: 0 });
  const entries: Entry[] = [];
  let hasGrownUnseen = false;
  const session = new Session({
    write: (channel, text) => entries.at(-1)?.write(channel, text),
    read: async () => entries.at(-1)?.read(),
    note: (text) => entries.at(-1)?.note(text),
    error: (error) => entries.at(-1)?.error(error),
  });

  /** Keeps the end in sight, unless the visitor has scrolled away from it. */
  function following(change: () => void): void {
    const wasAtEnd = transcript.scrollHeight - transcript.scrollTop - transcript.clientHeight < NEAR_THE_END_PX;
    change();
    hasGrownUnseen ||= Boolean(panel.hidden);
    if (wasAtEnd) transcript.scrollTop = transcript.scrollHeight;
  }

  function clear(): void {
    entries.at(-1)?.stop();
    entries.length = 0;
    fill(
      transcript,
      hint(
        'Type a query after ?- and press Enter. Its answers appear here, and the other tabs show how they are found.',
      ),
    );
  }

  function run(): void {
    entries.at(-1)?.stop();
    if (entries.length === 0) fill(transcript);
    const content = (): number => entries.reduce((sum, { log }) => sum + log.fullness, 0);
    while (entries.length >= MOST_ENTRIES || content() > MOST_CONTENT) entries.shift()?.element.remove();
    const entry = new Entry(bench, following);
    entries.push(entry);
    transcript.append(entry.element);
    transcript.scrollTop = transcript.scrollHeight;
    void entry.run(session);
  }

  stopOnEscape(panel, () => entries.at(-1)?.stop());
  fill(panel, transcript, button('Clear', clear, { class: 'clear-answers' }));
  clear();
  session.prepare();
  return {
    run,
    reopened() {
      if (hasGrownUnseen) transcript.scrollTop = transcript.scrollHeight;
      hasGrownUnseen = false;
    },
    reset() {
      clear();
      session.end();
    },
  };
}
