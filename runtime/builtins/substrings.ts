// Measuring, joining and cutting atoms and strings.
import { domainError, Fault, held, instantiationError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isAtom, isListCell, isString, isVariable, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Redo } from '../../vm/run/machine.js';
import { skipList } from '../core/term-access.js';
import { requireTextRoom, watchPieces } from '../core/text-limits.js';
import type { TermEngine } from '../core/views.js';
import { asAtom, asInteger, asList, asNatural, isStrict, range } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { asTerm, builtin, optional } from '../terms/builtin.js';
import type { Reader } from '../terms/builtin.js';
import { asAtomic, asText, textCell, unifyText } from '../terms/text.js';
import type { TextForm } from '../terms/text.js';
import { charactersOf } from './positions.js';
import type { Characters } from './positions.js';
import { findText } from './search-text.js';

type ReadText = Reader<string>;

const atomicOrAtom =
  (type: string): ReadText =>
  (engine, cell) =>
    isAtom(cell) || isStrict(engine) ? asAtom(engine, cell) : asAtomic(engine, cell, type);

const optionalNatural = optional(asNatural);

const lengthOf =
  (read: ReadText): Builtin<TermEngine> =>
  (engine, cell, length) => {
    const text = read(engine, cell);
    if (text instanceof Fault) return text;
    const given = isVariable(length) ? undefined : (isStrict(engine) ? asNatural : asInteger)(engine, length);
    if (given instanceof Fault) return given;
    return engine.unify(length, smallInteger(charactersOf(engine, text).length));
  };

function concatenate(
  engine: TermEngine,
  read: ReadText,
  form: TextForm,
  left: Cell,
  right: Cell,
  whole: Cell,
): Outcome {
  if (isVariable(whole) && (isVariable(left) || isVariable(right))) return instantiationError();
  const front = isVariable(left) ? undefined : read(engine, left);
  if (front instanceof Fault) return front;
  const back = isVariable(right) ? undefined : read(engine, right);
  if (back instanceof Fault) return back;
  if (front !== undefined && back !== undefined) {
    requireTextRoom(engine, front.length + back.length);
    if (isVariable(whole)) return unifyText(engine, whole, front + back, form);
  }
  const text = read(engine, whole);
  if (text instanceof Fault) return text;
  if (front !== undefined && back !== undefined) return text === front + back;
  if (front !== undefined) return text.startsWith(front) && unifyText(engine, right, text.slice(front.length), form);
  if (back !== undefined) {
    return text.endsWith(back) && unifyText(engine, left, text.slice(0, text.length - back.length), form);
  }
  const characters = charactersOf(engine, text);
  return engine.choose(
    range(0, characters.length),
    (cut, first, second) =>
      unifyText(engine, first, characters.slice(0, cut), form) &&
      unifyText(engine, second, characters.slice(cut), form),
  );
}

const concatenation =
  (read: ReadText, form: TextForm): Builtin<TermEngine> =>
  (engine, left, right, whole) =>
    concatenate(engine, read, form, left, right, whole);

/** A string if any is one, else a list if any is one, else an atom. */
function commonForm(engine: TermEngine, cells: readonly Cell[]): TextForm {
  if (cells.some(isString)) return 'string';
  const list = cells.find(isListCell);
  if (list === undefined) return 'atom';
  return isAtom(engine.arg(list, 0)) ? 'chars' : 'codes';
}

/** Steps through the parts of a text that fit what sub_atom/5 was given, one ahead of its answers. */
class Parts implements Redo {
  private start: number;
  private readonly lastStart: number;
  private count = 0;

  constructor(
    private readonly engine: TermEngine,
    private readonly characters: Characters,
    private readonly form: TextForm,
    before: number | undefined,
    private readonly length: number | undefined,
    private readonly after: number | undefined,
    private readonly part: string | undefined,
  ) {
    const latest = characters.length - (length ?? 0) - (after ?? 0);
    this.start = Math.max(0, before ?? (length === undefined || after === undefined ? 0 : latest));
    this.lastStart = Math.min(before ?? latest, latest);
  }

  first(): boolean {
    if (!this.seek(this.start)) return false;
    const { start, count } = this;
    if (this.advance()) this.engine.pushRedo(this);
    return this.answer(start, count);
  }

  retry(): boolean {
    const { start, count } = this;
    if (!this.advance()) this.engine.popChoice();
    return this.answer(start, count);
  }

  private advance(): boolean {
    const mayGrow = this.length === undefined && this.after === undefined;
    return (mayGrow && this.start + ++this.count <= this.characters.length) || this.seek(this.start + 1);
  }

  /** Moves to the first part that starts here or later. */
  private seek(start: number): boolean {
    const { characters, part, after, lastStart } = this;
    if (start > lastStart) return false;
    if (part !== undefined) {
      const offset = characters.offsetOf(start);
      if (!characters.text.startsWith(part, offset)) {
        const found = start === lastStart ? -1 : findText(characters.text, part, offset);
        if (found < 0) return false;
        start = characters.positionOf(found);
      }
    }
    this.start = start;
    this.count = this.length ?? (after === undefined ? 0 : characters.length - after - start);
    return true;
  }

