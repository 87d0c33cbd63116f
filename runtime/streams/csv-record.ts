// Splits a record of comma-separated values into its fields.
import { Char } from '../../compiler/syntax/characters.js';
import type { IoEngine } from '../core/views.js';
import { END_OF_FILE } from './input.js';
import type { InputStream } from './input.js';

export interface Dialect {
  readonly separator: number;
  readonly hasQuotes: boolean;
  /** Blanks around a field are no part of it. */
  readonly strips: boolean;
}

const BYTES_PER_FIELD = 80;
const PLAIN_QUOTES = 'if quotes are plain text there, use ignore_quotes(true)';

/** After the opening quote. Undefined if no quote closes it. */
function readQuoted(engine: IoEngine, stream: InputStream): string | undefined {
  for (let text = ''; ; text += '"') {
    text += stream.readUpTo('"');
    if (stream.next() === END_OF_FILE) return undefined;
    if (stream.peek() !== Char.DoubleQuote) return text;
    stream.next();
    engine.requireBytes(2 * text.length);
  }
}

/** The fields, or words for what is wrong with the record, or undefined at the end of the stream. */
export function readRecord(engine: IoEngine, stream: InputStream, dialect: Dialect): string[] | string | undefined {
  if (stream.peek() === END_OF_FILE) return undefined;
  const { separator, hasQuotes, strips } = dialect;
  const endsField = (code: number): boolean => code === separator || code === Char.Newline || code === Char.Return;
  const endsBlanks = (code: number): boolean => code === separator || (code !== Char.Space && code !== Char.Tab);
  const fields: string[] = [];
  for (let bytes = 0; ;) {
    if (strips) stream.skipUntil(endsBlanks);
    let field: string | undefined;
    if (hasQuotes && stream.peek() === Char.DoubleQuote) {
      stream.next();
      field = readQuoted(engine, stream);
      if (field === undefined) return `a field opens with a quote that is never closed; ${PLAIN_QUOTES}`;
      if (strips) stream.skipUntil(endsBlanks);
    } else {
      field = stream.readUntil(endsField);
      let { length } = field;
      while (strips && (field[length - 1] === ' ' || field[length - 1] === '\t')) length--;
      field = field.slice(0, length);
    }
    fields.push(field);
    engine.requireBytes((bytes += BYTES_PER_FIELD + 2 * field.length));
    const end = stream.peek();
    if (end === END_OF_FILE) return fields;
    if (!endsField(end)) {
      const found = String.fromCodePoint(end);
      const advice = /[,;|\t]/.test(found) ? `if it separates the fields, use separator(${end})` : PLAIN_QUOTES;
      return `${JSON.stringify(found)} follows the closing quote of a field; ${advice}`;
    }
    stream.next();
    if (end === Char.Return && stream.peek() === Char.Newline) stream.next();
    if (end !== separator) return fields;
  }
}
