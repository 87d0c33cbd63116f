// A search of one text, from the arguments of a predicate to the terms of its matches.
import { Known } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../../core/views.js';
import { asAtom, domainError, existenceError, orThrow } from '../../kit.js';
import { asStrictText, Offsets } from '../common/text.js';
import { Program, Register } from './compiler.js';
import { Matcher } from './matcher.js';
import { Request } from './options.js';
import type { CaptureType, Use } from './options.js';
import { parse } from './parser.js';

export const HANDLE = '$regex';
const BYTES_PER_PATTERN = 2000;
const BYTES_PER_WORD = 60;
/** The cache is emptied when it has this share of the memory limit. */
const CACHE_SHARE = 1 / 32;
const SUFFIXES = new Map<string, CaptureType>(
  Object.entries({ S: 'string', A: 'atom', R: 'range', I: 'term', F: 'term', N: 'term', T: 'term' } as const),
);

export interface Capture {
  readonly key: string | number;
  readonly type: CaptureType | undefined;
}

interface Regex {
  readonly program: Program;
  readonly captures: readonly Capture[];
}

function compile(source: string, flags: string): Regex {
  const pattern = parse(source, new Set(flags.split(' ')));
  const captures: Capture[] = pattern.groups.map((_, key) => ({ key, type: undefined }));
  for (const [name, indexes] of pattern.names) {
    const suffix = /._(.)$/.exec(name)?.[1];
    if (suffix !== undefined && !SUFFIXES.has(suffix)) throw existenceError('re_type_flag', suffix);
    const capture = { key: suffix === undefined ? name : name.slice(0, -2), type: SUFFIXES.get(suffix ?? '') };
    for (const index of indexes) captures[index] = capture;
  }
  return { program: new Program(pattern), captures };
}

export class Regexes {
  readonly matcher: Matcher;
  /** By flags, and then by pattern. */
  private readonly cache = new Map<string, Map<string, Regex>>();
  private bytes = 0;
  /** Those without options, by their use and letters. */
  private readonly requests = new Map<string, Request>();

  constructor(private readonly engine: IoEngine) {
    this.matcher = new Matcher(engine);
  }

  request(use: Use, letters: string, options: Cell): Request {
    const key = letters === '' ? use : use + letters;
    let request = options === Known.Nil ? this.requests.get(key) : undefined;
    request ??= new Request(this.engine, use, letters, options);
    if (options === Known.Nil && letters.length <= 3) this.requests.set(key, request);
    return request;
  }

  get(source: string, flags: string): Regex {
    let regex = this.cache.get(flags)?.get(source);
    if (regex !== undefined) return regex;
    regex = compile(source, flags);
    if (this.bytes > CACHE_SHARE * this.engine.memoryLimit) this.flush();
    const bytes = BYTES_PER_PATTERN + 2 * source.length + BYTES_PER_WORD * regex.program.code.length;
    this.engine.charge(bytes);
    this.bytes += bytes;
    this.cache.set(flags, (this.cache.get(flags) ?? new Map<string, Regex>()).set(source, regex));
    return regex;
  }

  flush(): void {
    this.cache.clear();
    this.engine.charge(-this.bytes);
    this.bytes = 0;
  }
}

export class Search {
  readonly text: string;
  readonly request: Request;
  readonly captures: readonly Capture[];
  readonly captureType: CaptureType;
  /** A `Variable-String` for each capture that is still to be read as a term. */
  private unread: Cell[] = [];
  private readonly program: Program;
  private readonly matcher: Matcher;
  private offsets: Offsets | undefined;
  private from = 0;
  private mustAdvance = false;

  constructor(
    private readonly engine: IoEngine,
    use: Use,
    regex: Cell,
    text: Cell,
    options: Cell,
  ) {
    const regexes = engine.state(Regexes);
    const hasLetters = engine.hasFunctor(regex, '/', 2);
    const pattern = hasLetters ? engine.arg(regex, 0) : regex;
    const request = regexes.request(use, hasLetters ? orThrow(asAtom(engine, engine.arg(regex, 1))) : '', options);
    const [source, flags = request.ofPattern, type] = (
      engine.hasFunctor(pattern, HANDLE, 3) ? engine.args(pattern) : [pattern]
    ).map((part) => orThrow(asStrictText(engine, part)));
    ({ program: this.program, captures: this.captures } = regexes.get(source, flags));
    const compiledType = use === 'match' ? (type as CaptureType | undefined) : undefined;
    this.captureType = compiledType ?? request.captureType ?? 'string';
    this.request = request;
    this.matcher = regexes.matcher;
    this.text = orThrow(asStrictText(engine, text));
    if (request.start > 0) this.from = (this.offsets = new Offsets(this.text)).unitsTo(request.start);
    if (this.from > this.text.length) throw domainError('offset', Math.min(request.start, Number.MAX_SAFE_INTEGER));
  }

  /** After an empty match comes a longer one at the same place, or a later one, as in Perl. */
  next(): boolean {
    if (!this.matcher.search(this.program, this.text, this.from, this.request.ofSearch, this.mustAdvance)) return false;
    this.from = this.end(0);
    this.mustAdvance = this.start(0) === this.from;
    return true;
  }

  isSet(group: number): boolean {
    return this.matcher.registers[Register.Captures + 2 * group + 1] >= 0;
  }

  /** A group that is not set is empty, at the end. */
  start(group: number): number {
    return this.isSet(group) ? this.matcher.registers[Register.Captures + 2 * group] : this.text.length;
  }

  end(group: number): number {
    return this.isSet(group) ? this.matcher.registers[Register.Captures + 2 * group + 1] : this.text.length;
  }

  captured(group: number): string {
    return this.text.slice(this.start(group), this.end(group));
  }

  value(group: number, type: CaptureType): Cell {
    const { engine } = this;
    if (type === 'range') {
      const offsets = (this.offsets ??= new Offsets(this.text));
      const start = offsets.charactersTo(this.start(group));
      return engine.compound('-', [
        engine.integer(start),
        engine.integer(offsets.charactersTo(this.end(group)) - start),
      ]);
    }
    const text = this.captured(group);
    engine.requireBytes(text.length);
    if (type !== 'term') return type === 'atom' ? engine.computedAtom(text) : engine.string(text);
    if (/^\d{1,15}$/.test(text)) return engine.integer(Number(text));
    const variable = engine.variable();
    this.unread.push(engine.compound('-', [variable, engine.string(text)]));
    return variable;
  }

  takeUnread(): Cell {
    return this.engine.list(this.unread.splice(0));
  }

  /** `Key-Value` for each group, up to the last that is set. */
  pairs(forcedType?: CaptureType): Cell {
    const { engine, captures } = this;
    const pairs: Cell[] = [];
    const count = captures.findLastIndex((_, group) => this.isSet(group)) + 1;
    for (let group = 0; group < count; group++) {
      const { key, type } = captures[group];
      if (typeof key === 'string' && this.groupOf(key) !== group) continue;
      const name = typeof key === 'string' ? engine.atom(key) : engine.integer(key);
      pairs.push(engine.compound('-', [name, this.value(group, forcedType ?? type ?? this.captureType)]));
    }
    return engine.list(pairs);
  }

  /** Of several with one name, the first that is set. It is -1 if there is none. */
  groupOf(key: string | number): number {
    const set = this.captures.findIndex((capture, group) => capture.key === key && this.isSet(group));
    return set >= 0 ? set : this.captures.findIndex((capture) => capture.key === key);
  }
}
