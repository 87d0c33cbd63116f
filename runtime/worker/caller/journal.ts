// The changes that a new thread must be given, in their order.
import type { Change } from '../protocol.js';

export interface Entry {
  readonly request: Change;
  readonly timeout?: number;
  /** Entries with the same subject are about one text or one predicate. */
  readonly subject?: string;
  /** Whether it takes the place of all before it with its subject. */
  readonly replaces?: boolean;
  /** A load goes on after an error, so one that had errors is repeated too. */
  hadErrors?: boolean;
}

export class Journal {
  readonly entries = new Set<Entry>();

  /** The first of a subject stays even when it is replaced, since what came after it may need it in order to load. */
  add(entry: Entry): void {
    if (entry.replaces === true) {
      const [, ...later] = [...this.entries].filter(({ subject }) => subject === entry.subject);
      for (const each of later) this.entries.delete(each);
    }
    this.entries.add(entry);
  }
}
