import type { Engine } from '../../runtime/core/engine.js';
import { ToolError } from '../engine/tool-error.js';
import { argsOf, ask, counted, itemsOf, nameOf, optionList, setText, textsOf } from '../engine/library.js';

export interface ModelOptions {
  readonly steps: number;
  readonly atoms: number;
}

export function explainModel(engine: Engine, { steps, atoms }: ModelOptions): string[] {
  const [report] = ask(engine, 'report', 'explain_model_report', [optionList({ steps, atoms })]);
  if (nameOf(report) === 'refused') {
    const [wanted, clause, predicate] = argsOf(report);
    throw new ToolError(
      wanted === 'definite_clause'
        ? `This clause is not definite, as ${predicate} is not one of the program's predicates: ${clause}.`
        : `This clause cannot be run bottom-up, as nothing in its body binds the input of ${predicate}: ${clause}.`,
    );
  }

  const [added, end] = argsOf(report);
  const rounds = itemsOf(added).map(textsOf);
  const size = counted(rounds.flat().length, 'atom');
  const last = `T↑${rounds.length}`;
  const endings: Record<string, string> = {
    fixpoint: `Fixpoint: T↑${rounds.length + 1} adds nothing, so ${last} is the least Herbrand model (${size}).`,
    step_limit: `Step limit: ${last} has ${size}, and the model is still growing (see --steps).`,
    atom_limit: `Atom limit: ${last} has ${size}, and the next round would pass ${atoms} (see --atoms).`,
  };
  return [
    'T↑0 = {}',
    ...rounds.map((round, index) => `T↑${index + 1} = T↑${index} ∪ ${setText(round)}`),
    endings[String(end)],
  ];
}
