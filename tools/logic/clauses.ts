/** From formulas to clauses, stage by stage. */
import type { Engine } from '../../runtime/core/engine.js';
import { listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { argsOf, ask, itemsOf } from '../engine/library.js';
import { ToolError } from '../engine/tool-error.js';
import { hornVerdict, isHorn } from './horn.js';
import type { HornVerdict } from './horn.js';
import { clauseText, formulaText } from './notation.js';
import { clauseTerm, formulaList } from './problem.js';
import type { Problem } from './problem.js';
import { readProblem } from './reading.js';
import type { Reading, ReadingOptions } from './reading.js';

export interface ClausalFormOptions extends ReadingOptions {
  /** How many ground instances of the Herbrand expansion to list. */
  readonly instances?: number;
}

export interface ClausalForm {
  readonly reading: Reading;
  /** One for each formula, with the claim last and negated. What was written as clauses is one, with no stages. */
  readonly conversions: readonly {
    readonly title: string;
    readonly stages: readonly { readonly name: string; readonly formula: string }[];
    readonly clauses: readonly { readonly text: string; readonly isHorn: boolean }[];
  }[];
  readonly horn: HornVerdict;
  /** `from` counts the clauses from 1. */
  readonly expansion?: {
    readonly instances: readonly { readonly text: string; readonly from: number }[];
    readonly isWhole: boolean;
  };
}

const STAGES = ['formula', 'implications removed', 'negation inward', 'prenex form', 'Skolem form'];

interface Conversion {
  readonly title: string;
  readonly forms: Term[];
  readonly clauses: Term[];
}

function convert(engine: Engine, problem: Problem): Conversion[] {
  const { entries, notation } = problem;
  if (entries.length > 0 && entries.every(({ literals }) => literals !== undefined)) {
    return [{ title: notation, forms: [], clauses: entries.map(({ literals = [] }) => clauseTerm(literals)) }];
  }
  const [stages] = ask(engine, 'clauses', 'clausal_stages', [formulaList(problem)]);
  return itemsOf(stages)
    .map(argsOf)
    .map(([name, role, forms, clauses]) => ({
      title: notation === 'TPTP' ? `${name} (${String(role).replace('_', ' ')})` : String(name),
      forms: itemsOf(forms),
      clauses: itemsOf(clauses),
    }));
}

/** @internal */
export function clausalFormOn(engine: Engine, text: string, options: ClausalFormOptions): ClausalForm {
  const { instances: wanted } = options;
  if (wanted !== undefined && !(Number.isInteger(wanted) && wanted > 0)) {
    throw new ToolError('The option instances must be a whole number above 0');
  }
  const { problem, reading } = readProblem(engine, text, options);
  const { style } = problem;
  const conversions = convert(engine, problem);
  const all = conversions.flatMap(({ clauses }) => clauses);
  const form = {
    reading,
    conversions: conversions.map(({ title, forms, clauses }) => ({
      title,
      stages: forms.map((each, index) => ({ name: STAGES[index], formula: formulaText(each, style) })),
      clauses: clauses.map((clause) => ({ text: clauseText(clause, style), isHorn: isHorn(clause) })),
    })),
    horn: hornVerdict(all, style),
  };
  if (wanted === undefined) return form;
  const found = itemsOf(ask(engine, 'herbrand', 'herbrand_expansion', [listTerm(all), wanted + 1])[0]).map(argsOf);
  const instances = found
    .slice(0, wanted)
    .map(([from, clause]) => ({ text: clauseText(clause, style), from: Number(from) }));
  return { ...form, expansion: { instances, isWhole: found.length <= wanted } };
}
