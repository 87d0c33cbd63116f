// Reading and writing terms.
import { isVariable } from '../../vm/memory/cells.js';
import { readable, withStream, writable } from '../streams/access.js';
import { readFromStream, readFromText, ReadRequest } from '../streams/read.js';
import { requiredText } from '../streams/text.js';
import { canonicalText, plainText, printedText, quotedText, textWithOptions } from '../streams/write-options.js';
import type { Style } from '../streams/write-options.js';
import type { Builtins } from './arguments.js';

const writer = (name: string, style: Style): Builtins =>
  withStream(name, 1, (engine, stream, term) => {
    writable(engine, stream).write(style(engine, term));
    return true;
  });

export const TERM_IO: Builtins = {
  ...writer('write', plainText),
  ...writer('writeln', (engine, term) => `${plainText(engine, term)}\n`),
  ...writer('writeq', quotedText),
  ...writer('print', printedText),
  ...writer('write_canonical', canonicalText),
  ...withStream('write_term', 2, (engine, stream, term, options) => {
    writable(engine, stream).write(textWithOptions(engine, term, options));
    return true;
  }),
  ...withStream('read', 1, (engine, stream, term) =>
    readFromStream(readable(engine, stream), term, new ReadRequest(engine)),
  ),
  ...withStream('read_term', 2, (engine, stream, term, options) => {
    const request = new ReadRequest(engine, options);
    return readFromStream(readable(engine, stream), term, request);
  }),
  'atom_to_term/3': (engine, text, term, bindings) => {
    const request = new ReadRequest(engine);
    request.results.push({ name: 'variable_names', value: bindings });
    return readFromText(requiredText(engine, text), term, request);
  },
  'term_to_atom/2': (engine, term, text) =>
    isVariable(text)
      ? engine.unify(text, engine.atom(quotedText(engine, term)))
      : readFromText(requiredText(engine, text), term, new ReadRequest(engine)),
  'term_string/2': (engine, term, text) =>
    isVariable(text)
      ? engine.unify(text, engine.string(quotedText(engine, term)))
      : readFromText(requiredText(engine, text), term, new ReadRequest(engine)),
};
