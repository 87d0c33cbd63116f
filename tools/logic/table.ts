/** Truth tables. */
import type { Engine } from '../../runtime/core/engine.js';
import { compound, hasFunctor, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { nameOf } from '../engine/library.js';
import { ToolError } from '../engine/tool-error.js';
import { atomsOf, foldFormula, isEquation, isPropositional, subformulas } from './formula.js';
import { byName } from './models.js';
import { clauseText, formulaText, termText } from './notation.js';
import { isClaim } from './problem.js';
import type { Problem } from './problem.js';
import { readProblem } from './reading.js';
import type { Reading, ReadingOptions } from './reading.js';

export interface TruthTable {
  readonly reading: Reading;
  readonly atoms: readonly string[];
  /** The subformulas, each after its parts. The last column is the whole: for a sequent, premises → conclusion. */
  readonly columns: readonly string[];
  /** The values of the atoms, and then of the columns. */
  readonly rows: readonly (readonly boolean[])[];
  /** Of the whole, in each row. */
  readonly results: readonly boolean[];
  readonly verdict: 'valid' | 'satisfiable' | 'unsatisfiable';
}

const MAX_ATOMS = 12;
const MAX_SUBFORMULAS = 1000;

const MEANINGS: Record<string, (a: boolean, b: boolean) => boolean> = {
  true: () => true,
  false: () => false,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  implies: (a, b) => !a || b,
  iff: (a, b) => a === b,
  xor: (a, b) => a !== b,
};

function checkPropositional({ entries }: Problem, reading: Reading): void {
  const index = entries.findIndex(({ formula }) => !isPropositional(formula));
  if (index >= 0) {
    const { name, text } = reading.formulas[index];
    const cause = atomsOf(entries[index].formula).some(isEquation) ? 'an equation' : 'quantifiers or variables';
    throw new ToolError(
      `A truth table is for propositional logic, but ${name} has ${cause}: ${text}\nUse explain prove.`,
    );
  }
  if (entries.length === 0) throw new ToolError('There is no formula to make a truth table of');
  if (entries.reduce((sum, { formula }) => sum + subformulas(formula).length, 0) > MAX_SUBFORMULAS) {
    throw new ToolError(`A truth table can have ${MAX_SUBFORMULAS} subformulas at most. Use explain prove.`);
  }
}

/** @internal */
export function truthTableOn(engine: Engine, text: string, options: ReadingOptions): TruthTable {
  const { problem, reading } = readProblem(engine, text, options);
  checkPropositional(problem, reading);
  const { entries, style } = problem;
  const atoms = [...new Set(entries.flatMap(({ formula }) => atomsOf(formula).map((atom) => termText(atom, style))))];
  if (atoms.length > MAX_ATOMS) {
    throw new ToolError(
      `Too many atoms: ${atoms.length} would make 2^${atoms.length} rows, and a truth table can have ${MAX_ATOMS} atoms at most. Use explain prove.`,
    );
  }

  const rows = [...Array(2 ** atoms.length).keys()];
  const columns = new Map(
    atoms.sort(byName).map((atom, place) => [atom, rows.map((row) => ((row >> (atoms.length - 1 - place)) & 1) === 0)]),
  );
  const apply = (name: string, [left, right]: boolean[][]): boolean[] =>
    rows.map((row) => MEANINGS[name](left?.[row], right?.[row]));
  const columnOf = (node: Term, parts: boolean[][], isShown: boolean): boolean[] => {
    if (hasFunctor(node, 'atom', 1)) return columns.get(termText(node.args[0], style)) as boolean[];
    const values = apply(nameOf(node), parts);
    if (isShown) columns.set(formulaText(node, style), values);
    return values;
  };

  let [given, claimed] = [apply('true', []), apply('true', [])];
  for (const entry of entries) {
    const { formula, literals } = entry;
    const values = foldFormula<boolean[]>(formula, (node, parts) => columnOf(node, parts, literals === undefined));
    // The goal of a program is written as the clause that denies it.
    if (literals !== undefined) {
      columns.set(isClaim(entry) ? formulaText(formula, style) : clauseText(listTerm(literals), style), values);
    }
    if (isClaim(entry)) claimed = apply('and', [claimed, values]);
    else given = apply('and', [given, values]);
  }
  const hasClaim = entries.some(isClaim);
  const results = hasClaim ? apply('implies', [given, claimed]) : given;
  const shown = [...columns];
  const premises = entries.filter((entry) => !isClaim(entry)).length;
  if (premises > 1) shown.push([hasClaim ? 'premises' : 'all', given]);
  if (hasClaim && entries.length > 1) {
    const [left, right] = ['premises', 'conclusion'].map((name) => compound('atom', name));
    shown.push([formulaText(compound('implies', left, right), style), results]);
  }
  return {
    reading,
    atoms,
    columns: shown.slice(atoms.length).map(([name]) => name),
    rows: rows.map((row) => shown.map(([, values]) => values[row])),
    results,
    verdict: !results.includes(false) ? 'valid' : results.includes(true) ? 'satisfiable' : 'unsatisfiable',
  };
}
