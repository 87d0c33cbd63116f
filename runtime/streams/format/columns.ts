// The text that format/2 has made so far, with its column stops.
import { Position } from '../position.js';

export class Columns {
  /** What came after the last column stop. */
  text = '';
  /** What came before it. */
  private settled = '';
  /** Where `~t` asked for padding in `text`, and with what. */
  private fills: { offset: number; character: string }[] = [];
  /** The column of the last stop, from which `~+` counts. */
  protected lastStop = 0;

  /** `start` is the column at which `text` begins. */
  constructor(private start: number) {}

  get column(): number {
    const position = new Position();
    position.column = this.start;
    position.advance(this.text);
    return position.column;
  }

  get whole(): string {
    return this.settled + this.text;
  }

  fill(character: string): void {
    this.fills.push({ offset: this.text.length, character });
  }

  /** Pads up to a column. The fills share the padding, and the last ones get what does not divide. */
  stop(target: number): void {
    const { text, fills, column } = this;
    const padding = Math.max(0, target - column);
    if (fills.length === 0) this.fill(' ');
    const share = Math.floor(padding / fills.length);
    const firstWider = fills.length - (padding % fills.length);
    let done = 0;
    fills.forEach(({ offset, character }, i) => {
      this.settled += text.slice(done, offset) + character.repeat(i < firstWider ? share : share + 1);
      done = offset;
    });
    this.settled += text.slice(done);
    this.text = '';
    this.fills = [];
    this.start = this.lastStop = column + padding;
  }
}
