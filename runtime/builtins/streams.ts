// Opening, closing, choosing and inspecting streams.
import { toHeap } from '../../vm/terms/convert.js';
import { streamsOf } from '../streams/table.js';
import type { Builtins } from './arguments.js';

export const STREAMS: Builtins = {
  'set_output/1': (engine, cell) => {
    const streams = streamsOf(engine);
    streams.output = streams.outputAt(cell);
    return true;
  },
  'current_output/1': (engine, cell) => engine.unify(cell, toHeap(engine, streamsOf(engine).output.term)),
};
