// Any labelled tree, as the four formats draw it. Its texts are plain: each format escapes them.

/** Words say the same, so nothing rests on colour alone. `bare` has no box. */
export type Tone = 'plain' | 'bare' | 'good' | 'bad' | 'open' | 'faint';

export interface Picture {
  /** Phrases, between which a line may break. */
  readonly label: readonly string[];
  readonly tone?: Tone;
  readonly branches: readonly Branch[];
}

export interface Branch {
  readonly label: readonly string[];
  readonly dashed?: boolean;
  readonly node: Picture;
}

export type DrawingFormat = 'text' | 'svg' | 'dot' | 'latex';

export interface DrawingOptions {
  /** Lines above the tree. */
  readonly heading?: readonly string[];
  /** Lines below it. */
  readonly notes?: readonly string[];
  /** Puts the root at the bottom, as in a refutation. Text always starts with the root. */
  readonly upward?: boolean;
}

/** @internal */
export const FILLS: Record<Tone, string> = {
  plain: '#ffffff',
  bare: '#ffffff',
  good: '#d5f2d9',
  bad: '#fbdedb',
  open: '#fdf0c4',
  faint: '#f1f1f1',
};

const LINE_LENGTH = 28;

/**
 * Fills lines with phrases, and breaks a phrase only if it is far too long for one.
 * @internal
 */
export function wrap(phrases: readonly string[]): string[] {
  const lines: string[] = [];
  for (const phrase of phrases.flatMap((whole) => whole.match(/.{1,60}$|.{20,59}[, ]|.{1,60}/gsu) ?? [])) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + phrase.length < LINE_LENGTH) lines[lines.length - 1] += ` ${phrase}`;
    else lines.push(phrase);
  }
  return lines;
}

/**
 * The items of a list with their commas, so that a line may break after any of them.
 * @internal
 */
export const listed = (items: readonly string[], open: string = '', close: string = ''): string[] =>
  items.map((item, index) => `${index === 0 ? open : ''}${item}${index === items.length - 1 ? close : ','}`);

/**
 * Control characters would end a line, or command a terminal.
 * @internal
 */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

/**
 * A heading or notes, with their long lines broken.
 * @internal
 */
export const captionLines = (lines: readonly string[] = []): string[] =>
  lines.flatMap((line) => line.match(/.{1,120}$|.{60,119}[, ]|.{1,120}/gsu) ?? '');
