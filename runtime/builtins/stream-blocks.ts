// Reading a block or a record at a time: for copying, for lazy lists, and for library(csv).
import { Known, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { warnOnce } from '../messages/warnings.js';
import { readable, writable } from '../streams/access.js';
import { readRecord } from '../streams/csv-record.js';
import { END_OF_FILE } from '../streams/input.js';
import type { InputStream } from '../streams/input.js';
import { positionTerm } from '../streams/properties.js';
import { streamsOf } from '../streams/table.js';
import { integerValue } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { anyText, textList } from '../terms/text.js';

const LAZY_BLOCK = 4096;
/** A code in a list takes eight bytes, so a list of this share of the memory limit takes an eighth of it. */
const SHARE_READ_AT_ONCE = 1 / 64;
const MOST_READ_AT_ONCE = 1 << 21;

/** At most so many characters. It waits only if none are there, and gives none only at the end. */
function readAvailable(stream: InputStream, most: number): string {
  if (stream.peek() === END_OF_FILE) return '';
  let end = Math.min(stream.buffer.length, stream.offset + most);
  if ((stream.buffer.charCodeAt(end) & 0xfc00) === 0xdc00) end++;
  return stream.take(end);
}

/** The variable that stands for the rest of a stream, as library(pure_input) describes it. */
function lazyTail(engine: Engine, cell: Cell, stream: InputStream): Cell {
  const state = engine.compound('lazy', [cell, toHeap(engine, positionTerm(stream)), engine.atom('unread')]);
  const tail = engine.variable();
  engine.kernel.setAttributes(tail, engine.compound('att', [engine.atom('pure_input'), state, Known.Nil]));
  return engine.deref(tail);
}

function lazyBlock(engine: Engine, cell: Cell): Cell {
  const stream = streamsOf(engine).inputAt(cell);
  stream.beginRead();
  const text = readAvailable(stream, LAZY_BLOCK);
  const codes: Cell[] = [];
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    codes.push(smallInteger(code));
    if (code > 0xffff) i++;
  }
  const isLast = text === '' || (!stream.mayWait && stream.peek() === END_OF_FILE);
  return engine.list(codes, isLast ? Known.Nil : lazyTail(engine, cell, stream));
}

function pending(form: 'codes' | 'chars'): Builtins[string] {
  return (engine, cell, list, tail) => {
    const stream = streamsOf(engine).inputAt(cell);
    const text = stream.take(stream.buffer.length);
    if (text === '' && !stream.mayWait && stream.peek() === END_OF_FILE) {
      return engine.unify(list, Known.Nil) && engine.unify(tail, Known.Nil);
    }
    return engine.unify(list, textList(engine, text, form, tail));
  };
}

export const STREAM_BLOCKS: Builtins = {
  //! fill_buffer(+Stream)
  //! read_pending_codes(+Stream, -Codes, ?Tail)
  //! read_pending_chars(+Stream, -Chars, ?Tail)
  //  Waits until Stream has some input in its buffer; reads what is there, without waiting.
  //  ?- open_string("ab", _S), fill_buffer(_S), read_pending_codes(_S, Codes, []).
  //  Codes = [97,98]
  'fill_buffer/1': (engine, cell) => {
    const stream = streamsOf(engine).inputAt(cell);
    stream.beginRead();
    stream.peek();
    return true;
  },
  'read_pending_codes/3': pending('codes'),
  'read_pending_chars/3': pending('chars'),

  // Copies what is there, up to a number of characters, and tells how many they were.
  '$copy_block/4': (engine, from, to, most, count) => {
    const input = streamsOf(engine).inputAt(from);
    const output = streamsOf(engine).outputAt(to);
    const start = input.position.characters;
    const text = readAvailable(readable(engine, from, input.isBinary ? 'byte' : 'text'), integerValue(engine, most));
    writable(engine, to, output.isBinary ? 'byte' : 'text').write(text);
    return engine.unify(count, engine.integer(input.position.characters - start));
  },

  '$lazy_tail/2': (engine, cell, list) => engine.unify(list, lazyTail(engine, cell, streamsOf(engine).inputAt(cell))),
  '$lazy_block/2': (engine, cell, list) => engine.unify(list, lazyBlock(engine, cell)),
  // How many codes are few enough to make a list of at once, and how many bytes are left: -1 if that is not known.
  '$lazy_room/3': (engine, cell, room, left) => {
    const stream = streamsOf(engine).inputAt(cell);
    const most = Math.floor(Math.min(MOST_READ_AT_ONCE, SHARE_READ_AT_ONCE * engine.memoryLimit));
    const bytes = stream.mayWait ? -1 : Math.max(0, stream.size - stream.position.bytes);
    return engine.unify(room, engine.integer(most)) && engine.unify(left, engine.integer(bytes));
  },

  // The fields of the next record as atoms, `end_of_file`, or `malformed(Why)`; and the line on which it starts.
  '$csv_record/6': (engine, cell, separator, hasQuotes, strips, line, record) => {
    const stream = readable(engine, cell);
    stream.expectLines();
    const start = stream.position.line;
    const isTrue = (flag: Cell): boolean => engine.text(flag) === 'true';
    const dialect = {
      separator: integerValue(engine, separator),
      hasQuotes: isTrue(hasQuotes),
      strips: isTrue(strips),
    };
    const fields = readRecord(engine, stream, dialect);
    let result: Cell;
    if (fields === undefined) result = engine.atom('end_of_file');
    else if (typeof fields === 'string') result = engine.compound('malformed', [engine.atom(fields)]);
    else result = engine.list(fields.map((field) => engine.atom(field)));
    return engine.unify(line, engine.integer(start)) && engine.unify(record, result);
  },

  '$warn_of_data/1': (engine, text) => (warnOnce(engine, anyText(engine, text)), true),
};
