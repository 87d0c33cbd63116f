// format/1,2,3, and output to text.
import { Fault } from '../../vm/errors.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { unifyStream } from '../streams/access.js';
import { MemoryOutput } from '../streams/output.js';
import { asSink, unifySink } from '../streams/sink.js';
import { streamsOf } from '../streams/table.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import { primitive } from '../terms/primitive.js';

export const FORMAT: Builtins = {
  //! format(+Format)
  //! format(+Format, :Arguments)
  //! format(+Output, +Format, :Arguments)
  //  Writes Format to the current output, a stream, or a sink as for with_output_to/2, filling in its directives:
  //  `~w ~q ~p ~k ~W` for terms, `~a ~s ~c` for text, `~d ~D ~I ~r ~R` for integers, `~f ~e ~g` for floats,
  //  `~t ~| ~+` for columns, `~n ~N` for lines, `~@` for a goal's output, `~i` to skip, and `~~`.
  //  ?- format(atom(A), "~w~t~8|~2f ~D", [total, 2.5, 1234567]).
  //  A = 'total   2.50 1,234,567'
  'format/1': primitive(Primitive.Format),
  'format/2': primitive(Primitive.Format),
  'format/3': primitive(Primitive.Format),
  // For when library/further/system/formats.pl stands in front of those.
  '$format/3': primitive(Primitive.Format),

  // The three steps of with_output_to/2.
  '$begin_capture/3': builtin([asSink], (engine, _form, memory, previous) => {
    const streams = streamsOf(engine);
    unifyStream(engine, previous, streams.output);
    return unifyStream(engine, memory, (streams.output = streams.add(new MemoryOutput(engine))));
  }),
  '$captured/2': (engine, memory, sink) => {
    const stream = streamsOf(engine).get(memory);
    if (!(stream instanceof MemoryOutput)) return false;
    const form = asSink(engine, sink);
    return form instanceof Fault ? form : unifySink(engine, sink, form, stream.text);
  },
  '$end_capture/2': (engine, memory, previous) => {
    const streams = streamsOf(engine);
    streams.endCapture(streams.find(memory), streams.find(previous));
    return true;
  },
};
