// format/1,2,3.
import { Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Engine } from '../engine.js';
import { writable } from '../streams/access.js';
import type { StreamArgument } from '../streams/access.js';
import { Formatter } from '../streams/format/format.js';
import { isSink, unifySink } from '../streams/text.js';
import type { Builtins } from './arguments.js';

function formatToStream(engine: Engine, cell: StreamArgument, template: Cell, args: Cell): boolean {
  const stream = writable(engine, cell);
  const formatter = new Formatter(engine, stream.position.column);
  try {
    formatter.run(template, args);
  } finally {
    stream.write(formatter.whole);
  }
  return true;
}

export const FORMAT: Builtins = {
  'format/1': (engine, template) => formatToStream(engine, undefined, template, Known.Nil),
  'format/2': (engine, template, args) => formatToStream(engine, undefined, template, args),
  'format/3': (engine, output, template, args) => {
    if (!isSink(engine, output)) return formatToStream(engine, output, template, args);
    const formatter = new Formatter(engine, 0);
    formatter.run(template, args);
    return unifySink(engine, output, formatter.whole);
  },
};
