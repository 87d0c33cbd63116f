// The open streams of an engine, their aliases, and the current input and output.
import { compound, hasFunctor } from '../../vm/code/term.js';
import { domainError, existenceError, Fault, held, instantiationError, permissionError } from '../../vm/errors.js';
import {
  isAtom,
  isSmallInteger,
  isStructure,
  isVariable,
  smallInteger,
  smallValue,
} from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import { FileOutput } from './file-output.js';
import { HostInput } from './host-input.js';
import { InputStream } from './input.js';
import { HostOutput, MemoryOutput, OutputStream } from './output.js';
import { STREAM_NAME } from './stream.js';
import type { Stream } from './stream.js';

const BYTES_PER_STREAM = 400;
const FLUSH_INTERVAL_MS = 100;
const ASCII_SIZE = 128;

export class Streams {
  readonly open = new Map<number, Stream>();
  /** By an id of their own. Each stands for the half that an operation needs. */
  readonly pairs = new Map<number, { readonly input: InputStream; readonly output: OutputStream }>();
  readonly aliases = new Map<string, Stream>();
  /** What `host.stdin` gives. A toplevel reads through this too, so that neither takes the other's text. */
  readonly standardInput: HostInput;
  readonly standardOutput: HostOutput;
  readonly standardError: HostOutput;
  input: InputStream;
  output: OutputStream;
  /** Where the three standard aliases point until they are changed. These streams never close. */
  private readonly standard: ReadonlyMap<string, Stream>;
  private readonly files = new Set<FileOutput>();
  private nextFlushAt = 0;
  private nextId = 0;
  /** The open stream that `inputAt` found last. */
  private latestInput: InputStream | undefined;
  private readonly functor: Cell;
  private readonly asciiAtoms = new Int32Array(ASCII_SIZE);

  constructor(private readonly engine: IoEngine) {
    this.functor = engine.functor(STREAM_NAME, 1);
    engine.symbolRoots.add((mark) => mark([this.functor, ...this.asciiAtoms]));
    this.input = this.standardInput = new HostInput(engine);
    this.output = this.standardOutput = new HostOutput(engine, 'stdout');
    this.standard = new Map<string, Stream>([
      ['user_input', this.input],
      ['user_output', this.output],
      ['user_error', (this.standardError = new HostOutput(engine, 'stderr'))],
    ]);
    for (const [alias, stream] of this.standard) this.aliases.set(alias, this.add(stream));
    for (const stream of this.standard.values()) stream.closesOnAbort = false;
  }

  add<Kind extends Stream>(stream: Kind): Kind {
    this.engine.externalBytes += BYTES_PER_STREAM;
    this.open.set((stream.id = this.nextId++), stream);
    // A pipe has no name. Flushing one may block, so only the program does that.
    if (stream instanceof FileOutput && stream.fileName !== undefined) this.files.add(stream);
    return stream;
  }

  addPair(input: InputStream, output: OutputStream): number {
    this.engine.charge(BYTES_PER_STREAM);
    this.pairs.set(this.nextId, { input, output });
    return this.nextId++;
  }

  /** The open streams of a pair, the output first, or else the stream alone. */
  halvesOf(cell: Cell): Stream[] {
    const pair = this.isStreamTerm(cell) ? this.pairs.get(smallValue(this.engine.arg(cell, 0))) : undefined;
    return pair === undefined ? [this.get(cell)] : [pair.output, pair.input].filter(({ id }) => this.open.has(id));
  }

  /** Sends on what has been written to files. It belongs to no goal, so a failure is reported and not thrown. */
  flushFiles(): void {
    for (const stream of this.files) {
      try {
        stream.flush();
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        const { formal, context = '[]' } = error;
        const cause = hasFunctor(context, 'context', 2) ? context.args[1] : formal;
        const text = `Cannot write to ${stream.fileName}: ${cause}`;
        this.engine.report({ severity: 'error', text, ball: compound('error', formal, context) });
      }
    }
  }

  /** For every safepoint: a run that is killed then loses only its last moments. */
  flushFilesNowAndThen(): void {
    if (this.files.size === 0 || performance.now() < this.nextFlushAt) return;
    this.nextFlushAt = performance.now() + FLUSH_INTERVAL_MS;
    this.flushFiles();
  }

