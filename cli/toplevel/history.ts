// The queries of earlier sessions. Where the file cannot be read or written, the history lasts for one session.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const MAX_ENTRIES = 1000;

export class History {
  /** The latest first. */
  readonly entries: string[] = [];
  private path: string;

  constructor() {
    const { WAMBAT_HISTORY, HOME, USERPROFILE } = process.env;
    const home = HOME ?? USERPROFILE;
    this.path = WAMBAT_HISTORY ?? (home === undefined ? '' : join(home, '.wambat_history'));
    try {
      this.entries = readFileSync(this.path, 'utf8').split('\n').slice(-MAX_ENTRIES, -1).reverse();
    } catch {
      // There has been no earlier session.
    }
  }

  /** A query of several lines becomes one, so it loses the comments that end with a line. */
  add(query: string): void {
    const quotedOrComment = /(0'.|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|%.*/g;
    const entry = query
      .replace(quotedOrComment, '$1')
      .trim()
      .replace(/\s*\n\s*/g, ' ');
    if (entry === this.entries[0]) return;
    this.entries.unshift(entry);
    try {
      if (this.path !== '') appendFileSync(this.path, `${entry}\n`, { mode: 0o600 });
    } catch {
      this.path = '';
    }
  }
}
