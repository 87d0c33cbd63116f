// The terms that take output as text: `atom(A)`, `string(S)`, `codes(Cs)`, `codes(Cs, Tail)`, and likewise `chars`.
import type { Fault } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../core/views.js';
import { expected } from '../terms/arguments.js';
import { textCell, textList } from '../terms/text.js';
import type { ListForm, TextForm } from '../terms/text.js';

export function asSink(engine: TermEngine, sink: Cell): TextForm | Fault {
  const arity = engine.arityOf(sink);
  const name = arity === 0 ? '' : engine.nameOf(sink);
  if ((name === 'atom' || name === 'string') && arity === 1) return name;
  if ((name === 'codes' || name === 'chars') && arity <= 2) return name;
  return expected('output', sink);
}

export function unifySink(engine: TermEngine, sink: Cell, form: TextForm, text: string): boolean {
  const hasTail = engine.arityOf(sink) === 2;
  const cell = hasTail ? textList(engine, text, form as ListForm, engine.arg(sink, 1)) : textCell(engine, text, form);
  return engine.unify(engine.arg(sink, 0), cell);
}