  /** The stream is gone even if flushing it throws. */
  close(stream: Stream): void {
    if (stream instanceof HostOutput) stream.finish();
    if (stream.id < this.standard.size) return stream instanceof OutputStream ? stream.flush() : undefined;
    if (!this.open.delete(stream.id)) return;
    this.engine.charge(-BYTES_PER_STREAM);
    if (stream === this.latestInput) this.latestInput = undefined;
    if (stream instanceof FileOutput) this.files.delete(stream);
    for (const alias of this.aliasesOf(stream)) {
      const standard = this.standard.get(alias);
      if (standard === undefined) this.aliases.delete(alias);
      else this.aliases.set(alias, standard);
    }
    if (stream === this.input) this.input = this.aliases.get('user_input') as InputStream;
    if (stream === this.output) this.output = this.aliases.get('user_output') as OutputStream;
    stream.close();
  }

  aliasesOf(stream: Stream): string[] {
    const names: string[] = [];
    this.aliases.forEach((named, alias) => named === stream && names.push(alias));
    return names;
  }

  /** Whether it has the form of a stream, open or not. */
  isStreamTerm(cell: Cell): boolean {
    const { engine } = this;
    return isStructure(cell) && engine.functorOf(cell) === this.functor && isSmallInteger(engine.arg(cell, 0));
  }

  /** The atom of one character. Those of ASCII are remembered, since get_char/2 is called in tight loops. */
  characterAtom(code: number): Cell {
    if (code >= ASCII_SIZE) return this.engine.atom(String.fromCodePoint(code));
    return (this.asciiAtoms[code] ||= this.engine.atom(String.fromCharCode(code)));
  }

  find(cell: Cell, half: 'input' | 'output' = 'output'): Stream | undefined {
    if (this.isStreamTerm(cell)) {
      const id = smallValue(this.engine.arg(cell, 0));
      return this.open.get(id) ?? this.open.get(this.pairs.get(id)?.[half].id ?? id);
    }
    if (!isAtom(cell)) return undefined;
    const alias = this.engine.text(cell);
    return this.aliases.get(alias) ?? (this.engine.iso ? undefined : this.currentNamed(alias));
  }

  private currentNamed(alias: string): Stream | undefined {
    return alias === 'current_output' ? this.output : alias === 'current_input' ? this.input : undefined;
  }

  /** The open stream of a stream term or an alias. `user` is the alias that it stands for, if any. */
  get(cell: Cell, user?: string): Stream {
    const stream = this.find(cell, user === 'user_input' ? 'input' : 'output');
    if (stream !== undefined) return stream;
    if (isVariable(cell)) throw instantiationError();
    if (!isAtom(cell) && !this.isStreamTerm(cell)) throw domainError('stream_or_alias', held(cell));
    if (user === undefined || this.engine.iso || !this.engine.hasFunctor(cell, 'user', 0)) {
      throw existenceError('stream', held(cell));
    }
    return this.aliases.get(user) as Stream;
  }

  /** The stream, if it is the one that was read last and has text to give. Loops over characters need no more checks. */
  inputInUse(cell: Cell): InputStream | undefined {
    const { engine, latestInput: input } = this;
    if (input === undefined || !isStructure(cell) || engine.functorOf(cell) !== this.functor) return undefined;
    return engine.arg(cell, 0) === smallInteger(input.id) && !input.isBinary && !input.isPastEnd ? input : undefined;
  }

  /** Without a cell, the current input. */
  inputAt(cell: Cell | undefined): InputStream {
    if (cell === undefined) return this.input;
    const stream = this.get(cell, 'user_input');
    if (stream instanceof InputStream) return (this.latestInput = stream);
    throw permissionError('input', 'stream', held(cell));
  }

  /** Without a cell, the current output. */
  outputAt(cell: Cell | undefined): OutputStream {
    if (cell === undefined) return this.output;
    const stream = this.get(cell, 'user_output');
    if (stream instanceof OutputStream) return stream;
    throw permissionError('output', 'stream', held(cell));
  }

  /** What an action writes to the current output, taken to be at that column. Undefined if the action fails. */
  capture(action: () => boolean, column: number = 0): string | undefined {
    const previous = this.output;
    const memory = (this.output = this.add(new MemoryOutput(this.engine)));
    memory.position.column = column;
    try {
      return action() ? memory.text : undefined;
    } finally {
      this.endCapture(memory, previous);
    }
  }

  endCapture(memory: Stream | undefined, previous: Stream | undefined): void {
    if (previous instanceof OutputStream && this.open.has(previous.id)) this.output = previous;
    if (memory !== undefined) this.close(memory);
  }
}

export function streamsOf(engine: IoEngine): Streams {
  engine.writing.release();
  return engine.state(Streams);
}

/** Flushes and closes every stream. If one fails, the others are still closed before its error is thrown. */
export function closeAllStreams(engine: IoEngine): void {
  const streams = streamsOf(engine);
  const errors: unknown[] = [];
  for (const stream of [...streams.open.values()]) {
    try {
      streams.close(stream);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
