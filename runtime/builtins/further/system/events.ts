// The built-ins that change clauses, under names that library/further/system/events.pl does not stand in front of.
// And telling it of the answers that monotonic tables gain.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { Engine } from '../../../core/engine.js';
import type { Procedure } from '../../../core/module.js';
import type { Table } from '../../../tabling/table.js';
import type { Builtins } from '../../../terms/arguments.js';
import { asAtom, asNatural, builtin, compound, DATABASE, Evaluation, held, REFERENCES } from '../../kit.js';
import { callOf, qualifiedGoal } from './table_store/calls.js';

class AnswerWatch {
  readonly procedures = new Set<Procedure>();

  constructor(private readonly engine: Engine) {
    engine.state(Evaluation).propagation.onGrowth = (table, first) => this.report(table, first);
  }

  /** All are copied first, since a listener may abolish the table. */
  private report(table: Table, first: number): void {
    const { engine } = this;
    const { procedure } = table.predicate;
    if (!this.procedures.has(procedure)) return;
    const answers: Cell[] = [];
    for (let entry = first; entry < table.end; entry = table.after(entry)) {
      const { args, template } = callOf(engine, table);
      table.unify(entry, template);
      answers.push(qualifiedGoal(engine, procedure, args));
    }
    engine.solve(compound('new_answers', held(engine.list(answers))), engine.module('$events'), () => {});
  }
}

export const BUILTINS: Builtins = {
  '$watch_answers/3': builtin([asAtom, asAtom, asNatural], (engine: Engine, module, name, arity) => {
    engine.state(AnswerWatch).procedures.add(engine.module(module).procedure(name, arity));
    return true;
  }),
  '$asserta/2': REFERENCES['asserta/2'],
  '$assertz/2': REFERENCES['assertz/2'],
  '$erase/1': REFERENCES['erase/1'],
  '$retract/1': DATABASE['retract/1'],
  '$retractall/1': DATABASE['retractall/1'],
};
