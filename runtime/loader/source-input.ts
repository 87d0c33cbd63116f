// Where the clauses of a source come from: a text that is held whole, or a stream.
import { Lexer } from '../../compiler/syntax/lexer.js';
import { SubtermPositions } from '../../compiler/syntax/positions.js';
import { TermReader } from '../../compiler/syntax/reader.js';
import type { ReadClause, ReadOptions } from '../../compiler/syntax/reader.js';
import type { Term } from '../../vm/code/term.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import { InputStream } from '../streams/input.js';
import { Position } from '../streams/position.js';
import { streamsOf } from '../streams/table.js';
import { takeClauseText } from '../streams/take-clause.js';

export interface SourceClause extends ReadClause {
  /** As the option `subterm_positions` of read_term/2 gives it. */
  readonly layout?: Term;
}

export interface SourceInput {
  /** Undefined at the end. After a `PrologSyntaxError` the next call takes the following clause. */
  next(options: ReadOptions, withLayout: boolean): SourceClause | undefined;
  /** What a directive reads from this is not read as clauses. */
  stream(): InputStream;
  /** Where the latest clause starts. */
  termPosition(): Position;
  /** How much has been read, from 0 to 1, if that is known. */
  readonly fraction?: number;
  close?(): void;
}

function firstToken(engine: Engine, text: string, offset: number): number {
  const lexer = new Lexer(text, engine.iso);
  lexer.seek(offset);
  return lexer.start;
}

/** Gives the positions of offsets in a text, quickly if they come in rising order. */
function walker(text: string, start: Position = new Position()): (offset: number) => Position {
  let [position, reached] = [start.copy(), 0];
  return (offset) => {
    if (offset < reached) [position, reached] = [start.copy(), 0];
    position.advance(text, reached, offset);
    reached = offset;
    return position;
  };
}

function readLaidOut(
  reader: TermReader,
  options: ReadOptions,
  at: (offset: number) => Position,
): SourceClause | undefined {
  const positions = new SubtermPositions((offset) => at(offset).characters);
  const clause = reader.read(options, positions);
  return clause && { ...clause, layout: positions.layout };
}

export class TextInput implements SourceInput {
  private readonly reader: TermReader;
  /** Few programs ask for the stream or for positions, so both are worked out on demand. */
  private opened: InputStream | undefined;
  private readonly clauseAt: (offset: number) => Position;
  private readonly subtermAt: (offset: number) => Position;
  private clauseOffset = 0;

  constructor(
    private readonly engine: Engine,
    readonly text: string,
    name: string,
    readonly path: string | undefined,
  ) {
    this.reader = new TermReader(text, name);
    this.clauseAt = walker(text);
    this.subtermAt = walker(text);
  }

  /** What the latest read went through, with the layout before it. */
  get latestText(): string {
    return this.text.slice(this.clauseOffset, this.reader.offset);
  }

  get fraction(): number {
    return this.reader.offset / (this.text.length + 1);
  }

  next(options: ReadOptions, withLayout: boolean): SourceClause | undefined {
    const { reader, opened } = this;
    if (opened !== undefined) reader.offset = opened.offset;
    this.clauseOffset = reader.offset;
    try {
      return withLayout ? readLaidOut(reader, options, this.subtermAt) : reader.read(options);
    } finally {
      if (opened !== undefined) opened.offset = reader.offset;
    }
  }

  /** The next clause as the kernel reads it, or else 0, and then it is still to be read. */
  nextOnHeap(options: ReadOptions): Cell {
    const { reader } = this.engine;
    const offset = this.opened?.offset ?? this.reader.offset;
    const clause = reader.read(this.text, offset, options, 'clauses');
    if (clause === 0) return 0;
    this.clauseOffset = offset;
    this.moveTo(reader.end);
    return clause;
  }

  /** Has the kernel add the clauses of the run that it has been told of. Returns how many there were. */
  readRun(options: ReadOptions): number {
    const { reader } = this.engine;
    const count = reader.readRun(options);
    this.moveTo(reader.end);
    return count;
  }

  /** Of the clause that the kernel has just read. */
  get line(): number {
    return this.reader.lineAt(this.engine.reader.start);
  }

  /** The latest clause is to be read again. */
  unread(): void {
    this.moveTo(this.clauseOffset);
  }

  private moveTo(offset: number): void {
    this.reader.offset = offset;
    if (this.opened !== undefined) this.opened.offset = offset;
  }

  stream(): InputStream {
    const { engine, text, path, reader } = this;
    return (this.opened ??= streamsOf(engine).add(
      Object.assign(new InputStream(engine, text), { fileName: path, offset: reader.offset, canReposition: true }),
    ));
  }

  termPosition(): Position {
    return this.clauseAt(firstToken(this.engine, this.text, this.clauseOffset));
  }

  close(): void {
    this.engine.reader.forget(this.text);
    if (this.opened !== undefined) streamsOf(this.engine).close(this.opened);
  }
}

/** It reads no further than the clause, so that each takes effect as soon as it has been typed. */
export class StreamInput implements SourceInput {
  private text = '';
  private start = new Position();

  constructor(
    private readonly engine: Engine,
    private readonly input: InputStream,
    private readonly name: string,
  ) {}

  next(options: ReadOptions, withLayout: boolean): SourceClause | undefined {
    this.start = this.input.position.copy();
    this.text = takeClauseText(this.input, options.iso, options.notation);
    const reader = new TermReader(this.text, this.name, this.start.line);
    return withLayout ? readLaidOut(reader, options, walker(this.text, this.start)) : reader.read(options);
  }

  stream(): InputStream {
    return this.input;
  }

  termPosition(): Position {
    return walker(this.text, this.start)(firstToken(this.engine, this.text, 0));
  }
}
