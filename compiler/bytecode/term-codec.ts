// Terms in a file, in prefix order. Each node starts with one natural number, `payload * 8 + tag`.
import {
  Compound,
  Float,
  LIST_NAME,
  normalInteger,
  PrologString,
  quotientTerm,
  Rational,
  Variable,
} from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { damaged } from './bytecode-error.js';
import { FLOAT_BYTES, MORE, unzigzag, zigzag } from './bytes.js';
import type { ByteReader, ByteWriter } from './bytes.js';
import type { Leaf } from './program.js';
import type { SymbolReader, SymbolWriter } from './symbols.js';

const TAGS = 8;
/** The payload is a symbol. */
const ATOM = 0;
/** The payload is a symbol. The arity and the arguments follow. */
const STRUCTURE = 1;
/** The payload is the value, zigzagged. */
const INTEGER = 2;
/** The payload is the symbol of its name. Variables are numbered from 0 as they first occur in a term. */
const NEW_VARIABLE = 3;
/** The payload is its number. */
const OLD_VARIABLE = 4;
/** The payload is a symbol. */
const STRING = 5;
/** The payload is the symbol of its hexadecimal digits. */
const BIG_INTEGER = 6;
// The last tag has no payload, so its values are whole nodes.
/** The head and the tail follow. */
const LIST_CELL = 7;
/** Eight bytes follow. */
const FLOAT = LIST_CELL + TAGS;
/** The symbols of the hexadecimal digits of its numerator and its denominator follow. */
const RATIONAL = FLOAT + TAGS;

/** Below this magnitude, the node of an integer is itself a safe integer. */
const INTEGER_LIMIT = 2 ** 48;
/** Four bytes of a natural number fit any engine's small integers, and seven are surely a safe integer. */
const SMALL_BITS = 28;
const LARGE_BITS = 49;

export class TermWriter {
  constructor(
    readonly out: ByteWriter,
    readonly symbols: SymbolWriter,
  ) {}

  symbol(text: string): void {
    this.out.natural(this.symbols.reference(text));
  }

  term(root: Term): void {
    const { out } = this;
    let variables: Map<Variable, number> | undefined;
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (typeof term === 'string') this.named(ATOM, term);
      else if (typeof term === 'number' && Math.abs(term) < INTEGER_LIMIT) out.natural(zigzag(term) * TAGS + INTEGER);
      else if (typeof term !== 'object') this.named(BIG_INTEGER, BigInt(term).toString(16));
      else if (term instanceof Compound) {
        const { name, args } = term;
        if (name === LIST_NAME && args.length === 2) out.natural(LIST_CELL);
        else {
          this.named(STRUCTURE, name);
          out.natural(args.length);
        }
        for (let i = args.length - 1; i >= 0; i--) pending.push(args[i]);
      } else if (term instanceof Variable) {
        variables ??= new Map();
        const number = variables.get(term);
        if (number !== undefined) out.natural(number * TAGS + OLD_VARIABLE);
        else {
          variables.set(term, variables.size);
          this.named(NEW_VARIABLE, term.name);
        }
      } else if (term instanceof Float) {
        out.natural(FLOAT);
        out.float(term.value);
      } else if (term instanceof Rational) {
        out.natural(RATIONAL);
        this.symbol(term.numerator.toString(16));
        this.symbol(term.denominator.toString(16));
      } else this.named(STRING, term.text);
    }
  }

  private named(tag: number, text: string): void {
    this.out.natural(this.symbols.reference(text) * TAGS + tag);
  }
}

/** What the next natural number of a fact is. */
const enum Awaited {
  Head,
  OwnArity,
  Node,
  Arity,
}

export class TermReader {
  private variables: Variable[] = [];
  /** The argument lists that wait while an inner term is read, and the next place in each. */
  private readonly openLists: Term[][] = [];
  private readonly openPlaces: number[] = [];
  /** How many nodes the term still lacks. Each takes a byte, which bounds the room that a file can make us reserve. */
  private due = 0;
  /** Those of the latest compound term. */
  private name = '';
  private arity = 0;

  constructor(
    readonly input: ByteReader,
    readonly symbols: SymbolReader,
  ) {}

  symbol(): string {
    return this.symbols.resolve(this.input.natural());
  }

  term(): Term {
    if (this.variables.length > 0) this.variables = [];
    this.due = 1;
    const root = this.next() ?? this.unfilled();
    if (this.due > 0) this.fill((root as Compound).args);
    return root;
  }

