// The classes of characters: char_type/2 and code_type/2.
import { CharClass, classOf, digitValue, isDigit } from '../../compiler/syntax/characters.js';
import { toLower, toUpper } from '../../vm/code/letter-case.js';
import { Fault, held, instantiationError, typeError } from '../../vm/errors.js';
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isAtom, isString, isVariable, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { TypeTable } from '../../vm/kernel/abi/texts.js';
import { addTypeTable } from '../core/term-access.js';
import type { TermEngine } from '../core/views.js';
import { asInteger } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { afterPrimitive } from '../terms/primitive.js';
import { elementCode, MAX_CODE, soleCode } from '../terms/text.js';
import type { ListForm } from '../terms/text.js';

const END_OF_FILE = -1;
const ASCII_SIZE = 128;
/** The spaces that do not break a line are left out. */
export const WHITE_SPACE = /[\t-\r \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

type Test = (code: number) => boolean;
type Mapping = (code: number) => number | undefined;

/** A type with an argument. */
interface Relation {
  readonly argumentOf: Mapping;
  /** The character that has this argument. */
  readonly characterOf: Mapping;
  readonly isWeight?: boolean;
  /** Several arguments have the same character, so that `characterOf` decides. */
  readonly isConversion?: boolean;
}

/** A pattern with Unicode classes is slow to compile, so it is made when first used. */
function matching(source: string): Test {
  let pattern: RegExp | undefined;
  const ascii: (boolean | undefined)[] = [];
  const test: Test = (code) => code >= 0 && (pattern ??= new RegExp(source, 'u')).test(String.fromCodePoint(code));
  return (code) => (code >= 0 && code < ASCII_SIZE ? (ascii[code] ??= test(code)) : test(code));
}

const inClass =
  (...classes: CharClass[]): Test =>
  (code) =>
    code >= 0 && classes.includes(classOf(code));

const isUpper = matching('\\p{Uppercase}');
const isLower = matching('\\p{Lowercase}');
const isSpace = matching(WHITE_SPACE.source);
const isAlnum = matching('[\\p{Alphabetic}\\p{Nd}]');
const isPrint = matching('[^\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]');
const isGraph: Test = (code) => isPrint(code) && !isSpace(code);

const TESTS = new Map<string, Test>(
  Object.entries({
    alnum: isAlnum,
    alpha: matching('\\p{Alphabetic}'),
    csym: matching('[\\p{Alphabetic}\\p{Nd}_]'),
    csymf: matching('[\\p{Alphabetic}_]'),
    prolog_var_start: inClass(CharClass.Upper),
    prolog_atom_start: inClass(CharClass.Lower),
    prolog_identifier_continue: inClass(CharClass.Lower, CharClass.Upper, CharClass.Mark, CharClass.Digit),
    prolog_symbol: inClass(CharClass.Symbol),
    decimal: matching('\\p{Nd}'),
    ascii: matching('\\p{ASCII}'),
    white: matching('[ \\t]'),
    cntrl: matching('\\p{Cc}'),
    digit: isDigit,
    print: isPrint,
    space: isSpace,
    graph: isGraph,
    upper: isUpper,
    lower: isLower,
    punct: (code: number) => isGraph(code) && !isAlnum(code),
    end_of_file: (code: number) => code === END_OF_FILE,
    end_of_line: matching('[\\n-\\r]'),
    newline: matching('\\n'),
    period: matching('[.?!]'),
    quote: matching('[\'"`]'),
  }),
);

const weightIn = (radix: number): Relation => ({
  argumentOf: (code) => (code < ASCII_SIZE && digitValue(code) < radix ? digitValue(code) : undefined),
  characterOf: (weight) => (weight >= 0 && weight < radix ? weight.toString(radix).charCodeAt(0) : undefined),
  isWeight: true,
});

const translating =
  (from: string, to: string): Mapping =>
  (code) =>
    to.codePointAt(from.indexOf(String.fromCodePoint(code)));

const lowerOfUpper: Mapping = (code) => (isUpper(code) ? toLower(code) : undefined);
const upperOfLower: Mapping = (code) => (isLower(code) ? toUpper(code) : undefined);

const RELATIONS = new Map<string, Relation>(
  Object.entries({
    upper: { argumentOf: lowerOfUpper, characterOf: upperOfLower },
    lower: { argumentOf: upperOfLower, characterOf: lowerOfUpper },
    to_lower: { argumentOf: toUpper, characterOf: toLower, isConversion: true },
    to_upper: { argumentOf: toLower, characterOf: toUpper, isConversion: true },
    paren: { argumentOf: translating('([{', ')]}'), characterOf: translating(')]}', '([{') },
    digit: weightIn(10),
    xdigit: weightIn(16),
    code: {
      argumentOf: (code: number) => code,
      characterOf: (code: number) => (code >= 0 && code <= MAX_CODE ? code : undefined),
      isWeight: true,
    },
  }),
);

/** Either predicate takes a character in any form. */
function asCharacter(engine: TermEngine, cell: Cell): number | Fault {
  if (cell === smallInteger(END_OF_FILE)) return END_OF_FILE;
  const code = isAtom(cell) || isString(cell) ? soleCode(engine.text(cell)) : elementCode(engine, cell, 'codes');
  if (code >= 0) return code;
  if (cell === engine.atom('end_of_file')) return END_OF_FILE;
  return typeError('character', held(cell));
}

function characterCell(engine: TermEngine, code: number, form: ListForm): Cell {
  if (form === 'codes') return smallInteger(code);
  return engine.atom(code === END_OF_FILE ? 'end_of_file' : String.fromCodePoint(code));
}

function argumentCell(engine: TermEngine, relation: Relation, code: number, form: ListForm): Cell | undefined {
  const value = code === END_OF_FILE ? undefined : relation.argumentOf(code);
  return value === undefined ? undefined : characterCell(engine, value, relation.isWeight ? 'codes' : form);
}

function* codesWhere(test: Test): Generator<number> {
  for (let code = END_OF_FILE; code <= MAX_CODE; code++) if (test(code)) yield code;
}

function typesOf(engine: TermEngine, code: number, form: ListForm): Outcome {
  return engine.choose([...TESTS, ...RELATIONS], ([name, kind], _, type) => {
    if (typeof kind === 'function') return kind(code) && engine.unify(type, engine.atom(name));
    const argument = argumentCell(engine, kind, code, form);
    return argument !== undefined && engine.unify(type, engine.compound(name, [argument]));
  });
}

function relate(engine: TermEngine, relation: Relation, char: Cell, argument: Cell, form: ListForm): Outcome {
  if (isVariable(argument)) {
    const attempt = (code: number, wanted: Cell): boolean => {
      const found = argumentCell(engine, relation, code, form);
      return found !== undefined && engine.unify(wanted, found);
    };
    if (!isVariable(char)) {
      const code = asCharacter(engine, char);
      return code instanceof Fault ? code : attempt(code, argument);
    }
    return engine.choose(
      codesWhere((code) => code >= 0 && relation.argumentOf(code) !== undefined),
      (code, wanted, type) =>
        attempt(code, engine.arg(type, 0)) && engine.unify(wanted, characterCell(engine, code, form)),
    );
  }
  const value = relation.isWeight ? asInteger(engine, argument) : asCharacter(engine, argument);
  if (value instanceof Fault) return value;
  if (value < 0) return false;
  if (isVariable(char)) {
    const code = relation.characterOf(value);
    return code !== undefined && engine.unify(char, characterCell(engine, code, form));
  }
  const code = asCharacter(engine, char);
  if (code instanceof Fault) return code;
  return (
    code >= 0 && (relation.isConversion ? relation.characterOf(value) === code : relation.argumentOf(code) === value)
  );
}

/** The types of which the kernel has a table. */
class TabledTypes {
  readonly kinds = new Set<Test | Relation>();
}

/** Lets the kernel answer for the narrow characters from now on. */
function tabulate(engine: TermEngine, type: Cell, kind: Test | Relation): void {
  const tabled = engine.state(TabledTypes).kinds;
  if (tabled.has(kind)) return;
  const relation: Partial<Relation> =
    typeof kind === 'function' ? { argumentOf: (code) => (kind(code) ? 0 : undefined) } : kind;
  const table = new Int32Array(TypeTable.Size);
  table[TypeTable.Functor] = engine.functorOf(type);
  table[TypeTable.IsWeight] = smallInteger(relation.isWeight ? 1 : 0);
  table[TypeTable.IsConversion] = smallInteger(relation.isConversion ? 1 : 0);
  for (let code = 0; code < TypeTable.Codes; code++) {
    table[TypeTable.Arguments + code] = smallInteger(relation.argumentOf?.(code) ?? -1);
    table[TypeTable.Characters + code] = smallInteger(relation.characterOf?.(code) ?? -1);
  }
  addTypeTable(engine, table);
  tabled.add(kind);
}

const typeOfCharacter =
  (form: ListForm): Builtin<TermEngine> =>
  (engine, char, type) => {
    if (isVariable(type)) {
      const code = isVariable(char) ? instantiationError() : asCharacter(engine, char);
      return code instanceof Fault ? code : typesOf(engine, code, form);
    }
    const relation = engine.arityOf(type) === 1 ? RELATIONS.get(engine.nameOf(type)) : undefined;
    if (relation !== undefined) {
      tabulate(engine, type, relation);
      return relate(engine, relation, char, engine.arg(type, 0), form);
    }
    const test = isAtom(type) ? TESTS.get(engine.text(type)) : undefined;
    if (test === undefined) return typeError('char_type', held(type));
    tabulate(engine, type, test);
    if (!isVariable(char)) {
      const code = asCharacter(engine, char);
      return code instanceof Fault ? code : test(code);
    }
    return engine.choose(codesWhere(test), (code, wanted) => engine.unify(wanted, characterCell(engine, code, form)));
  };

export const CHARACTERS: Builtins<TermEngine> = {
  //! char_type(?Char, ?Type)
  //! code_type(?Code, ?Type)
  //  The character is of a type such as `alpha`, `alnum`, `space`, `punct`, `upper(Lower)` or `digit(Weight)`.
  //  ?- char_type('7', digit(Weight)).
  //  Weight = 7
  'char_type/2': afterPrimitive(Primitive.CharType, typeOfCharacter('chars')),
  'code_type/2': afterPrimitive(Primitive.CodeType, typeOfCharacter('codes')),
};
