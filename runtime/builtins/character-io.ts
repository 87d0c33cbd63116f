// Reading and writing characters, bytes and strings.
import { Fault, held, instantiationError, representationError, typeError } from '../../vm/errors.js';
import { isAtom, isSmallInteger, isString, isVariable, smallInteger, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { requireTextRoom } from '../core/text-limits.js';
import type { IoEngine } from '../core/views.js';
import { readable, withStream, writable } from '../streams/access.js';
import { END_OF_FILE, InputStream } from '../streams/input.js';
import { streamsOf } from '../streams/table.js';
import { asInteger, expected } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';
import { asText, badElement, elementCode, MAX_CODE, soleCode } from '../terms/text.js';

type Item = 'char' | 'code' | 'byte';

const MAX_BYTE = 255;
const END_OF_FILE_ATOM = 'end_of_file';

const isWithin = (cell: Cell, least: number, most: number): boolean =>
  isSmallInteger(cell) && smallValue(cell) >= least && smallValue(cell) <= most;

/** ISO refuses a bound argument that no input could match. */
function unreadable(engine: IoEngine, item: Item, cell: Cell): Fault | undefined {
  if (item === 'char') {
    const isEnd = isAtom(cell) && engine.text(cell) === END_OF_FILE_ATOM;
    return isEnd || elementCode(engine, cell, 'chars') >= 0 ? undefined : typeError('in_character', held(cell));
  }
  if (isWithin(cell, END_OF_FILE, item === 'byte' ? MAX_BYTE : MAX_CODE)) return undefined;
  if (item === 'byte') return typeError('in_byte', held(cell));
  return engine.isInteger(cell) ? representationError('in_character_code') : expected('integer', cell);
}

function reader(name: string, step: 'next' | 'peek', item: Item): Builtins<IoEngine> {
  const unit = item === 'byte' ? 'byte' : 'text';
  return withStream(name, 1, (engine, stream, target) => {
    if (stream !== undefined && isVariable(stream)) return instantiationError();
    const error = engine.iso && !isVariable(target) ? unreadable(engine, item, target) : undefined;
    if (error !== undefined) return error;
    const streams = streamsOf(engine);
    const inUse = stream !== undefined && unit === 'text' ? streams.inputInUse(stream) : undefined;
    const input = inUse ?? readable(engine, stream, unit);
    inUse?.beginRead();
    const code = step === 'next' ? input.next() : input.peek();
    if (item !== 'char') return engine.unify(target, smallInteger(code));
    return engine.unify(target, code === END_OF_FILE ? engine.atom(END_OF_FILE_ATOM) : streams.characterAtom(code));
  });
}

/** Outside ISO a character, its code and a string of it serve alike. */
function codeIn(engine: IoEngine, cell: Cell, item: Item): number | Fault {
  if (item === 'byte') {
    if (!isWithin(cell, 0, MAX_BYTE)) return expected('byte', cell);
    return smallValue(cell);
  }
  const form = (engine.iso ? item === 'char' : !isSmallInteger(cell)) ? 'chars' : 'codes';
  const code = !engine.iso && isString(cell) ? soleCode(engine.text(cell)) : elementCode(engine, cell, form);
  if (code < 0) return badElement(engine, cell, engine.iso ? form : 'chars');
  return code;
}

function writer(name: string, item: Item, first?: Primitive): Builtins<IoEngine> {
  const unit = item === 'byte' ? 'byte' : 'text';
  return withStream(
    name,
    1,
    (engine, stream, cell) => {
      if (isVariable(cell)) return instantiationError();
      if (stream !== undefined && isVariable(stream)) return instantiationError();
      const code = codeIn(engine, cell, item);
      if (code instanceof Fault) return code;
      writable(engine, stream, unit).write(String.fromCodePoint(code));
      return true;
    },
    first,
  );
}

function stripped(text: string, padding: string): string {
  if (padding === '') return text;
  const characters = /[\ud800-\udbff]/.test(padding) ? [...text] : text;
  let start = 0;
  let end = characters.length;
  while (start < end && padding.includes(characters[start])) start++;
  while (start < end && padding.includes(characters[end - 1])) end--;
  const kept = characters.slice(start, end);
  return typeof kept === 'string' ? kept : kept.join('');
}

export const CHARACTER_IO: Builtins = {
  //! get_char(-Char)
  //! get_code(-Code)
  //! get_byte(-Byte)
  //! get_char(+Stream, -Char)
  //! get_code(+Stream, -Code)
  //! get_byte(+Stream, -Byte)
  //! get0(-Code)
  //! get0(+Stream, -Code)
  //  Reads one item, which is `end_of_file` or -1 at the end; without Stream, from the current input.
  //  ?- open_string("ab", _S), get_char(_S, A), get_code(_S, B), get_char(_S, C).
  //  A = a, B = 98, C = end_of_file
  ...reader('get_char', 'next', 'char'),
  ...reader('get_code', 'next', 'code'),
  ...reader('get0', 'next', 'code'),
  ...reader('get_byte', 'next', 'byte'),

  //! peek_char(-Char)
  //! peek_code(-Code)
  //! peek_byte(-Byte)
  //! peek_char(+Stream, -Char)
  //! peek_code(+Stream, -Code)
  //! peek_byte(+Stream, -Byte)
  //  Gives the next item and leaves it to be read; without Stream, of the current input.
  //  ?- open_string("ab", _S), peek_char(_S, A), get_char(_S, B).
  //  A = a, B = a
  ...reader('peek_char', 'peek', 'char'),
  ...reader('peek_code', 'peek', 'code'),
  ...reader('peek_byte', 'peek', 'byte'),

  //! put_char(+Char)
  //! put_code(+Code)
  //! put_byte(+Byte)
  //! nl
  //! put_char(+Stream, +Char)
  //! put_code(+Stream, +Code)
  //! put_byte(+Stream, +Byte)
  //! nl(+Stream)
  //! put(+Code)
  //! put(+Stream, +Code)
  //  Writes one item, or ends the line; without Stream, to the current output.
  //  ?- put_char(a), put_code(98), nl.
  //  output "ab\n"
  //  true
  ...writer('put_char', 'char', Primitive.PutChar),
  ...writer('put_code', 'code'),
  ...writer('put', 'code'),
  ...writer('put_byte', 'byte'),
  'nl/0': primitive(Primitive.NewLine),
  'nl/1': primitive(Primitive.NewLine),

  //! tab(+Count)
  //! tab(+Stream, +Count)
  //  Writes as many spaces as the expression Count says; without Stream, to the current output.
  //  ?- write(a), tab(1 + 2), write(b).
  //  output "a   b"
  //  true
  ...withStream(
    'tab',
    1,
    (engine, stream, expression) => {
      const count = engine.evaluator.evaluate(expression);
      if (typeof count === 'object') return typeError('integer_expression', held(expression));
      const width = Math.max(0, Number(count));
      requireTextRoom(engine, width);
      writable(engine, stream).write(' '.repeat(width));
      return true;
    },
    Primitive.Tab,
  ),

  //! skip(+Char)
  //! skip(+Stream, +Char)
  //  Reads past the next Char, or to the end; without Stream, from the current input.
  //  ?- open_string("a,b", _S), skip(_S, 0',), get_char(_S, C).
  //  C = b
  ...withStream('skip', 1, (engine, stream, cell) => {
    const wanted = codeIn(engine, cell, 'code');
    if (wanted instanceof Fault) return wanted;
    const input = readable(engine, stream);
    input.skipUntil((code) => code === wanted);
    input.next();
    return true;
  }),

  //! read_string(+Stream, ?Length, -String)
  //  Reads at most Length characters, or if Length is unbound all that is left.
  //  ?- open_string("abc", _S), read_string(_S, 2, A), read_string(_S, N, B).
  //  A = "ab", N = 1, B = "c"
  'read_string/3': (engine, stream, length, string) => {
    const limit = isVariable(length) ? Infinity : asInteger(engine, length);
    if (limit instanceof Fault) return limit;
    if (limit < 0) return typeError('not_less_than_zero', limit);
    const input = readable(engine, stream);
    const start = limit < Infinity ? 0 : input.position.characters;
    if (!engine.unify(string, engine.string(input.read(limit)))) return false;
    return limit < Infinity || engine.unify(length, engine.integer(input.position.characters - start));
  },

  //! read_string(+Stream, +Separators, +Padding, -Separator, -String)
  //  Reads up to one of the Separators, whose code it gives (-1 at the end), and strips Padding from both ends.
  //  ?- open_string(" ab ,c", _S), read_string(_S, ",", " ", Separator, String).
  //  Separator = 44, String = "ab"
  'read_string/5': (engine, stream, separators, padding, separator, string) => {
    const input = readable(engine, stream);
    const ends = asText(engine, separators);
    if (ends instanceof Fault) return ends;
    const pad = asText(engine, padding);
    if (pad instanceof Fault) return pad;
    if (ends.includes('\n') && !ends.includes('\r')) input.expectLines();
    // A separator that is padding too is skipped at the start.
    if (input.peek() !== END_OF_FILE && pad.includes(String.fromCodePoint(input.peek()))) {
      input.skipUntil((code) => !pad.includes(String.fromCodePoint(code)));
    }
    const text = stripped(input.readUpTo(ends), pad);
    return engine.unify(separator, smallInteger(input.next())) && engine.unify(string, engine.string(text));
  },

  // Reads a line that is whole in the buffer and has no return. It fails on all else, which read_string/5 then takes.
  '$buffered_line/2': (engine, stream, string) => {
    const input = streamsOf(engine).find(stream);
    if (!(input instanceof InputStream) || input.isBinary || input.isPastEnd) return false;
    input.expectLines();
    const line = engine.reader.readLine(input.buffer, input.offset);
    if (line === 0) return false;
    input.offset = engine.reader.end;
    return engine.unify(string, line);
  },

  //! peek_string(+Stream, +Length, -String)
  //  Gives at most Length characters and leaves them to be read.
  //  ?- open_string("abc", _S), peek_string(_S, 2, A), get_char(_S, B).
  //  A = "ab", B = a
  'peek_string/3': (engine, stream, length, string) => {
    const input = readable(engine, stream);
    const count = asInteger(engine, length);
    return count instanceof Fault ? count : engine.unify(string, engine.string(input.peekText(count)));
  },
};
