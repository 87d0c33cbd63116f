// A clause as its author wrote it, in parts that can be left out, and the clause that is run in its place.
import { isConditional } from '../../compiler/passes/goals.js';
import { translateGrammarRule } from '../../compiler/passes/grammar.js';
import { compound, Compound, forEachVariable, hasFunctor, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { BINDING_NOTHING } from './classes.js';

/** Stands for a subterm that has been left out. */
export class Blank extends Variable {
  constructor(readonly replaced: Term) {
    super('_');
  }
}

export interface Goal {
  readonly kind: 'goal';
  term: Term;
  isRemoved: boolean;
  /** In a grammar rule a goal stands in braces, and all else is `grammar`. */
  readonly notation: 'plain' | 'braces' | 'grammar';
}

export interface Branch {
  /** It is kept as it is. */
  readonly condition?: { readonly arrow: string; readonly term: Term };
  readonly body: readonly Part[];
}

export interface Branches {
  readonly kind: 'branches';
  readonly term: Term;
  isRemoved: boolean;
  readonly notation: Goal['notation'];
  readonly branches: readonly Branch[];
}

export type Part = Goal | Branches;

export interface Clause {
  /** A query has none. */
  readonly head: { term: Term } | undefined;
  readonly neck: string;
  readonly body: readonly Part[];
  readonly place?: { readonly file: string; readonly line: number };
}

function operands(term: Term, ...names: string[]): Term[] {
  const found: Term[] = [];
  for (; names.some((name) => hasFunctor(term, name, 2)); term = (term as Compound).args[1])
    found.push((term as Compound).args[0]);
  return [...found, term];
}

export function partsOfBody(body: Term, notation: Goal['notation']): Part[] {
  return operands(body, ',').flatMap((term): Part[] => {
    if (hasFunctor(term, ',', 2)) return partsOfBody(term, notation);
    if (notation === 'grammar' && hasFunctor(term, '{}', 1)) return partsOfBody(term.args[0], 'braces');
    const alternatives = operands(term, ';', '|');
    if (notation === 'braces' || (alternatives.length === 1 && !isConditional(term)))
      return [{ kind: 'goal', term, isRemoved: false, notation }];
    const branches = alternatives.map((each): Branch => {
      if (!isConditional(each)) return { body: partsOfBody(each, notation) };
      const { name, args } = each as Compound;
      return { condition: { arrow: name, term: args[0] }, body: partsOfBody(args[1], notation) };
    });
    return [{ kind: 'branches', term, isRemoved: false, notation, branches }];
  });
}

export function clauseOf(term: Term, place?: Clause['place']): Clause {
  const neck = [':-', '-->', '=>'].find((name) => hasFunctor(term, name, 2));
  if (neck === undefined) return { head: { term }, neck: ':-', body: [], place };
  const [head, body] = (term as Compound).args;
  return { head: { term: head }, neck, body: partsOfBody(body, neck === '-->' ? 'grammar' : 'plain'), place };
}

/** Those that have not been removed, each before its own parts. */
export function keptParts(body: readonly Part[]): Part[] {
  return body.flatMap((part) => {
    if (part.isRemoved) return [];
    return part.kind === 'goal' ? part : [part, ...part.branches.flatMap((branch) => keptParts(branch.body))];
  });
}

/** The terms that are still in force. */
export function keptTerms({ head, body }: Clause): Term[] {
  const terms = keptParts(body).flatMap((part) =>
    part.kind === 'goal' ? [part.term] : part.branches.flatMap(({ condition }) => (condition ? [condition.term] : [])),
  );
  return head === undefined ? terms : [head.term, ...terms];
}

/** A part of a grammar rule that, once removed, stands for any text. */
export function describesText({ notation, term }: Part): boolean {
  return notation === 'grammar' && term !== '!' && !hasFunctor(term, '\\+', 1);
}

/** The variables of a term, or only its blanks, and those of what the blanks stand for. */
function looseIn(term: Term, onlyBlanks: boolean): Variable[] {
  const found: Variable[] = [];
  forEachVariable(term, (variable) => {
    if (variable instanceof Blank) found.push(variable, ...looseIn(variable.replaced, false));
    else if (!onlyBlanks) found.push(variable);
  });
  return found;
}

const joined = (name: string, terms: readonly Term[]): Term =>
  terms.reduceRight((rest, term) => compound(name, term, rest));

const marker = (variables: readonly Variable[]): Term => compound('$loose', listTerm(variables));

function markersFor(term: Term, isGrammar: boolean): Term[] {
  const loose = looseIn(term, true);
  return loose.length === 0 ? [] : [isGrammar ? compound('{}', marker(loose)) : marker(loose)];
}

function goalsFor(part: Part): Term[] {
  const { term, notation } = part;
  const braced = (goal: Term): Term => (notation === 'plain' ? goal : compound('{}', goal));
  if (part.isRemoved) {
    if (describesText(part)) return [marker(looseIn(term, false))];
    const indicator = term instanceof Compound ? `${term.name}/${term.args.length}` : `${term}/0`;
    return [braced(marker(BINDING_NOTHING.has(indicator) ? [] : looseIn(term, false)))];
  }
  if (part.kind === 'goal')
    return [...markersFor(term, notation !== 'plain'), notation === 'braces' ? braced(term) : term];
  const branches = part.branches.map(({ condition, body }) =>
    condition === undefined ? runnableBody(body) : compound(condition.arrow, condition.term, runnableBody(body)),
  );
  return [joined(';', branches)];
}

export const runnableBody = (body: readonly Part[]): Term => joined(',', body.flatMap(goalsFor));

/** With `'$loose'` wherever something has been left out: see library(explain/failure). */
export function runnableClause({ head, neck, body }: Clause): { head: Term; body: Term } {
  const { term } = head as { term: Term };
  const goals = [...markersFor(term, neck === '-->'), ...body.flatMap(goalsFor)];
  const rule = compound(neck, term, goals.length === 0 ? 'true' : joined(',', goals));
  const { args } = (neck === '-->' ? translateGrammarRule(rule) : rule) as Compound;
  return { head: args[0], body: args[1] };
}
