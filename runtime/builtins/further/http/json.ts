// What library(http/json) reads and writes with. The library has checked the settings.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../core/engine.js';
import type { Builtins } from '../../../terms/arguments.js';
import type { TextForm } from '../../../terms/text.js';
import { asText, InputStream, orThrow, readable, requireTextRoom, streamsOf, unifyText, writable } from '../../kit.js';
import { JsonReader } from './json/reader.js';
import { settingsIn } from './json/settings.js';
import { JsonWriter } from './json/writer.js';

function partsOf(engine: Engine, term: Cell, settings: Cell, column: number): Cell {
  const parts: Cell[] = [];
  const addText = (text: string): void => void parts.push(engine.compound('text', [engine.string(text)]));
  const addLeaf = (leaf: Cell): void => void parts.push(engine.compound('leaf', [leaf]));
  new JsonWriter(engine, settingsIn(engine, settings), column, addText, addLeaf).write(term);
  return engine.list(parts);
}

export const BUILTINS: Builtins = {
  '$json_read/3': (engine, stream, settings, term) =>
    engine.unify(term, new JsonReader(engine, readable(engine, stream), settingsIn(engine, settings)).read()),

  '$json_parse/3': (engine, text, settings, term) => {
    const stream = streamsOf(engine).add(new InputStream(engine, orThrow(asText(engine, text))));
    try {
      return engine.unify(term, new JsonReader(engine, stream, settingsIn(engine, settings)).read());
    } finally {
      streamsOf(engine).close(stream);
    }
  },

  '$json_write/3': (engine, stream, settings, term) => {
    const output = writable(engine, stream);
    new JsonWriter(engine, settingsIn(engine, settings), output.position.column, (text) => output.write(text)).write(
      term,
    );
    return true;
  },

  '$json_text/4': (engine, form, settings, term, result) => {
    let whole = '';
    const add = (text: string): void => {
      requireTextRoom(engine, whole.length + text.length);
      whole += text;
    };
    new JsonWriter(engine, settingsIn(engine, settings), 0, add).write(term);
    return unifyText(engine, result, whole, engine.text(form) as TextForm);
  },

  // What would be written, as a list of `text(String)`, and of `leaf(Term)` for each value that a hook may want to write.
  '$json_parts/4': (engine, stream, settings, term, parts) =>
    engine.unify(parts, partsOf(engine, term, settings, writable(engine, stream).position.column)),
};
