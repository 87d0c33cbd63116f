// The primitives under library/system/debugger.pl.
import { isAtom, smallValue } from '../../vm/kernel/abi/cells.js';
import { Abort, Thrown } from '../../vm/run/exceptions.js';
import { record } from '../../vm/terms/copy.js';
import { Box, procedureOfBox, runningBoxes } from '../debugger/boxes.js';
import { goalText } from '../debugger/goal-text.js';
import { Tracer } from '../debugger/tracer.js';
import type { Mode } from '../debugger/tracer.js';
import { streamsOf } from '../streams/index.js';
import { integerValue, isQualified } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

export const DEBUGGER: Builtins = {
  //! abort
  //  Ends the query that is running; no catch/3 can stop that.
  'abort/0': () => {
    throw new Abort('abort');
  },

  '$set_debug_mode/1': (engine, mode) => {
    engine.state(Tracer).setMode(isAtom(mode) ? (engine.text(mode) as Mode) : smallValue(mode));
    return true;
  },
  '$debug_mode/1': (engine, wanted) => {
    const { mode } = engine.state(Tracer);
    return engine.unify(wanted, typeof mode === 'number' ? engine.integer(mode) : engine.atom(mode));
  },

  // Control goes on in a box of this depth.
  '$pass_port/2': (engine, depth, mode) => {
    engine.state(Tracer).depth = smallValue(depth);
    return DEBUGGER['$debug_mode/1'](engine, mode);
  },

  '$open_box/1': (engine, box) => {
    const goal = engine.arg(box, Box.Goal);
    const args = engine.args(isQualified(engine, goal) ? engine.arg(goal, 1) : goal);
    return engine.tailCall(procedureOfBox(engine, box), args);
  },
  '$running_boxes/1': (engine, boxes) => engine.unify(boxes, engine.list([...runningBoxes(engine)].reverse())),

  // Unlike throw/1, it keeps the place that a message will name.
  '$throw_on/1': (engine, ball) => {
    const { caught } = engine.state(Tracer);
    const thrown = new Thrown(record(engine, [ball], true), caught?.site ?? 0);
    thrown.callers = caught?.callers;
    return engine.raise(thrown);
  },

  '$goal_text/5': (engine, goal, depth, known, named, shown) => {
    const { text, names } = goalText(engine, goal, integerValue(engine, depth), known);
    return engine.unify(named, names) && engine.unify(shown, engine.string(text));
  },

  // `key(Key)` from a terminal, `line(Line)` from other input, or `end_of_file`. What ends with a full stop or is `;`
  // is meant for the program or the toplevel: it stays unread, and counts as an empty line.
  '$port_input/1': (engine, reply) => {
    const answer = (kind: string, text: string): boolean =>
      engine.unify(reply, engine.compound(kind, [engine.string(text)]));
    const key = engine.host.readKey?.();
    if (key !== undefined && key !== '') return answer('key', key);
    const input = streamsOf(engine).standardInput;
    while (key === undefined && !input.buffer.includes('\n', input.offset) && input.fill());
    const end = input.buffer.indexOf('\n', input.offset);
    const line = input.buffer.slice(input.offset, end < 0 ? undefined : end + 1);
    if (line === '' || key === '') return engine.unify(reply, engine.atom('end_of_file'));
    if (/^\s*;\s*$/.test(line) || (/\.\s*$/.test(line) && !/^\s*u(nify)?\s/.test(line))) return answer('line', '');
    input.offset += line.length;
    return answer('line', line.trim());
  },
};
