// Terms on the heap as text. A cyclic term is written as `@(Template, Substitutions)`.
import { USUAL_NOTATION } from '../../compiler/syntax/notation.js';
import type { Operators } from '../../compiler/syntax/operators.js';
import { ratioSeparator } from '../../compiler/syntax/spelling.js';
import { writeTerm } from '../../compiler/syntax/writer.js';
import type { TermShape, TermView, WriteOptions } from '../../compiler/syntax/writer.js';
import { exactText } from '../../vm/arithmetic/huge/digits.js';
import { Compound, LIST_NAME, PrologString, Rational, Variable } from '../../vm/code/term.js';
import { domainError, held } from '../../vm/errors.js';
import {
  isAtom,
  isCompound,
  isSmallInteger,
  isString,
  isVariable,
  Known,
  smallValue,
} from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Manner } from '../../vm/kernel/abi/writing.js';
import type { Module } from '../core/module.js';
import { Settings } from '../core/settings.js';
import type { AttributeStyle } from '../core/settings.js';
import { attributesOf, cycleEntries } from '../core/term-access.js';
import { requireTextRoom } from '../core/text-limits.js';
import type { IoEngine } from '../core/views.js';
import { portrayedAttributes } from './write-hooks.js';

/** By default: unquoted, with the operators of `user` or of the module being loaded, and ISO's style under `--iso`. */
export interface TermTextOptions extends Partial<WriteOptions> {
  /** By the cell of an unbound variable. */
  variableNames?: ReadonlyMap<Cell, string>;
  /** Text to write in place of a subterm that is no variable, or undefined to write it as usual. */
  portray?: (cell: Cell, priority: number) => string | undefined;
  attributes?: AttributeStyle;
  /** With false, a cyclic term is an error, unless `maxDepth` cuts it. */
  cycles?: boolean;
  /** The one whose operators and flags apply. */
  module?: Module;
  /** Gets the length so far now and then, and may throw to stop the writing. */
  watchLength?: (length: number) => void;
}

/** The compounds that spell out a cyclic term are not on the heap. */
type Node = Cell | Compound<Node>;

/** A term that shares subterms can have a text of any length, so the limits are checked after this much of it. */
const CHARACTERS_PER_CHECK = 1 << 18;

const LONG_INTEGER = 1n << 1024n;
const LONG_NEGATIVE = -LONG_INTEGER;

/** One whose digits may take time and memory that the limits must count. */
export function isLongNumber(value: unknown): value is bigint | Rational {
  if (value instanceof Rational) return isLongNumber(value.numerator) || isLongNumber(value.denominator);
  return typeof value === 'bigint' && (value > LONG_INTEGER || value < LONG_NEGATIVE);
}

class HeapView implements TermView<Node> {
  /** The names of the subterms at which cycles are cut. */
  private cuts: Map<Cell, string> | undefined;
  private length = 0;
  private nextCheck = CHARACTERS_PER_CHECK;

  constructor(
    private readonly engine: IoEngine,
    private readonly options: TermTextOptions,
  ) {}

  finiteForm(root: Cell): Node {
    const entries = cycleEntries(this.engine, root);
    if (entries.size === 0) return root;
    if (this.options.cycles === false) throw domainError('cyclic_term', held(root));
    const cuts = [...entries];
    this.cuts = new Map(cuts.map((cell, i) => [cell, cuts.length === 1 ? 'S' : `S_${i + 1}`]));
    const substitutions = cuts.reduceRight<Node>(
      (rest, cell) => new Compound(LIST_NAME, [new Compound<Node>('=', [cell, this.compound(cell)]), rest]),
      Known.Nil,
    );
    return new Compound('@', [root, substitutions]);
  }

