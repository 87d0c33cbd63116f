// What one query has shown. A program can write far faster than a page can draw, so only the end is kept.
import { fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';

export type Channel = 'stdout' | 'stderr' | 'typed' | 'answer';

interface Piece {
  /** Undefined for a finished element, such as an error. */
  readonly channel?: Channel;
  text: string;
  element?: HTMLElement;
  /** Its element shows another text. */
  isStale?: boolean;
}

const MOST_CHARACTERS = 100_000;
const MOST_LINES = 2_000;
const DRAWING_INTERVAL_MS = 50;

/** The end of a text that has at most so many characters and line ends, and how many line ends that is. */
function tailOf(text: string, characters: number, lines: number): [tail: string, lines: number] {
  const tail = text.slice(Math.max(0, text.length - characters));
  let count = 0;
  for (let end = tail.lastIndexOf('\n'); end >= 0; end = end === 0 ? -1 : tail.lastIndexOf('\n', end - 1))
    if (++count > lines) return [tail.slice(end + 1), lines];
  return [tail, count];
}

export class Log {
  private readonly gap = html(
    'p',
    { class: 'note', hidden: true },
    'That was too much to keep. This is the end of it.',
  );
  readonly element = html('div', { class: 'log' }, this.gap);
  private pieces: Piece[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** How much of its allowance it takes, from 0 to 1. */
  fullness = 0;

  constructor(
    /** Makes what a text is shown as. */
    private readonly contentOf: (channel: Channel, text: string) => Child,
    /** Wraps each change of the page. */
    private readonly changing: (change: () => void) => void,
  ) {}

  write(channel: Channel, text: string): void {
    const last = this.pieces.at(-1);
    if (last?.channel === channel && channel !== 'answer') {
      last.text += text;
      last.isStale = true;
      if (last.text.length > 4 * MOST_CHARACTERS) this.trim();
    } else if (this.pieces.push({ channel, text, isStale: true }) > 4 * MOST_LINES) this.trim();
    this.timer ??= setTimeout(() => this.draw(), DRAWING_INTERVAL_MS);
  }

  add(element: HTMLElement): void {
    this.pieces.push({ text: '', element });
    this.draw();
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.changing(() => {
      this.trim();
      for (const piece of this.pieces) {
        const { channel = 'stdout', text } = piece;
        piece.element ??= html('pre', { class: channel });
        if (piece.isStale) fill(piece.element, this.contentOf(channel, text));
        piece.isStale = false;
        if (piece.element.parentNode === null) this.element.append(piece.element);
      }
    });
  }

  private trim(): void {
    let [characters, lines, first] = [MOST_CHARACTERS, MOST_LINES, this.pieces.length];
    for (; first > 0 && characters > 0 && lines > 0; first--) {
      const piece = this.pieces[first - 1];
      const [tail, count] = tailOf(piece.text, characters, lines);
      [characters, lines] = [characters - tail.length, lines - count - 1];
      if (tail.length === piece.text.length) continue;
      piece.text = tail;
      piece.isStale = true;
      this.gap.hidden = false;
    }
    for (const { element } of this.pieces.splice(0, first)) element?.remove();
    if (first > 0) this.gap.hidden = false;
    this.fullness = Math.min(1, Math.max(1 - characters / MOST_CHARACTERS, 1 - lines / MOST_LINES));
  }
}