  /**
   * Steps over sound facts without code, up to any clause that takes a closer look, and returns how many they were.
   * Checking a large table is all this loop, so it calls and builds next to nothing.
   */
  skipFacts(name: string, arity: number): number {
    const { input, symbols } = this;
    const { bytes, end } = input;
    const symbolCount = symbols.table.starts.length - 1;
    let at = input.position;
    let used = symbols.used;
    let count = 0;
    let due = 0;
    let variables = 0;
    let ownNode = -1;
    let awaited = Awaited.Head;
    while (at < end) {
      let node = bytes[at++];
      if (node >= MORE) {
        let shift = 0;
        node -= MORE;
        do {
          shift += 7;
          if (shift < SMALL_BITS) node |= (bytes[at] & (MORE - 1)) << shift;
        } while (bytes[at++] >= MORE && at < end);
        const isLargeInteger =
          awaited === Awaited.Node && due > 0 && (node & (TAGS - 1)) === INTEGER && shift < LARGE_BITS;
        if (at >= end || (shift >= SMALL_BITS && !isLargeInteger)) break;
      }
      const tag = node & (TAGS - 1);
      const payload = node >> 3;
      if (awaited === Awaited.Head) {
        if (node !== ownNode) {
          if (tag !== STRUCTURE || payload === 0 || payload > symbolCount || symbols.table.at(payload - 1) !== name)
            break;
          ownNode = node;
        }
        due = variables = 0;
        awaited = Awaited.OwnArity;
      } else if (awaited !== Awaited.Node) {
        if ((awaited === Awaited.OwnArity && node !== arity) || (due += node) > end - at) break;
        awaited = Awaited.Node;
      } else if (due-- === 0) {
        // It is the length of the code.
        if (node !== 0) break;
        input.position = at;
        symbols.used = used;
        count++;
        awaited = Awaited.Head;
      } else if (node === LIST_CELL) due += 2;
      else if (node === FLOAT) at += FLOAT_BYTES;
      else if (tag >= BIG_INTEGER || (tag === OLD_VARIABLE && payload >= variables)) break;
      else if (tag !== INTEGER && tag !== OLD_VARIABLE) {
        if ((payload === 0 ? ++used : payload) > symbolCount) break;
        if (tag === STRUCTURE) awaited = Awaited.Arity;
        else if (tag === NEW_VARIABLE) variables++;
      }
    }
    return count;
  }

  private unfilled(): Compound {
    return new Compound(this.name, new Array(this.arity));
  }

  private fill(args: Term[]): void {
    const { openLists, openPlaces } = this;
    let place = 0;
    while (this.due > 0) {
      if (place === args.length) {
        args = openLists.pop()!;
        place = openPlaces.pop()!;
      }
      const before = this.due;
      const term = (args[place++] = this.next() ?? this.unfilled());
      if (this.due < before) continue;
      if (place < args.length) {
        openLists.push(args);
        openPlaces.push(place);
      }
      args = (term as Compound).args;
      place = 0;
    }
  }

  /** Undefined for a compound term. */
  private next(): Leaf | undefined {
    this.due--;
    const node = this.input.natural();
    const tag = node & (TAGS - 1);
    const payload = (node - tag) / TAGS;
    switch (tag) {
      case ATOM:
        return this.symbols.resolve(payload);
      case STRUCTURE:
        return this.compound(this.symbols.resolve(payload), this.input.natural());
      case INTEGER:
        return unzigzag(payload);
      case NEW_VARIABLE:
        return (this.variables[this.variables.length] = new Variable(this.symbols.resolve(payload)));
      case OLD_VARIABLE:
        if (payload >= this.variables.length) throw damaged(`there is no variable ${payload}`);
        return this.variables[payload];
      case STRING:
        return new PrologString(this.symbols.resolve(payload));
      case BIG_INTEGER:
        return parseInteger(this.symbols.resolve(payload));
    }
    if (node === LIST_CELL) return this.compound(LIST_NAME, 2);
    if (node === FLOAT) return new Float(this.input.float());
    if (node === RATIONAL) return parseRational(this.symbol(), this.symbol());
    throw damaged(`no term starts with ${node}`);
  }

  private compound(name: string, arity: number): undefined {
    this.input.require((this.due += arity));
    this.name = name;
    this.arity = arity;
  }
}

function parseRational(numerator: string, denominator: string): Leaf {
  const divisor = parseInteger(denominator);
  if (divisor <= 0) throw damaged('the denominator of a rational number is not positive');
  return quotientTerm(parseInteger(numerator), divisor);
}

function parseInteger(digits: string): number | bigint {
  const negative = digits.startsWith('-');
  try {
    const magnitude = BigInt(`0x${negative ? digits.slice(1) : digits}`);
    return normalInteger(negative ? -magnitude : magnitude);
  } catch {
    throw damaged('an integer is malformed or too large');
  }
}
