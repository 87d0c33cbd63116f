/** Looks for a refutation by resolution, and for a model that shows that there is none. */
import type { Engine } from '../../runtime/core/engine.js';
import { compound, Float, listTerm } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { argsOf, ask, itemsOf, nameOf, optionList } from '../engine/library.js';
import { checkChoice, ToolError } from '../engine/tool-error.js';
import { isPropositional } from './formula.js';
import { findModel } from './models.js';
import type { Interpretation } from './models.js';
import { clauseText, termText } from './notation.js';
import type { Names, Style } from './notation.js';
import { claimOf, clauseTerm, formulaList, isClaim, premisesOf } from './problem.js';
import type { Problem } from './problem.js';
import { readProblem } from './reading.js';
import type { Reading, ReadingOptions } from './reading.js';

export interface ProofOptions extends ReadingOptions {
  readonly strategy?: 'general' | 'linear' | 'input' | 'ground';
  /** Resolves all clauses with each other, level by level. */
  readonly levels?: boolean;
  /** In milliseconds. Running out of it is a status, and no error. */
  readonly timeout?: number;
  /** In bytes. */
  readonly memoryLimit?: number;
}

export interface ProofStep {
  readonly number: number;
  readonly clause: string;
  readonly rule: 'input' | 'resolve' | 'factor' | 'instance';
  /** The formula that an input clause comes from. */
  readonly source?: string;
  readonly parents: readonly number[];
  /** The X of clause 3 is X3. If a clause meets itself, the second copy has X3'. */
  readonly unifier: readonly string[];
}

export interface Proof {
  readonly reading: Reading;
  readonly name: string;
  readonly status: 'Theorem' | 'Unsatisfiable' | 'CounterSatisfiable' | 'Satisfiable' | 'GaveUp' | 'Timeout';
  /** The refutation, which ends with the empty clause, or else none. */
  readonly steps: readonly ProofStep[];
  /** Whether resolution ran out of clauses to derive. */
  readonly isExhausted: boolean;
  /** Makes the premises true, and the claim false if there is one. */
  readonly model?: Interpretation;
  /** The new clauses of each level, from the input on. */
  readonly levels?: {
    readonly clauses: readonly (readonly ProofStep[])[];
    readonly end: 'refuted' | 'saturated' | 'limit';
  };
}

type Outcome = Pick<Proof, 'status' | 'steps'>;

const STRATEGIES = ['general', 'linear', 'input', 'ground'];
/** Enough for nearly every exercise, and over at once if the search has no end. */
const BRIEF_INFERENCES = 500_000;
/** About a second's worth. Larger domains seldom bring a model, and the time is better spent on resolution. */
const MODEL_WORK = 10_000_000;

function stepOf(step: Term, style: Style): ProofStep {
  const [number, clause, rule, premises, unifier] = argsOf(step);
  const names: Names = new Map();
  const parents: number[] = [];
  for (const [parent, copy] of itemsOf(premises).map(argsOf)) {
    clauseText(copy, style, parents.includes(Number(parent)) ? `${parent}'` : String(parent), names);
    parents.push(Number(parent));
  }
  const spell = (variable: Variable): string => names.get(variable) as string;
  return {
    number: Number(number),
    clause: clauseText(clause, style),
    rule: nameOf(rule) as ProofStep['rule'],
    ...(nameOf(rule) === 'input' && { source: String(argsOf(rule)[0]) }),
    parents,
    unifier: itemsOf(unifier).map((binding) =>
      argsOf(binding)
        .map((side) => termText(side, style, spell))
        .join(' = '),
    ),
  };
}

function ancestry(steps: readonly ProofStep[], last: number): ProofStep[] {
  const needed = new Set([last]);
  for (const number of needed) for (const parent of steps[number - 1].parents) needed.add(parent);
  return steps.filter(({ number }) => needed.has(number));
}

class Prover {
  private readonly formulas: Term;
  private readonly deadline: number;
  private readonly refuted: Proof['status'];
  private readonly satisfied: Proof['status'];

  constructor(
    private readonly engine: Engine,
    private readonly problem: Problem,
    private readonly options: ProofOptions,
  ) {
    this.formulas = formulaList(problem);
    this.deadline = performance.now() + (options.timeout ?? 10_000);
    const hasClaim = problem.entries.some(isClaim);
    [this.refuted, this.satisfied] = hasClaim ? ['Theorem', 'CounterSatisfiable'] : ['Unsatisfiable', 'Satisfiable'];
  }

