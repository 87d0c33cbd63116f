// The styles of the write predicates, and the options of write_term/2.
import { BACK_QUOTES } from '../../compiler/syntax/notation.js';
import { ARGUMENT_PRIORITY, MAX_PRIORITY } from '../../compiler/syntax/operators.js';
import type { Spelling } from '../../compiler/syntax/spelling.js';
import { needsSpaceAfter } from '../../compiler/syntax/token-buffer.js';
import { instantiationError } from '../../vm/errors.js';
import { isAtom, isCompound, isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { UNTRACKED_STEPS } from '../../vm/terms/work.js';
import { ATTRIBUTE_STYLES, Settings } from '../core/settings.js';
import { skipList, toHeap, variablesOf } from '../core/term-access.js';
import type { IoEngine } from '../core/views.js';
import { warnUnsupported } from '../messages/warnings.js';
import { listCells } from '../terms/arguments.js';
import { anyText } from '../terms/text.js';
import { floatFormat } from './float-format.js';
import { optionsIn } from './options.js';
import type { Option } from './options.js';
import { termText } from './term-text.js';
import type { TermTextOptions } from './term-text.js';
import { blobHook, portrayGoal, portrayHook } from './write-hooks.js';

export type Style = (engine: IoEngine, term: Cell) => string;

const WRITE: TermTextOptions = { numberVars: true };
const WRITEQ: TermTextOptions = { numberVars: true, quoted: true };
const LETTERS = 26;

export const plainText: Style = (engine, term) => (isAtom(term) ? engine.text(term) : termText(engine, term, WRITE));
export const quotedText: Style = (engine, term) => termText(engine, term, WRITEQ);
export const printedText: Style = (engine, term) => {
  const { printOptions } = engine.state(Settings);
  if (printOptions !== undefined) return textWithOptions(engine, term, toHeap(engine, printOptions));
  return termText(engine, term, { ...WRITEQ, portray: portrayHook(engine), spelling: flaggedSpelling(engine) });
};
export const canonicalText: Style = (engine, term) =>
  termText(engine, term, {
    quoted: true,
    ignoreOps: true,
    attributes: 'ignore',
    floatText: undefined,
    variableNames: engine.iso ? undefined : letterNames(engine, term),
  });

const MAX_PENDING = 1 << 20;

/** `A`, `B`, ... for the variables that occur more than once, and `_` for the others. */
function letterNames(engine: IoEngine, term: Cell): Map<Cell, string> {
  const names = new Map<Cell, string>();
  let steps = 0;
  for (const pending = [engine.deref(term)]; pending.length > 0 && steps <= UNTRACKED_STEPS;) {
    const cell = pending.pop() as Cell;
    if (isVariable(cell)) names.set(cell, names.has(cell) ? '' : '_');
    else if (isCompound(cell)) {
      steps++;
      // The arguments of a term that is both wide and cyclic would pile up.
      if (pending.length > MAX_PENDING) steps = Infinity;
      else for (let i = engine.arityOf(cell) - 1; i >= 0; i--) pending.push(engine.arg(cell, i));
    }
  }
  // The walk gives up on a large term, which may be cyclic, so any of its variables may occur again.
  if (steps > UNTRACKED_STEPS) for (const variable of variablesOf(engine, term)) names.set(variable, '');
  let count = 0;
  for (const [cell, name] of names) {
    if (name === '')
      names.set(cell, String.fromCharCode(0x41 + (count % LETTERS)) + (Math.floor(count++ / LETTERS) || ''));
  }
  return names;
}

/** The first name of a variable counts. */
function variableNames(engine: IoEngine, option: Option): Map<Cell, string> {
  const { end } = skipList(engine, option.value);
  if (end !== Known.Nil && !isVariable(end)) throw option.invalid();
  const names = new Map<Cell, string>();
  for (const pair of listCells(engine, option.value)) {
    if (isVariable(pair)) throw instantiationError();
    if (!engine.hasFunctor(pair, '=', 2)) throw option.invalid();
    const [name, variable] = engine.args(pair);
    if (!isAtom(name)) throw isVariable(name) ? instantiationError() : option.invalid();
    if (!names.has(variable)) names.set(variable, engine.text(name));
  }
  return names;
}

/** print/1 and write_term/2 obey these flags, and write/1 and writeq/1 do not. */
function flaggedSpelling(engine: IoEngine): Spelling | undefined {
  const settings = engine.state(Settings);
  const { unicodeEscapes } = settings;
  const naturalRationals = settings.notationOf(engine.sourceModule).rationalSyntax === 'natural';
  return unicodeEscapes || naturalRationals ? { unicodeEscapes, naturalRationals } : undefined;
}

/** The options of write_term/2. It holds cells, so it lasts only while the built-in runs. */
export class WriteRequest {
  readonly options: TermTextOptions;
  private fullStop = false;
  private newline = false;
  private isPartial = false;

  constructor(
    private readonly engine: IoEngine,
    private readonly list: Cell,
    defaults: TermTextOptions = {},
  ) {
    this.options = Object.assign({ spelling: flaggedSpelling(engine) }, defaults);
    for (const option of optionsIn(engine, list, 'write_option')) this.take(option);
    const { priority = MAX_PRIORITY } = this.options;
    if (this.isPartial && priority !== MAX_PRIORITY && priority !== ARGUMENT_PRIORITY) this.options.isOperand = true;
  }

  /** `lastCode` is that of the character that the text will follow. */
  text(term: Cell, lastCode?: number): string {
    let text = termText(this.engine, term, this.options);
    if (this.isPartial && lastCode !== undefined && needsSpaceAfter(lastCode, text)) text = ` ${text}`;
    if (!this.fullStop) return this.newline ? `${text}\n` : text;
    return `${text}${needsSpaceAfter(text.charCodeAt(text.length - 1) || 0, '.') ? ' ' : ''}.${this.newline ? '\n' : ' '}`;
  }

  private take(option: Option): void {
    const { engine, options } = this;
    const { name } = option;
    if (name === 'quoted') options.quoted = option.boolean();
    else if (name === 'ignore_ops') options.ignoreOps = option.boolean();
    else if (name === 'numbervars') options.numberVars = option.boolean();
    else if (name === 'variable_names') options.variableNames = variableNames(engine, option);
    else if (name === 'max_depth') options.maxDepth = Math.max(0, option.integer());
    else if (name === 'priority') options.priority = option.integer();
    else if (name === 'spacing') options.spacing = option.oneOf(['standard', 'next_argument'] as const);
    else if (name === 'module') options.module = engine.modules.get(option.atom()) ?? engine.user;
    else if (name === 'fullstop') this.fullStop = option.boolean();
    else if (name === 'nl') this.newline = option.boolean();
    else if (name === 'partial') this.isPartial = option.boolean();
    else if (name === 'cycles') options.cycles = option.boolean();
    else if (name === 'attributes') options.attributes = option.oneOf(ATTRIBUTE_STYLES);
    else if (name === 'brace_terms') options.braceTerms = option.boolean();
    else if (name === 'dotlists') options.lists = option.boolean() ? 'dotted' : options.lists;
    else if (name === 'no_lists') options.lists ??= option.boolean() ? 'canonical' : undefined;
    else if (name === 'back_quotes') this.spell({ backQuotes: option.oneOf(BACK_QUOTES) });
    else if (name === 'character_escapes') this.spell({ characterEscapes: option.boolean() });
    else if (name === 'character_escapes_unicode') this.spell({ unicodeEscapes: option.boolean() });
    else if (name === 'quote_non_ascii') this.spell({ quoteNonAscii: option.boolean() });
    else if (name === 'float_format') this.formatFloats(anyText(engine, option.value));
    else if (name === 'portray_goal') {
      options.portray = portrayGoal(engine, option.value, this.list);
      options.numberVars ??= true;
    } else if (name === 'blobs') {
      if (option.oneOf(['default', 'portray']) === 'portray') options.portray ??= blobHook(engine);
    } else if (name !== 'portray' && name !== 'portrayed') option.unknown();
    else if (option.boolean()) {
      if (!this.has('portray_goal')) options.portray = portrayHook(engine);
      options.numberVars ??= true;
    }
  }

  private has(name: string): boolean {
    return optionsIn(this.engine, this.list, 'write_option').some((option) => option.name === name);
  }

  private spell(change: Spelling): void {
    this.options.spelling = { ...this.options.spelling, ...change };
  }

  private formatFloats(format: string): void {
    const floatText = floatFormat(format);
    if (floatText === undefined) warnUnsupported(this.engine, 'write_term/2', `float_format(${format})`);
    else this.options.floatText = floatText;
  }
}

/** What write_term/2 writes. */
export function textWithOptions(engine: IoEngine, term: Cell, list: Cell, defaults?: TermTextOptions): string {
  return new WriteRequest(engine, list, defaults).text(term);
}
