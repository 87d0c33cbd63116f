// The error that the reader throws, with its place in the source drawn under the message.

import type { Term } from '../../vm/code/term.js';

/** What is wrong and where, before the offset is turned into a line and column. */
export class Fault {
  constructor(
    readonly reason: Term,
    readonly detail: string,
    readonly offset: number,
  ) {}
}

export interface SourcePlace {
  readonly sourceName: string;
  readonly line: number;
  readonly lineText: string;
  /** Counted in UTF-16 units from the start of the line. */
  readonly offsetInLine: number;
}

const SHOWN_BEFORE = 70;
const SHOWN_AFTER = 40;

function countCharacters(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

/** Control characters would act on the terminal, and clipping may leave half of a surrogate pair. */
function displayable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cs}]/gu, '\ufffd');
}

function excerpt({ lineText, offsetInLine }: SourcePlace): string {
  const from = Math.max(0, offsetInLine - SHOWN_BEFORE);
  const to = offsetInLine + SHOWN_AFTER;
  const before = (from > 0 ? '...' : '') + displayable(lineText.slice(from, offsetInLine));
  const after = displayable(lineText.slice(offsetInLine, to).trimEnd()) + (to < lineText.length ? '...' : '');
  return `  ${before}${after}\n  ${before.replace(/[^\t]/gu, ' ')}^`;
}

/** It is no `Error`, since programs catch many of these and need neither a stack trace nor the message. */
export class PrologSyntaxError {
  /** The short cause, for `syntax_error(Reason)`. */
  readonly reason: Term;
  /** The cause in plain words. */
  readonly detail: string;
  readonly sourceName: string;
  readonly line: number;
  /** Counted in characters, from 1. */
  readonly column: number;

  constructor(
    { reason, detail }: Fault,
    private readonly place: SourcePlace,
  ) {
    this.reason = reason;
    this.detail = detail;
    this.sourceName = place.sourceName;
    this.line = place.line;
    this.column = countCharacters(place.lineText.slice(0, place.offsetInLine)) + 1;
  }

  get message(): string {
    return `${this.sourceName}:${this.line}:${this.column}: syntax error: ${this.detail}\n${excerpt(this.place)}`;
  }

  toString(): string {
    return this.message;
  }
}
