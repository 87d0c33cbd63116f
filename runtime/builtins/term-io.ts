// Reading and writing terms.
import { Fault, held, instantiationError, representationError, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { isAtom, isString, isVariable, Known } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { IoEngine } from '../core/views.js';
import { readable, withStream, writable } from '../streams/access.js';
import type { StreamArgument } from '../streams/access.js';
import { optionCells, optionsIn } from '../streams/options.js';
import { Position } from '../streams/position.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../streams/write-options.js';
import { WriteRequest } from '../streams/write-options.js';
import type { Style } from '../streams/write-options.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import type { Reader } from '../terms/builtin.js';
import { afterPrimitive } from '../terms/primitive.js';
import { asText, atomicText, elementCode } from '../terms/text.js';
import { readFromStream, readFromSymbol, readFromText } from '../term-io/read.js';
import { ReadRequest } from '../term-io/read-request.js';

const writer = (name: string, style: Style, primitive?: Primitive): Builtins<IoEngine> =>
  withStream(
    name,
    1,
    (engine, stream, term) => {
      writable(engine, stream).write(style(engine, term));
      return true;
    },
    primitive,
  );

function read(engine: IoEngine, stream: StreamArgument, term: Cell, options?: Cell): Outcome {
  if (stream !== undefined && isVariable(stream)) return instantiationError();
  const request = new ReadRequest(engine, options);
  return readFromStream(readable(engine, stream), term, request);
}

function readClause(engine: IoEngine, stream: Cell, term: Cell, options: Cell): Outcome {
  return readFromStream(readable(engine, stream), term, new ReadRequest(engine, options, 'clause'));
}

class TooLong {}

function writeLength(engine: IoEngine, term: Cell, length: Cell, list: Cell): boolean {
  const all = optionsIn(engine, list, 'write_option');
  const most = all.find(({ name }) => name === 'max_length')?.integer() ?? Infinity;
  const others = engine.list(optionCells(engine, list).filter((_, i) => all[i].name !== 'max_length'));
  // The writer's running count is of UTF-16 units, and has names that operators and lists leave out.
  const watchLength = (units: number): void => {
    if (units > 4 * most) throw new TooLong();
  };
  try {
    const position = new Position();
    position.advance(textWithOptions(engine, term, others, { watchLength }));
    return position.characters <= most && engine.unify(length, engine.integer(position.characters));
  } catch (error) {
    if (error instanceof TooLong) return false;
    throw error;
  }
}

/** Here `[]` is a term, and not the empty text. */
const asSource: Reader<string> = (engine, cell) => atomicText(engine, cell) ?? asText(engine, cell);

function convert(
  engine: IoEngine,
  term: Cell,
  text: Cell,
  form: 'atom' | 'string',
  options: Cell = Known.Nil,
): Outcome {
  if (isVariable(text))
    return engine.unify(text, engine[form](textWithOptions(engine, term, options, { quoted: true })));
  if (isAtom(text) || isString(text)) return readFromSymbol(text, term, new ReadRequest(engine, options));
  const source = asSource(engine, text);
  return source instanceof Fault ? source : readFromText(source, term, new ReadRequest(engine, options));
}

/** The table of char_conversion/2, which reading heeds only while the flag of that name is on. */
export class CharConversions {
  readonly table = new Map<string, string>();

  constructor(private readonly engine: IoEngine) {}

  get isOn(): boolean {
    return this.engine.charConversion !== undefined;
  }

  turn(isOn: boolean): void {
    this.engine.charConversion = isOn ? this.table : undefined;
  }
}

const LATIN_1_SIZE = 256;

const isCharacter = (engine: IoEngine, cell: Cell): boolean => elementCode(engine, cell, 'chars') >= 0;

export const TERM_IO: Builtins<IoEngine> = {
  //! write(@Term)
  //! writeln(@Term)
  //! writeq(@Term)
  //! write_canonical(@Term)
  //! write(+Stream, @Term)
  //! writeln(+Stream, @Term)
  //! writeq(+Stream, @Term)
  //! write_canonical(+Stream, @Term)
  //  Write a term: plainly, with a line ending, with quotes where they are needed, and also without operators.
  //  Without Stream they use the current output.
  //  ?- writeln('A' + 1), writeq('A' + 1), nl, write_canonical('A' + 1).
  //  output "A+1\n'A'+1\n+('A',1)"
  //  true
  ...writer('write', plainText, Primitive.Write),
  ...writer('writeln', (engine, term) => `${plainText(engine, term)}\n`, Primitive.WriteLine),
  ...writer('writeq', quotedText, Primitive.WriteQuoted),
  ...writer('write_canonical', canonicalText),

  //! print(@Term)
  //! print(+Stream, @Term)
  //  Writes as writeq/2 does, but first offers each subterm to the program's portray/1.
  //  ?- assertz((portray(secret(_)) :- write(***))), print(['A', secret(1)]).
  //  output "['A',***]"
  //  true
  ...writer('print', printedText, Primitive.Print),

  //! write_term(@Term, +Options)
  //! write_term(+Stream, @Term, +Options)
  //  Writes a term as [the options](options.md#writing) say; without Stream, to the current output.
  //  ?- write_term(f('A', _X), [quoted(true), variable_names(['Name' = _X]), spacing(next_argument)]).
  //  output "f('A', Name)"
  //  true
  ...withStream('write_term', 2, (engine, stream, term, options) => {
    const output = writable(engine, stream);
    output.write(new WriteRequest(engine, options).text(term, output.lastCode));
    return true;
  }),

  //! write_length(@Term, -Length, +Options)
  //  write_term/2 would write Length characters. It fails if that is more than the option `max_length` allows.
  //  ?- write_length(f('A'), Length, [quoted(true)]).
  //  Length = 6
  'write_length/3': writeLength,

  //! read(-Term)
  //! read_term(-Term, +Options)
  //! read(+Stream, -Term)
  //! read_term(+Stream, -Term, +Options)
  //  Reads a term and its full stop, or gives `end_of_file`; without Stream, from the current input. See
  //  [the options](options.md#reading).
  //  ?- open_string("f(X, Y, X).", _S), read_term(_S, Term, [singletons(Once)]).
  //  Term = f(_A,_B,_A), Once = ['Y'=_B]
  ...withStream('read', 1, (engine, stream, term) => read(engine, stream, term)),
  ...withStream('read_term', 2, read),

  //! read_clause(+Stream, -Term, +Options)
  //  As read_term/3, but it warns of singleton variables, and reports and skips a clause with a syntax error.
  //  ?- open_string("p(X, X).", _S), read_clause(_S, Clause, []).
  //  Clause = p(_A,_A)
  'read_clause/3': readClause,

  //! term_to_atom(?Term, ?Atom)
  //! term_string(?Term, ?String)
  //! term_string(?Term, ?String, +Options)
  //  Reads the text if it is given, and otherwise writes Term with quotes.
  //  ?- term_to_atom(Term, 'p(X, 1)'), term_string('A' - 1, String).
  //  Term = p(_A,1), String = "'A'-1"
  'term_to_atom/2': afterPrimitive(Primitive.TermToAtom, (engine, term, text) => convert(engine, term, text, 'atom')),
  'term_string/2': afterPrimitive(Primitive.TermToString, (engine, term, text) =>
    convert(engine, term, text, 'string'),
  ),
  'term_string/3': (engine, term, text, options) => convert(engine, term, text, 'string', options),

  //! atom_to_term(+Text, -Term, -Bindings)
  //! read_term_from_atom(+Text, -Term, +Options)
  //  Read a term from text, giving the names of its variables or taking the options of read_term/2.
  //  ?- atom_to_term('p(X, Y, X)', Term, Bindings).
  //  Term = p(_A,_B,_A), Bindings = ['X'=_A,'Y'=_B]
  'atom_to_term/3': builtin([asSource], (engine, text, term, bindings) => {
    const request = new ReadRequest(engine);
    request.results.push({ name: 'variable_names', value: bindings });
    return readFromText(text, term, request);
  }),
  'read_term_from_atom/3': builtin([asSource], (engine, text, term, options) =>
    readFromText(text, term, new ReadRequest(engine, options)),
  ),

  //! char_conversion(+Char, +Replacement)
  //! current_char_conversion(?Char, ?Replacement)
  //  While the flag `char_conversion` is on, terms are read as if Replacement stood for Char outside quotes.
  //  ?- char_conversion(a, b), current_char_conversion(a, Replacement).
  //  Replacement = b
  'char_conversion/2': (engine, from, to) => {
    if (isVariable(from) || isVariable(to)) return instantiationError();
    if (!isCharacter(engine, from) || !isCharacter(engine, to)) return representationError('character');
    const { table } = engine.state(CharConversions);
    if (from === to) table.delete(engine.text(from));
    else table.set(engine.text(from), engine.text(to));
    return true;
  },
  'current_char_conversion/2': (engine, from, to) => {
    for (const cell of [from, to])
      if (!isVariable(cell) && !isCharacter(engine, cell)) return typeError('character', held(cell));
    const { table } = engine.state(CharConversions);
    const converted = (char: string): string => table.get(char) ?? char;
    if (!isVariable(from)) return engine.unify(to, engine.atom(converted(engine.text(from))));
    // Of the characters that stand for themselves, only those of Latin-1 are enumerated.
    const wanted = isVariable(to) ? undefined : engine.text(to);
    const plain =
      wanted === undefined ? Array.from({ length: LATIN_1_SIZE }, (_, code) => String.fromCharCode(code)) : [wanted];
    const sources = [...new Set([...plain, ...table.keys()])].filter(
      (char) => converted(char) === (wanted ?? converted(char)),
    );
    return engine.choose(
      sources,
      (char, source, target) =>
        engine.unify(source, engine.atom(char)) && engine.unify(target, engine.atom(converted(char))),
    );
  },
};
