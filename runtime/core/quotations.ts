// Has library(quasi_quotations) parse the quotations of a clause that was read.
import type { Quotation } from '../../compiler/syntax/parser.js';
import type { Complaint, ReadClause } from '../../compiler/syntax/reader.js';
import { compound, forEachVariable, listTerm, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { isVariable } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Machine } from '../../vm/run/machine.js';
import { fromHeap } from '../../vm/terms/convert.js';
import type { Module } from './module.js';

interface Solver extends Machine {
  hasReadDots: boolean;
  solve(goal: Term, module: Module, onAnswer: (goal: Cell) => void): boolean;
}

/** As the option `quasi_quotations` of read_term/2 gives them. */
export function quotationList(quotations: readonly Quotation[], names: Term): Term {
  return listTerm(
    quotations.map(({ syntax, text, result }) => {
      const content = compound('$quasi_quotation', new PrologString(text));
      return compound('quasi_quotation', syntax, content, names, result);
    }),
  );
}

export const namesIn = ({ variables }: ReadClause): Term =>
  listTerm(variables.map((variable) => compound('=', variable.name, variable)));

export function parseQuotations(
  engine: Solver,
  module: Module,
  clause: ReadClause,
  quotations: readonly Quotation[],
): ReadClause | Complaint {
  const list = quotationList(quotations, namesIn(clause));
  const goal = compound(
    '$parse_quotations',
    compound(':', module.name, list),
    new Variable(),
    compound('', clause.term, ...clause.variables),
  );
  // A result may be a function on a dict.
  engine.hasReadDots = true;
  let outcome: ReadClause | Complaint = clause;
  engine.solve(goal, module, (answer) => {
    const problem = engine.arg(answer, 1);
    if (!isVariable(problem)) {
      const [reason, detail] = engine.args(problem).map((each) => engine.text(each));
      outcome = { reason, detail };
      return;
    }
    const [term, ...cells] = engine.args(engine.arg(answer, 2));
    const named = new Map(
      cells.map((cell, i) => [cell, clause.variables[i]] as const).filter(([cell]) => isVariable(cell)),
    );
    const parsed = fromHeap(engine, term, named);
    const counts = new Map<Variable, number>();
    forEachVariable(parsed, (variable) => counts.set(variable, (counts.get(variable) ?? 0) + 1));
    outcome = { ...clause, term: parsed, singletons: clause.singletons.filter((each) => counts.get(each) === 1) };
  });
  return outcome;
}