  run(): Omit<Proof, 'reading' | 'name'> {
    const { strategy = 'general' } = this.options;
    const [levels, decided] = this.options.levels ? this.levels() : [];
    const isGeneral = strategy === 'general';
    const first = decided ?? this.resolve(strategy, isGeneral ? BRIEF_INFERENCES : undefined);
    const result = (outcome: Outcome, model?: Interpretation): Omit<Proof, 'reading' | 'name'> => ({
      ...outcome,
      isExhausted: outcome.status === this.satisfied && (model === undefined || first?.status === this.satisfied),
      ...(model && { model }),
      ...(levels && { levels }),
    });
    // Whoever names a strategy wants to see what that strategy can decide.
    if (first !== undefined && (first.status === this.refuted || (!isGeneral && first.status !== this.satisfied))) {
      return result(first);
    }
    const model = this.model(first !== undefined);
    if (typeof model === 'object') return result({ status: this.satisfied, steps: [] }, model);
    const last = first ?? (this.resolve(strategy) as Outcome);
    return result(model === 'none' ? { ...last, status: this.refuted } : last);
  }

  private seconds(share: number): Term {
    return new Float(Math.max(0.001, (share * (this.deadline - performance.now())) / 1000));
  }

  /** Gives nothing if it is not over within the inferences. */
  private resolve(strategy: string, inferences?: number): Outcome | undefined {
    const inputs = [this.formulas, optionList({ strategy, timeout: this.seconds(inferences === undefined ? 1 : 0.5) })];
    const [status, steps] =
      inferences === undefined
        ? ask(this.engine, 'prove', 'resolution_proof', inputs, 2)
        : ask(this.engine, 'brief', 'brief_proof', [inferences, ...inputs], 2);
    if (inferences !== undefined && status === 'Timeout') return undefined;
    return { status: status as Proof['status'], steps: itemsOf(steps).map((step) => stepOf(step, this.problem.style)) };
  }

  private levels(): [Proof['levels'], Outcome | undefined] {
    const { entries, style } = this.problem;
    // Clauses that were written as such are kept as they are, tautologies too.
    const input = entries.every(({ literals }) => literals !== undefined)
      ? compound(
          'clauses',
          listTerm(entries.map(({ name, literals = [] }) => compound('-', name, clauseTerm(literals)))),
        )
      : compound('formulas', this.formulas);
    const [found, end] = ask(this.engine, 'levels', 'resolution_levels', [input, this.seconds(0.5)], 2);
    const clauses = itemsOf(found).map((level) => itemsOf(level).map((step) => stepOf(step, style)));
    const levels = { clauses, end: end as 'refuted' | 'saturated' | 'limit' };
    if (end !== 'refuted') return [levels, end === 'limit' ? undefined : { status: this.satisfied, steps: [] }];
    const steps = clauses.flat();
    const empty = steps.find(({ clause }) => clause === style.signs.box) as ProofStep;
    return [levels, { status: this.refuted, steps: ancestry(steps, empty.number) }];
  }

  private model(isLastSearch: boolean): ReturnType<typeof findModel> {
    const claim = claimOf(this.problem);
    const formulas = [...premisesOf(this.problem), ...(claim === undefined ? [] : [compound('not', claim)])];
    const isDecidable = formulas.every(isPropositional);
    const now = performance.now();
    return findModel(formulas, this.problem.style, {
      deadline: isDecidable || isLastSearch ? this.deadline : now + (this.deadline - now) / 4,
      work: isDecidable ? Infinity : MODEL_WORK,
      bytes: Math.min(this.options.memoryLimit ?? Infinity, 2 ** 28),
    });
  }
}

/** @internal */
export function proveOn(engine: Engine, text: string, options: ProofOptions): Proof {
  const { strategy = 'general', levels, name = 'input' } = options;
  checkChoice('strategy', strategy, STRATEGIES);
  if (levels && strategy !== 'general')
    throw new ToolError('--levels is a strategy of its own, so leave --strategy out');
  const { problem, reading } = readProblem(engine, text, options);
  if (!problem.isLone) return { reading, name, ...new Prover(engine, problem, options).run() };
  const claimed = { ...problem, entries: [{ ...problem.entries[0], role: 'conjecture' }] };
  const formulas = [{ ...reading.formulas[0], isClaim: true }];
  return { reading: { ...reading, formulas }, name, ...new Prover(engine, claimed, options).run() };
}