  private answer(start: number, count: number): boolean {
    const { engine, characters } = this;
    return (
      engine.unify(engine.argument(1), smallInteger(start)) &&
      engine.unify(engine.argument(2), smallInteger(count)) &&
      engine.unify(engine.argument(3), smallInteger(characters.length - start - count)) &&
      (this.part !== undefined ||
        engine.unify(engine.argument(4), textCell(engine, characters.slice(start, start + count), this.form)))
    );
  }
}

const subText =
  (read: ReadText, form: TextForm): Builtin<TermEngine> =>
  (engine, whole, beforeCell, lengthCell, afterCell, partCell) => {
    const text = read(engine, whole);
    if (text instanceof Fault) return text;
    const part = isVariable(partCell) ? undefined : read(engine, partCell);
    if (part instanceof Fault) return part;
    const before = optionalNatural(engine, beforeCell);
    if (before instanceof Fault) return before;
    const given = optionalNatural(engine, lengthCell);
    if (given instanceof Fault) return given;
    const after = optionalNatural(engine, afterCell);
    if (after instanceof Fault) return after;
    const characters = charactersOf(engine, text);
    const length = part === undefined ? given : charactersOf(engine, part).length;
    return new Parts(engine, characters, form, before, length, after, part).first();
  };

function stringCode(engine: TermEngine, index: Cell, text: string, code: Cell): Outcome {
  const characters = charactersOf(engine, text);
  const codeAt = (position: number): Cell => smallInteger(characters.codeAt(position - 1));
  if (isVariable(index)) {
    return engine.choose(
      range(1, characters.length),
      (position, wanted, _, found) =>
        engine.unify(found, codeAt(position)) && engine.unify(wanted, smallInteger(position)),
    );
  }
  const position = asNatural(engine, index);
  if (position instanceof Fault) return position;
  return position >= 1 && position <= characters.length && engine.unify(code, codeAt(position));
}

function join(engine: TermEngine, parts: readonly Cell[], separator: string, whole: Cell): Outcome {
  const texts: string[] = [];
  let length = 0;
  for (const part of parts) {
    const text = asAtomic(engine, part, 'text');
    if (text instanceof Fault) return text;
    requireTextRoom(engine, (length += text.length + separator.length));
    texts.push(text);
  }
  return engine.unify(whole, engine.atom(texts.join(separator)));
}

function joinOrSplit(engine: TermEngine, list: Cell, separatorCell: Cell, whole: Cell): Outcome {
  const separator = asAtomic(engine, separatorCell, 'text');
  if (separator instanceof Fault) return separator;
  const parts = isVariable(skipList(engine, list).end) ? undefined : asList(engine, list);
  if (parts instanceof Fault) return parts;
  if (parts !== undefined && !parts.some(isVariable)) return join(engine, parts, separator, whole);
  const text = asAtomic(engine, whole, 'text');
  if (text instanceof Fault) return text;
  if (separator === '') return domainError('non_empty_atom', held(separatorCell));
  const atoms: Cell[] = [];
  let start = 0;
  for (let end; (end = findText(text, separator, start)) >= 0; start = end + separator.length) {
    watchPieces(engine, atoms.push(engine.atom(text.slice(start, end))));
  }
  atoms.push(engine.atom(text.slice(start)));
  return engine.unify(list, engine.list(atoms));
}

export const SUBSTRINGS: Builtins<TermEngine> = {
  //! atom_length(+Atom, ?Length)
  //! string_length(+String, ?Length)
  //  The text has Length characters.
  //  ?- atom_length(naïve, N).
  //  N = 5
  'atom_length/2': lengthOf((engine, cell) => (isStrict(engine) ? asAtom(engine, cell) : asText(engine, cell))),
  'string_length/2': lengthOf(asText),

  //! atom_concat(?Front, ?Back, ?Atom)
  //! string_concat(?Front, ?Back, ?String)
  //! text_concat(?Front, ?Back, ?Text)
  //  The last is Front followed by Back; given only the last, they give every way to cut it.
  //  ?- atom_concat(X, Y, a).
  //  X = '', Y = a ; X = a, Y = ''
  'atom_concat/3': concatenation(atomicOrAtom('atomic'), 'atom'),
  'string_concat/3': concatenation(asAtomic, 'string'),
  'text_concat/3': (engine, left, right, whole) =>
    concatenate(engine, asText, commonForm(engine, [left, right, whole]), left, right, whole),

  //! sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)
  //! sub_string(+String, ?Before, ?Length, ?After, ?Part)
  //  Part has Length characters, with Before characters before it and After after it.
  //  ?- sub_atom(banana, Before, _, _, ana).
  //  Before = 1 ; Before = 3
  'sub_atom/5': subText(atomicOrAtom('atom'), 'atom'),
  'sub_string/5': subText((engine, cell) => asAtomic(engine, cell, 'string'), 'string'),

  //! string_code(?Index, +String, ?Code)
  //  Code is that of the character at Index, counting from 1.
  //  ?- string_code(2, "abc", Code).
  //  Code = 98
  'string_code/3': builtin([asTerm, asText], stringCode),

  //! atomic_list_concat(+Parts, -Atom)
  //! atomic_list_concat(?Parts, +Separator, ?Atom)
  //  Atom is the parts joined; if some are unknown, Atom is split at each Separator.
  //  ?- atomic_list_concat(Parts, '-', 'a-b').
  //  Parts = [a,b]
  'atomic_list_concat/2': builtin([asList], (engine, parts, whole) => join(engine, parts, '', whole)),
  'atomic_list_concat/3': joinOrSplit,
};
