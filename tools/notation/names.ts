// Which names are variables: those that the user lists, those with a capital as in Prolog, or u to z as in logic.
import { Compound, forEachVariable, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { ToolError } from '../engine/tool-error.js';

export interface Convention {
  readonly isVariable: (name: string) => boolean;
  readonly notes: readonly string[];
}

export const isCapital = (name: string): boolean => /^\p{Lu}/u.test(name);
/** Also x1, x_1, x₁ and x'. */
export const isLateLetter = (name: string): boolean => /^[u-z](?:_?\p{N}+)?['′’]*$/u.test(name);

export function namesIn(terms: readonly Term[]): string[] {
  const names = new Set<string>();
  for (const term of terms) forEachVariable(term, ({ name }) => void names.add(name));
  return [...names];
}

export function listedVariables(vars: readonly string[], names: readonly string[]): Convention {
  if (!Array.isArray(vars)) throw new ToolError('The option vars must be an array of names');
  const absent = vars.filter((name) => !names.includes(name));
  const notes =
    absent.length === 0 ? [] : [`--vars also lists ${absent.join(', ')}, which no term has as a bare name.`];
  return { isVariable: (name) => name.startsWith('_') || vars.includes(name), notes };
}

export function capitalVariables(names: readonly string[]): Convention {
  const isVariable = (name: string): boolean => name.startsWith('_') || isCapital(name);
  const late = names.filter(isLateLetter);
  const meant = names.filter((name) => isCapital(name) || isLateLetter(name)).join();
  const note = `As in Prolog, only capitals are variables. If ${late.join(', ')} should be too, add --vars ${meant}.`;
  return { isVariable, notes: late.length === 0 ? [] : [note] };
}

export const LETTER_VARIABLES: Convention = {
  isVariable: (name) => name.startsWith('_') || isLateLetter(name),
  notes: ['The letters u to z were taken as variables (see --vars).'],
};

export function refuseMixedNames(names: readonly string[]): never {
  const [capitals, late] = [names.filter(isCapital), names.filter(isLateLetter)];
  throw new ToolError(
    `This could mean two things: the variables may be the capitals (${capitals.join(', ')}), as in Prolog, or the ` +
      `letters u to z (${late.join(', ')}). Say which, with --vars ${capitals.join()} or --vars ${late.join()}.`,
  );
}

/** Settles the bare names of one clause, or of one problem. */
export class Scope {
  private readonly named = new Map<string, Variable>();

  constructor(private readonly convention: Convention) {}

  get variables(): Variable[] {
    return [...this.named.values()];
  }

  settle(term: Term): Term {
    if (term instanceof Compound)
      return new Compound(
        term.name,
        term.args.map((arg) => this.settle(arg)),
      );
    if (!(term instanceof Variable)) return term;
    const { name } = term;
    if (!this.convention.isVariable(name)) return name;
    if (name !== '_' && !this.named.has(name)) this.named.set(name, term);
    return this.named.get(name) ?? term;
  }
}

/** The atomic parts of terms, each once. */
export function constantsIn(terms: readonly Term[], write: (term: Term) => string): string[] {
  const constants = new Set<string>();
  const pending = [...terms].reverse();
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (term instanceof Compound) for (const arg of [...term.args].reverse()) pending.push(arg);
    else if (!(term instanceof Variable)) constants.add(write(term));
  }
  return [...constants];
}
