// Queries from a pipe or a file, which the program's own reading shares. There are no prompts, and a `;` after a
// query asks for another answer.
import type { Engine } from '../../runtime/core/engine.js';
import { streamsOf } from '../../runtime/streams/index.js';
import type { InputStream } from '../../runtime/streams/input.js';
import { takeClauseText } from '../../runtime/streams/take-clause.js';
import { isBlank } from './console.js';
import type { Console, Reply } from './console.js';

export class PipeConsole implements Console {
  readonly isInteractive = false;
  private readonly input: InputStream;

  constructor(private readonly engine: Engine) {
    this.input = streamsOf(engine).standardInput;
  }

  greet(): void {}

  readQuery(): string | undefined {
    // A reply that no answer was waiting for is no query.
    this.skip(/[\s;]/);
    const text = takeClauseText(this.input, this.engine.iso, this.engine.readOptions().notation);
    this.finishLine();
    if (text === '.') return this.readQuery();
    return isBlank(text) ? undefined : text;
  }

  readReply(): Reply {
    this.skip(/\s/);
    if (this.input.peek() !== ';'.charCodeAt(0)) return 'stop';
    this.input.next();
    this.finishLine();
    return 'next';
  }

  private skip(characters: RegExp): void {
    this.input.readUntil((code) => !characters.test(String.fromCodePoint(code)));
  }

  /** So that a query which reads a line gets the next one. */
  private finishLine(): void {
    const { input } = this;
    input.offset += /^[^\S\n]*\n?/.exec(input.buffer.slice(input.offset))?.[0].length ?? 0;
  }
}
