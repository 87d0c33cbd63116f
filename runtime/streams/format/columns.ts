// The text that format/2 has made so far, with its column stops.
import type { OutputStream } from '../output.js';
import { Position } from '../position.js';

/** Only for measuring. */
const ruler = new Position();

export class Columns {
  /** What came after the last column stop. */
  private text = '';
  /** What came before it. */
  private settled = '';
  /** For each `~t` since the last stop, its place in `text` and what it pads with. */
  private fills: { offset: number; character: string }[] | undefined;
  /** The column of the last stop, from which `~+` counts. */
  protected lastStop = 0;

  /** `start` is the column at which `text` begins. A `direct` stream gets each piece as soon as it is settled. */
  constructor(
    private start: number,
    private readonly direct: OutputStream | undefined,
  ) {}

  get column(): number {
    ruler.column = this.direct?.position.column ?? this.start;
    ruler.advance(this.text);
    return ruler.column;
  }

  /** All that the direct stream has not got. */
  get whole(): string {
    return this.settled + this.text;
  }

  protected add(piece: string, isBeforeStop: boolean): void {
    if (isBeforeStop || this.direct === undefined) this.text += piece;
    else this.settle(piece);
  }

  private settle(piece: string): void {
    if (this.direct === undefined) this.settled += piece;
    else if (piece !== '') this.direct.write(piece);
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
      this.settle(text.slice(done, offset));
      this.settle(character.repeat(Math.floor((padding + i) / fills.length)));
      done = offset;
    }
    this.settle(text.slice(done));
    this.text = '';
    this.fills = undefined;
    this.start = this.lastStop = column + padding;
  }
}
