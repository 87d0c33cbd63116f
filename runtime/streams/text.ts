// Text as the arguments and results of I/O predicates.
import { domainError, held, instantiationError, representationError } from '../../vm/errors.js';
import { isAtom, isListCell, isNumber, isSmallInteger, isString, isVariable, Known } from '../../vm/memory/cells.js';
import { smallInteger, smallValue } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { skipList } from '../../vm/terms/traverse.js';
import { expected, integerValue, listCells } from '../builtins/arguments.js';
import type { Engine } from '../engine.js';
import { termText } from './term-text.js';

export const isCharacterCode = (code: number): boolean => code >= 0 && code <= 0x10ffff;

export function isCharacter(engine: Engine, cell: Cell): boolean {
  if (!isAtom(cell)) return false;
  const text = engine.text(cell);
  return text.length === 1 || (text.length === 2 && (text.codePointAt(0) as number) > 0xffff);
}

export function characterOfCode(engine: Engine, cell: Cell): string {
  const code = integerValue(engine, cell);
  if (!isCharacterCode(code)) throw representationError('character_code');
  return String.fromCodePoint(code);
}

/** Of an atom, a string, a number, or a list of codes or characters. `[]` is the empty text. */
export function textIn(engine: Engine, cell: Cell): string | undefined {
  if (cell === Known.Nil) return '';
  if (isAtom(cell) || isString(cell)) return engine.text(cell);
  if (isNumber(cell)) return termText(engine, cell);
  if (!isListCell(cell) || skipList(engine, cell).end !== Known.Nil) return undefined;
  let text = '';
  for (const item of listCells(engine, cell)) {
    if (isSmallInteger(item) && isCharacterCode(smallValue(item))) text += String.fromCodePoint(smallValue(item));
    else if (isCharacter(engine, item)) text += engine.text(item);
    else return undefined;
  }
  return text;
}

export function requiredText(engine: Engine, cell: Cell): string {
  const text = textIn(engine, cell);
  if (text === undefined) throw expected('text', cell);
  return text;
}

const SINKS = /^(atom|string)\/1|(codes|chars)\/[12]$/;

export function isSink(engine: Engine, cell: Cell): boolean {
  return engine.arityOf(cell) > 0 && SINKS.test(`${engine.nameOf(cell)}/${engine.arityOf(cell)}`);
}

export function requireSink(engine: Engine, cell: Cell): void {
  if (!isSink(engine, cell)) throw isVariable(cell) ? instantiationError() : domainError('output_sink', held(cell));
}

/** Gives a text to `atom(A)`, `string(S)`, `codes(Cs)`, `codes(Cs, Tail)`, or the same with `chars`. */
export function unifySink(engine: Engine, sink: Cell, text: string): boolean {
  const kind = engine.nameOf(sink);
  const [result, tail] = engine.args(sink);
  if (kind === 'atom' || kind === 'string') return engine.unify(result, engine[kind](text));
  engine.requireBytes(16 * text.length);
  const item = (char: string): Cell =>
    kind === 'chars' ? engine.atom(char) : smallInteger(char.codePointAt(0) as number);
  return engine.unify(result, engine.list(Array.from(text, item), tail));
}