  inspect(node: Node): TermShape<Node> {
    if (typeof node !== 'number') return node;
    const { engine } = this;
    if (isSmallInteger(node)) return smallValue(node);
    if (isAtom(node)) return this.counted(engine.text(node));
    if (isCompound(node)) return this.cuts?.has(node) ? new Variable(this.cuts.get(node)) : this.compound(node);
    if (isVariable(node)) return new Variable(this.variableText(node));
    if (isString(node)) return new PrologString(this.counted(engine.text(node)));
    const number = engine.numberOf(node);
    if (!isLongNumber(number)) return number;
    return new Variable(this.counted(exactText(engine.evaluator, number, ratioSeparator(this.options.spelling))));
  }

  portray(node: Node, priority: number): string | undefined {
    const { portray } = this.options;
    return portray === undefined || typeof node !== 'number' || isVariable(node) ? undefined : portray(node, priority);
  }

  private variableText(cell: Cell): string {
    const { engine, options } = this;
    const { attributes, variableNames } = options;
    const name = variableNames?.get(cell) ?? `_${cell >> 3}`;
    if (attributes === undefined || attributes === 'ignore' || !engine.isAttributed(cell)) return name;
    if (attributes === 'dots') return `${name}{...}`;
    if (attributes === 'portray') return `${name}{${this.counted(portrayedAttributes(engine, cell))}}`;
    // Attributes often hold their own variable, so those of the variables inside are left out.
    const inner: TermTextOptions = { ...options, attributes: 'ignore', priority: undefined, isOperand: false };
    return `${name}{${this.counted(termText(engine, attributesOf(engine, cell), inner))}}`;
  }

  private compound(cell: Cell): Compound<Node> {
    const args = this.engine.args(cell);
    this.length += args.length;
    return new Compound<Node>(this.counted(this.engine.nameOf(cell)), args);
  }

  private counted(text: string): string {
    if ((this.length += text.length) > this.nextCheck) {
      this.nextCheck = this.length + CHARACTERS_PER_CHECK;
      this.options.watchLength?.(this.length);
      requireTextRoom(this.engine, this.length);
      this.engine.schedule.checkLimits();
    }
    return text;
  }
}

const isPlain = (options: TermTextOptions): boolean =>
  (options.portray ??
    options.variableNames ??
    options.ignoreOps ??
    options.maxDepth ??
    options.priority ??
    options.spacing ??
    options.lists ??
    options.braceTerms ??
    options.isOperand ??
    options.spelling ??
    options.floatText ??
    options.attributes) === undefined;

/** Fills in what the flags say, if any of them is not as it started. */
export function withFlags(engine: IoEngine, options: TermTextOptions, module: Module): TermTextOptions {
  const settings = engine.state(Settings);
  const { attributes, floatText } = settings;
  const notation = settings.notationOf(module);
  if (notation === USUAL_NOTATION && attributes === 'ignore' && floatText === undefined) return options;
  return { attributes, floatText, ...options, spelling: { ...notation, ...options.spelling } };
}

/** Always of one shape, which the writer reads much faster than the many that a spread would make. */
function writerOptions(options: TermTextOptions, operators: Operators, iso: boolean): WriteOptions {
  const { quoted, ignoreOps, numberVars, maxDepth, priority, spacing, isOperand, lists, braceTerms } = options;
  const { spelling, floatText } = options;
  return {
    operators,
    iso,
    quoted,
    ignoreOps,
    numberVars,
    maxDepth,
    priority,
    spacing,
    isOperand,
    lists,
    braceTerms,
    spelling,
    floatText,
  } satisfies Record<keyof WriteOptions, unknown>;
}

export function termText(engine: IoEngine, term: Cell, given: TermTextOptions = {}): string {
  const cell = engine.deref(term);
  const { iso = engine.iso, module = engine.sourceModule, operators = module.operators, quoted = false } = given;
  const options = withFlags(engine, given, module);
  if (isPlain(options) && iso === engine.iso && operators === engine.sourceModule.operators) {
    const text = engine.writing.termText(
      cell,
      (quoted ? Manner.Quoted : 0) | (given.numberVars ? Manner.NumberVars : 0),
    );
    if (text !== undefined) return text;
  }
  const view = new HeapView(engine, options);
  return writeTerm(options.maxDepth ? cell : view.finiteForm(cell), view, writerOptions(options, operators, iso));
}
