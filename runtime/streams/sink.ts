// The terms that take output as text: `atom(A)`, `string(S)`, `codes(Cs)`, `codes(Cs, Tail)`, and likewise `chars`.
import type { Cell } from '../../vm/memory/cells.js';
import type { IoEngine } from '../core/views.js';
import { expected, listCells } from '../terms/arguments.js';
import { textCell } from '../terms/text.js';
import type { TextForm } from '../terms/text.js';

export function sinkForm(engine: IoEngine, sink: Cell): TextForm {
  const arity = engine.arityOf(sink);
  const name = arity === 0 ? '' : engine.nameOf(sink);
  if ((name === 'atom' || name === 'string') && arity === 1) return name;
  if ((name === 'codes' || name === 'chars') && arity <= 2) return name;
  throw expected('output', sink);
}

export function unifySink(engine: IoEngine, sink: Cell, text: string): boolean {
  const whole = textCell(engine, text, sinkForm(engine, sink));
  const hasTail = engine.arityOf(sink) === 2;
  return engine.unify(
    engine.arg(sink, 0),
    hasTail ? engine.list(listCells(engine, whole), engine.arg(sink, 1)) : whole,
  );
}
