// The text that format/2 has made so far, with its column stops.
import { Position } from '../position.js';

/** Only for measuring. */
const ruler = new Position();

export class Columns {
  /** What came after the last column stop. */
  text = '';
  /** What came before it. */
  private settled = '';
  /** For each `~t` since the last stop, its place in `text` and what it pads with. */
  private fills: { offset: number; character: string }[] | undefined;
  /** The column of the last stop, from which `~+` counts. */
  protected lastStop = 0;

  /** `start` is the column at which `text` begins. */
  constructor(private start: number) {}

  get column(): number {
    ruler.column = this.start;
    ruler.advance(this.text);
    return ruler.column;
  }

  get whole(): string {
    return this.settled + this.text;
  }

  fill(character: string): void {
    const fill = { offset: this.text.length, character };
    if (this.fills === undefined) this.fills = [fill];
    else this.fills.push(fill);
  }

  /** Pads up to a column. The fills share the padding, and the last ones get what does not divide. */
  stop(target: number): void {
    const { text, column, fills = [{ offset: text.length, character: ' ' }] } = this;
    const padding = Math.max(0, target - column);
    let done = 0;
    for (let i = 0; i < fills.length; i++) {
      const { offset, character } = fills[i];
      this.settled += text.slice(done, offset) + character.repeat(Math.floor((padding + i) / fills.length));
      done = offset;
    }
    this.settled += text.slice(done);
    this.text = '';
    this.fills = undefined;
    this.start = this.lastStop = column + padding;
  }
}
