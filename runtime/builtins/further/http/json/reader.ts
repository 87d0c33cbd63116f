// Builds a JSON value on the heap. The finished parts of the open arrays and objects wait on one stack.
import { isAtom, isString, Known } from '../../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../../core/engine.js';
import type { InputStream } from '../../../../streams/input.js';
import { compareKeys, compound, DICT_NAME, Fault, held } from '../../../kit.js';
import { Code, isDigit, Scanner } from './scanner.js';
import { CONSTANTS } from './settings.js';
import type { Settings } from './settings.js';

const MAX_NESTING = 10_000;
const VALUES_PER_CHECK = 1 << 12;
const BYTES_PER_PART = 16;

/** The keys of an object as they were written, and the positions among them in the order of a dict. */
interface Shape {
  readonly keys: readonly Cell[];
  readonly order: readonly number[];
}

export class JsonReader {
  private readonly scanner: Scanner;
  /** The items of an array, or the keys and values of an object by turns. */
  private readonly parts: Cell[] = [];
  /** The latest at each depth. Records mostly repeat it, and then need no sorting. */
  private readonly shapes: Shape[] = [];

  constructor(
    private readonly engine: Engine,
    stream: InputStream,
    private readonly settings: Settings,
  ) {
    this.scanner = new Scanner(engine, stream);
  }

  read(): Cell {
    const { scanner } = this;
    const value = scanner.next() === Code.End ? this.settings.atEnd : this.value();
    if (value === undefined) throw scanner.error('unexpected_end_of_file');
    scanner.finish();
    return value;
  }

  private value(): Cell {
    const { engine, scanner, parts } = this;
    // For each open bracket, the one that closes it, and where its parts start.
    const closers: number[] = [];
    const starts: number[] = [];
    for (let count = 1; ; count++) {
      if (count % VALUES_PER_CHECK === 0) {
        engine.requireBytes(BYTES_PER_PART * parts.length);
        engine.schedule.checkLimits();
      }
      let code = scanner.next();
      let closer = closers.length === 0 ? undefined : closers[closers.length - 1];
      // As in SWI-Prolog, a comma may come before the closing bracket.
      if (code !== closer) {
        if (closer === Code.CloseObject) code = this.key(code);
        if (code === Code.OpenArray || code === Code.OpenObject) {
          if (closers.length === MAX_NESTING) throw scanner.error('nesting_too_deep');
          scanner.skip();
          closers.push(code === Code.OpenArray ? Code.CloseArray : Code.CloseObject);
          starts.push(parts.length);
          continue;
        }
        parts.push(this.leaf(code));
      }
      for (; closer !== undefined && (code = scanner.next()) === closer; closer = closers.at(-1)) {
        scanner.skip();
        closers.pop();
        const start = starts.pop() as number;
        const whole =
          closer === Code.CloseArray ? engine.list(parts, Known.Nil, start) : this.object(start, starts.length);
        parts.length = start;
        parts.push(whole);
      }
      if (closer === undefined) return parts[0];
      if (code !== Code.Comma) throw scanner.error(closer === Code.CloseArray ? 'illegal_array' : 'illegal_object');
      scanner.skip();
    }
  }

  /** Takes a key and its colon, and peeks at the value. */
  private key(first: number): number {
    const { scanner } = this;
    if (first !== Code.Quote) throw scanner.error('illegal_json');
    this.parts.push(this.engine.atom(scanner.string()));
    if (scanner.next() !== Code.Colon) throw scanner.error('illegal_json');
    scanner.skip();
    return scanner.next();
  }

  private leaf(first: number): Cell {
    const { engine, scanner, settings } = this;
    if (first === Code.Quote)
      return settings.makesStrings ? engine.string(scanner.string()) : engine.computedAtom(scanner.string());
    if (isDigit(first) || first === Code.Minus) return scanner.number();
    const constant = CONSTANTS.findIndex((word) => word.charCodeAt(0) === first);
    if (constant < 0) throw scanner.error('illegal_json');
    scanner.word(CONSTANTS[constant]);
    return settings.constants[constant];
  }

  private object(start: number, depth: number): Cell {
    const { engine, parts, settings } = this;
    if (!settings.makesDicts) {
      const pairs: Cell[] = [];
      for (let i = start; i < parts.length; i += 2) pairs.push(engine.compound('=', [parts[i], parts[i + 1]]));
      return engine.compound('json', [engine.list(pairs)]);
    }
    const args = [this.takeTag(start) ?? settings.defaultTag ?? engine.variable()];
    for (const entry of this.shapeOf(start, depth).order)
      args.push(parts[start + 2 * entry + 1], parts[start + 2 * entry]);
    return engine.compound(DICT_NAME, args);
  }

  private takeTag(start: number): Cell | undefined {
    const { engine, parts } = this;
    const { tagKey } = this.settings;
    for (let i = start; tagKey !== undefined && i < parts.length; i += 2) {
      if (parts[i] === tagKey && parts[i + 1] !== Known.Nil && (isAtom(parts[i + 1]) || isString(parts[i + 1])))
        return engine.atom(engine.text(parts.splice(i, 2)[1]));
    }
    return undefined;
  }

  private shapeOf(start: number, depth: number): Shape {
    const { engine, parts } = this;
    const count = (parts.length - start) / 2;
    const latest = this.shapes[depth] as Shape | undefined;
    if (latest?.keys.length === count && latest.keys.every((key, i) => key === parts[start + 2 * i])) return latest;
    const keys = Array.from({ length: count }, (_, i) => parts[start + 2 * i]);
    const names = keys.map((key) => engine.text(key));
    const order = keys.map((_, i) => i).sort((a, b) => compareKeys(names[a], names[b]));
    const repeated = order.find((entry, i) => i > 0 && keys[entry] === keys[order[i - 1]]);
    if (repeated !== undefined) {
      this.scanner.finish();
      throw new Fault(compound('duplicate_key', held(keys[repeated])));
    }
    return (this.shapes[depth] = { keys, order });
  }
}
