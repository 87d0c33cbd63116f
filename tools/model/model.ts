// The least Herbrand model of a definite program, round by round.
import type { Engine } from '../../runtime/core/engine.js';
import { Compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { checkOptions, withEngine } from '../engine/fresh.js';
import type { EngineSettings } from '../engine/fresh.js';
import { argsOf, ask, counted, itemsOf, nameOf, optionList, setText } from '../engine/library.js';
import { summarised } from '../engine/summarised.js';
import type { Summarised } from '../engine/summarised.js';
import { checkCount, checkText, ToolError } from '../engine/tool-error.js';
import { isLateLetter } from '../notation/names.js';
import { readingLines } from '../notation/reading.js';
import type { TermReading } from '../notation/reading.js';
import { NAME_MARK } from '../notation/write.js';
import { loadProgram } from '../program/load.js';
import type { LoadedProgram } from '../program/load.js';

export interface ModelOptions {
  /** The most rounds. 20 by default. */
  readonly steps?: number;
  /** The most atoms. 5000 by default. */
  readonly atoms?: number;
}

export interface LeastModel {
  /** Only for a program with arrows. */
  readonly reading?: TermReading;
  /** The atoms that each round adds. */
  readonly rounds: readonly (readonly string[])[];
  readonly end: 'fixpoint' | 'step_limit' | 'atom_limit';
  readonly atomLimit: number;
}

/** The library names the variables of an atom X, Y, Z and so on. A program whose own are small letters gets x, y, z. */
function inCaseOf(reading: TermReading | undefined): (term: Term) => Term {
  const small = (term: Term): Term => {
    if (!(term instanceof Compound)) return term;
    const isLetter = term.name === NAME_MARK && isLateLetter(String(term.args[0]).toLowerCase());
    return new Compound(term.name, isLetter ? [String(term.args[0]).toLowerCase()] : term.args.map(small));
  };
  return reading?.variables.some(isLateLetter) && !reading.constants.some(isLateLetter) ? small : (term) => term;
}

/** @internal */
export function buildModel(engine: Engine, { notation, reading }: LoadedProgram, options: ModelOptions): LeastModel {
  const { steps = 20, atoms = 5000 } = options;
  checkCount('steps', steps);
  checkCount('atoms', atoms);
  const cased = inCaseOf(reading);
  const [report] = ask(engine, 'shown', 'explain_model_report', [optionList({ steps, atoms })]);
  if (nameOf(report) === 'refused') {
    const [wanted, culprit, indicator] = argsOf(report);
    const [head, body] = argsOf(cased(culprit));
    const clause = notation.clause(head, [body]);
    const predicate = notation.predicate(...(argsOf(indicator) as [string, number]));
    throw new ToolError(
      wanted === 'definite_clause'
        ? `This clause is not definite, as ${predicate} is not one of the program's predicates: ${clause}.`
        : `This clause cannot be run bottom-up, as nothing in its body binds the input of ${predicate}: ${clause}.`,
    );
  }

  const [added, end] = argsOf(report);
  const rounds = itemsOf(added).map((round) => itemsOf(round).map((atom) => notation.term(cased(atom))));
  return { ...(reading && { reading }), rounds, end: end as LeastModel['end'], atomLimit: atoms };
}

/** What `wambat explain model` finds. `vars` is for programs with arrows. */
export function leastModel(
  program: string,
  options: ModelOptions & EngineSettings & { readonly vars?: readonly string[] } = {},
): Summarised<LeastModel> {
  checkText('program', program);
  checkOptions(options, ['steps', 'atoms', 'vars']);
  const input = { sources: [{ name: 'program', text: program }], vars: options.vars };
  return withEngine(options, (engine) => summarised(buildModel(engine, loadProgram(engine, input), options), ending));
}

function ending({ rounds, end, atomLimit }: LeastModel): string {
  const size = counted(rounds.flat().length, 'atom');
  const last = `T↑${rounds.length}`;
  const endings: Record<string, string> = {
    fixpoint: `Fixpoint: T↑${rounds.length + 1} adds nothing, so ${last} is the least Herbrand model (${size}).`,
    step_limit: `Step limit: ${last} has ${size}, and the model is still growing (see --steps).`,
    atom_limit: `Atom limit: ${last} has ${size}, and the next round would pass ${atomLimit} (see --atoms).`,
  };
  return endings[end];
}

/** What `wambat explain model` prints. */
export function leastModelText(model: LeastModel): string {
  const { reading, rounds } = model;
  return [
    ...(reading === undefined ? [] : [...readingLines(reading), '']),
    'T↑0 = {}',
    ...rounds.map((round, index) => `T↑${index + 1} = T↑${index} ∪ ${setText(round)}`),
    ending(model),
  ].join('\n');
}
