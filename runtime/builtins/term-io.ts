// Reading and writing terms.
import { instantiationError } from '../../vm/errors.js';
import { isVariable, Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Engine } from '../engine.js';
import { readable, withStream, writable } from '../streams/access.js';
import type { StreamArgument } from '../streams/access.js';
import { readFromStream, readFromText, ReadRequest } from '../streams/read.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../streams/write-options.js';
import type { Style } from '../streams/write-options.js';
import type { Builtins } from './arguments.js';
import { anyText, atomicText } from './text.js';

const writer = (name: string, style: Style): Builtins =>
  withStream(name, 1, (engine, stream, term) => {
    writable(engine, stream).write(style(engine, term));
    return true;
  });

function read(engine: Engine, stream: StreamArgument, term: Cell, options?: Cell): boolean {
  if (stream !== undefined && isVariable(stream)) throw instantiationError();
  const request = new ReadRequest(engine, options);
  return readFromStream(readable(engine, stream), term, request);
}

/** Here `[]` is a term, and not the empty text. */
const sourceIn = (engine: Engine, cell: Cell): string => atomicText(engine, cell) ?? anyText(engine, cell);

function convert(engine: Engine, term: Cell, text: Cell, form: 'atom' | 'string', options: Cell = Known.Nil): boolean {
  if (!isVariable(text)) return readFromText(sourceIn(engine, text), term, new ReadRequest(engine, options));
  return engine.unify(text, engine[form](textWithOptions(engine, term, options, { quoted: true })));
}

export const TERM_IO: Builtins = {
  //! write(+Stream, @Term)
  //! writeln(+Stream, @Term)
  //! writeq(+Stream, @Term)
  //! write_canonical(+Stream, @Term)
  //  Write a term: plainly, with a line ending, with quotes where they are needed, and also without operators.
  //  Without Stream they use the current output.
  //  ?- writeln('A' + 1), writeq('A' + 1), nl, write_canonical('A' + 1).
  //  output "A+1\n'A'+1\n+('A',1)"
  //  true
  ...writer('write', plainText),
  ...writer('writeln', (engine, term) => `${plainText(engine, term)}\n`),
  ...writer('writeq', quotedText),
  ...writer('write_canonical', canonicalText),

  //! print(+Stream, @Term)
  //  Writes as writeq/2 does, but first offers each subterm to the program's portray/1.
  //  ?- assertz((portray(secret(_)) :- write(***))), print(['A', secret(1)]).
  //  output "['A',***]"
  //  true
  ...writer('print', printedText),

  //! write_term(+Stream, @Term, +Options)
  //  Writes a term with the options `quoted`, `ignore_ops`, `numbervars`, `variable_names`, `max_depth`, `priority`,
  //  `spacing`, `portray`, `module`, `fullstop` and `nl`; without Stream, to the current output.
  //  ?- write_term(f('A', _X), [quoted(true), variable_names(['Name' = _X]), spacing(next_argument)]).
  //  output "f('A', Name)"
  //  true
  ...withStream('write_term', 2, (engine, stream, term, options) => {
    writable(engine, stream).write(textWithOptions(engine, term, options));
    return true;
  }),

  //! read(+Stream, -Term)
  //! read_term(+Stream, -Term, +Options)
  //  Reads a term and its full stop, or gives `end_of_file`; without Stream, from the current input. The options are
  //  `variables`, `variable_names`, `singletons`, `term_position`, `syntax_errors`, `double_quotes` and `module`.
  //  ?- open_string("f(X, Y, X).", _S), read_term(_S, Term, [singletons(Once)]).
  //  Term = f(_A,_B,_A), Once = ['Y'=_B]
  ...withStream('read', 1, (engine, stream, term) => read(engine, stream, term)),
  ...withStream('read_term', 2, read),

  //! term_to_atom(?Term, ?Atom)
  //! term_string(?Term, ?String)
  //! term_string(?Term, ?String, +Options)
  //  Reads the text if it is given, and otherwise writes Term with quotes.
  //  ?- term_to_atom(Term, 'p(X, 1)'), term_string('A' - 1, String).
  //  Term = p(_A,1), String = "'A'-1"
  'term_to_atom/2': (engine, term, text) => convert(engine, term, text, 'atom'),
  'term_string/2': (engine, term, text) => convert(engine, term, text, 'string'),
  'term_string/3': (engine, term, text, options) => convert(engine, term, text, 'string', options),

  //! atom_to_term(+Text, -Term, -Bindings)
  //! read_term_from_atom(+Text, -Term, +Options)
  //  Read a term from text, giving the names of its variables or taking the options of read_term/2.
  //  ?- atom_to_term('p(X, Y, X)', Term, Bindings).
  //  Term = p(_A,_B,_A), Bindings = ['X'=_A,'Y'=_B]
  'atom_to_term/3': (engine, text, term, bindings) => {
    const request = new ReadRequest(engine);
    request.results.push({ name: 'variable_names', value: bindings });
    return readFromText(sourceIn(engine, text), term, request);
  },
  'read_term_from_atom/3': (engine, text, term, options) =>
    readFromText(sourceIn(engine, text), term, new ReadRequest(engine, options)),
};
