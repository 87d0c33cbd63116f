// What a view is, and what the page hands it.

/** Of the program, from 1. */
export interface Lines {
  readonly line: number;
  readonly lastLine: number;
}

export interface Workbench {
  program(): string;
  /** Trimmed, and without a leading `?-`. It may have a full stop, and may be empty. */
  query(): string;
  /** Lights up a clause in the editor and scrolls to it there, or puts the light out. */
  highlight(lines?: Lines): void;
  /** Moves the cursor and the focus into the editor. */
  goTo(line: number, column?: number): void;
  /** A choice or a text of a view. It is saved and shared with the program, so it may hold anything. */
  setting(name: string): string | undefined;
  setSetting(name: string, value: string): void;
}

/** A view runs nothing until `run` is called, or one of its own controls is used. */
export interface View {
  /** The visitor has asked for it: by its tab, by Enter in the query box, or by picking an example. */
  run(): void;
  /** Other work has been opened. It stops what it runs, drops what it shows, and reads its settings again. */
  reset(): void;
  /** The program has been edited, so the lines of what it shows may be out of date. */
  edited?(): void;
  /** Its tab is open again. While it was hidden it could neither scroll nor light up a clause. */
  reopened?(): void;
  cursorMoved?(line: number): void;
}

export type CreateView = (panel: HTMLElement, bench: Workbench) => View;
