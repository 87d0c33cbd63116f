export type Reply = 'next' | 'stop' | 'whole';

/** The user, as the toplevel sees one: at a terminal, or behind a pipe. */
export interface Console {
  /** Whether the user sees the errors and goes on, so that they do not make the exit status. */
  readonly isInteractive: boolean;
  greet(): void;
  /** The text of a query up to its full stop, or undefined at the end of input. */
  readQuery(): string | undefined;
  /** After an answer that may not be the last. Only one that was abbreviated can be asked for whole. */
  readReply(isAbbreviated: boolean): Reply;
  /** After a last answer that was abbreviated. A console without this gets all answers whole. */
  wantsWhole?(): boolean;
}

/** Nothing but layout and whole comments. */
export function isBlank(text: string): boolean {
  return text.replace(/%.*|\/\*[^]*?\*\//g, '').trim() === '';
}
