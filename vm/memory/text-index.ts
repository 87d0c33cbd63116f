// Finds the id of a text. A `Map` hashes a new string by a call into the JavaScript runtime, which costs more than
// hashing a short one here.

const LONG_TEXT = 96;
/** Below this many words it grows in big steps, as moving the rows costs more than the room. */
const LARGE_TABLE = 1 << 18;

/** V8 has so many kinds of string that it would look this method up afresh for every character. */
const { charCodeAt } = String.prototype;

function hashOf(text: string, length: number): number {
  let hash = length;
  for (let i = 0; i < length; i++) hash = Math.imul(hash ^ charCodeAt.call(text, i), 0x01000193);
  return hash ^ (hash >>> 15);
}

export class TextIndex {
  /** Rows of a hash and one more than an id: open addressing, at most half full. */
  private rows = new Int32Array(2048);
  private shortTexts = 0;
  private readonly longTexts = new Map<string, number>();

  /** `texts` has the text of each id. `add` puts a new one there, and returns its id. */
  constructor(
    private readonly texts: readonly unknown[],
    private readonly add: (text: string) => number,
  ) {}

  get size(): number {
    return this.shortTexts + this.longTexts.size;
  }

  idOf(text: string): number {
    const { length } = text;
    if (length > LONG_TEXT) return this.idOfLong(text);
    const { rows } = this;
    const hash = hashOf(text, length);
    let at = (hash << 1) & (rows.length - 1);
    for (; rows[at + 1] !== 0; at = (at + 2) & (rows.length - 1)) {
      if (rows[at] === hash && this.texts[rows[at + 1] - 1] === text) return rows[at + 1] - 1;
    }
    const id = this.add(text);
    rows[at] = hash;
    rows[at + 1] = id + 1;
    if (4 * ++this.shortTexts > rows.length) this.rebuild((rows.length < LARGE_TABLE ? 8 : 2) * rows.length);
    return id;
  }

  private idOfLong(text: string): number {
    let id = this.longTexts.get(text);
    if (id === undefined) this.longTexts.set(text, (id = this.add(text)));
    return id;
  }

  /** Drops the ids that have lost their texts. */
  sweep(): void {
    for (const [text, id] of this.longTexts) if (this.texts[id] === undefined) this.longTexts.delete(text);
    this.rebuild(this.rows.length);
  }

  private rebuild(length: number): void {
    const old = this.rows;
    const rows = (this.rows = new Int32Array(length));
    this.shortTexts = 0;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0 || this.texts[old[from + 1] - 1] === undefined) continue;
      let at = (old[from] << 1) & (length - 1);
      while (rows[at + 1] !== 0) at = (at + 2) & (length - 1);
      rows[at] = old[from];
      rows[at + 1] = old[from + 1];
      this.shortTexts++;
    }
  }
}
