// The five tools: what each takes, its options, and how its result is shown.
import type { ReadingOptions } from 'wambat/tools';
import type { ToolRunner } from '../../engine/tool-runner.js';
import { chosen } from '../../page/choice.js';
import type { Choice } from '../../page/choice.js';
import type { Child } from '../../page/dom.js';
import type { Workbench } from '../../page/view.js';
import { showClausalForm } from './clausal-form.js';
import { showLeastModel } from './least-model.js';
import { showProof } from './refutation.js';
import { showTruthTable } from './truth-table.js';
import { showUnification } from './unification.js';

/** Tools that have the same field work on the same text. */
export interface Field {
  readonly setting: string;
  readonly label: string;
  readonly placeholder: string;
  /** Each with its name. */
  readonly symbols: Readonly<Record<string, string>>;
}

export interface Job {
  readonly text: string;
  readonly vars: string[] | undefined;
  readonly bench: Workbench;
  readonly runner: ToolRunner;
}

export interface Tool {
  readonly title: string;
  readonly purpose: string;
  /** Without one, it works on the editor's program. */
  readonly field?: Field;
  /** The setting that names the variables. */
  readonly vars: string;
  readonly choices: readonly Choice[];
  workOut(job: Job): Promise<Child>;
}

const EQUATIONS: Field = {
  setting: 'logic.equations',
  label: 'Equations',
  placeholder: 'f(x, g(a)) ≐ f(b, y)',
  symbols: {
    '≐': 'is to equal',
    '{': 'open a set',
    '}': 'close a set',
    '·': 'list dot',
    '₁': 'subscript 1',
    '₂': 'subscript 2',
  },
};
const FORMULAS: Field = {
  setting: 'logic.formulas',
  label: 'Formulas',
  placeholder: 'p → q, ¬q ⊨ ¬p',
  symbols: {
    '¬': 'not',
    '∧': 'and',
    '∨': 'or',
    '→': 'implies',
    '↔': 'if and only if',
    '⊕': 'exclusive or',
    '∀': 'for all',
    '∃': 'exists',
    '⊤': 'true',
    '⊥': 'false',
    '≠': 'differs from',
    '⊨': 'entails',
    '□': 'empty clause',
  },
};

const ALGORITHM: Choice<'rules' | 'robinson'> = {
  setting: 'logic.algorithm',
  label: 'Algorithm',
  values: { rules: 'Martelli–Montanari', robinson: 'Robinson' },
  usual: 'rules',
};
const ROUNDS: Choice = {
  setting: 'logic.rounds',
  label: 'Rounds',
  values: { 5: '5', 20: '20', 100: '100' },
  usual: '20',
};
const ATOMS: Choice = {
  setting: 'logic.atoms',
  label: 'Atoms',
  values: { 500: '500', 5000: '5,000', 50000: '50,000' },
  usual: '5000',
};
const FREE: Choice<'forall' | 'exists'> = {
  setting: 'logic.free',
  label: 'Free variables',
  values: { forall: '∀', exists: '∃' },
  usual: 'forall',
};
const INSTANCES: Choice = {
  setting: 'logic.instances',
  label: 'Ground instances',
  values: { 0: 'none', 10: '10', 100: '100' },
  usual: '0',
};
const STRATEGY: Choice<'general' | 'linear' | 'input' | 'ground' | 'levels'> = {
  setting: 'logic.strategy',
  label: 'Strategy',
  values: { general: 'general', linear: 'linear', input: 'input', ground: 'ground', levels: 'by levels' },
  usual: 'general',
};
const SECONDS: Choice = {
  setting: 'logic.seconds',
  label: 'Time limit',
  values: { 2: '2 s', 10: '10 s', 60: '60 s' },
  usual: '10',
};

const reading = (vars: Job['vars']): ReadingOptions => ({ name: 'formulas', typeset: true, vars });
const ON_FORMULAS = { field: FORMULAS, vars: 'logic.formula-vars' };

export const TOOLS: Readonly<Record<string, Tool>> = {
  unify: {
    title: 'Unification',
    purpose: 'Finds the most general unifier of some equations, or of a set of terms, step by step.',
    field: EQUATIONS,
    vars: 'logic.equation-vars',
    choices: [ALGORITHM],
    workOut: ({ text, vars, bench, runner }) =>
      runner.call('unify', text, { vars, algorithm: chosen(ALGORITHM, bench) }).then(showUnification),
  },
  model: {
    title: 'Least model',
    purpose: 'Builds the least Herbrand model of the program in the editor, round by round.',
    vars: 'logic.program-vars',
    choices: [ROUNDS, ATOMS],
    workOut({ text, vars, bench, runner }) {
      const options = { vars, steps: Number(chosen(ROUNDS, bench)), atoms: Number(chosen(ATOMS, bench)) };
      return runner.callOn([text], 'leastModel', text, options).then(showLeastModel);
    },
  },
  table: {
    title: 'Truth table',
    purpose: 'Makes the truth table of a formula, or of premises and a conclusion, with up to 12 atoms.',
    ...ON_FORMULAS,
    choices: [],
    workOut: ({ text, vars, runner }) => runner.call('truthTable', text, reading(vars)).then(showTruthTable),
  },
  clauses: {
    title: 'Clausal form',
    purpose: 'Takes formulas through prenex and Skolem form to clauses, and says whether those are Horn.',
    ...ON_FORMULAS,
    choices: [FREE, INSTANCES],
    workOut({ text, vars, bench, runner }) {
      const options = { free: chosen(FREE, bench), instances: Number(chosen(INSTANCES, bench)) || undefined };
      return runner.call('clausalForm', text, { ...reading(vars), ...options }).then(showClausalForm);
    },
  },
  prove: {
    title: 'Refutation',
    purpose: 'Proves a conclusion by resolution, or finds a countermodel. Put ⊨ before the conclusion.',
    ...ON_FORMULAS,
    choices: [STRATEGY, SECONDS, FREE],
    async workOut({ text, vars, bench, runner }) {
      const strategy = chosen(STRATEGY, bench);
      const proof = await runner.call('prove', text, {
        ...reading(vars),
        ...(strategy === 'levels' ? { levels: true } : { strategy }),
        free: chosen(FREE, bench),
        timeout: 1000 * Number(chosen(SECONDS, bench)),
      });
      return showProof(proof, runner);
    },
  },
};

export const TOOL: Choice = {
  setting: 'logic.tool',
  label: 'Tool',
  values: Object.fromEntries(Object.entries(TOOLS).map(([name, { title }]) => [name, title])),
  usual: 'unify',
};
