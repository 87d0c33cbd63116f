/** Calls the explain libraries, and takes apart what they return. They fix its shape, so nothing is checked again. */
import type { Engine } from '../../runtime/core/engine.js';
import { Compound, compound, EMPTY_LIST, listItems, listTerm, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap } from '../../vm/terms/convert.js';

function solve(engine: Engine, library: string, goal: Term, onAnswer?: (goal: Cell) => void): boolean {
  const module = `explain_${library}`;
  if (!engine.modules.has(module)) {
    engine.solve(compound('use_module', compound('library', compound('/', 'explain', library)), EMPTY_LIST));
  }
  return engine.solve(goal, engine.module(module), onAnswer);
}

export function holds(engine: Engine, library: string, name: string, ...args: Term[]): boolean {
  return solve(engine, library, compound(name, ...args));
}

/** Calls a predicate of `library(explain/...)` with the inputs and then `outputs` more arguments, which it returns. */
export function ask(engine: Engine, library: string, name: string, inputs: Term[], outputs: number = 1): Term[] {
  const goal = compound(name, ...inputs, ...Array.from({ length: outputs }, () => new Variable()));
  let results: Term[] | undefined;
  solve(engine, library, goal, (answer) => {
    results = engine
      .args(answer)
      .slice(inputs.length)
      .map((cell) => fromHeap(engine, cell));
  });
  if (results === undefined) throw new Error(`${name} failed`);
  return results;
}

/** A list of `name(Value)` for the values that are given. */
export function optionList(options: Record<string, Term | undefined>): Term {
  return listTerm(
    Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : compound(name, value))),
  );
}

export const nameOf = (term: Term): string => (term instanceof Compound ? term.name : String(term));
export const argsOf = (term: Term): Term[] => (term instanceof Compound ? term.args : []);
export const itemsOf = (list: Term): Term[] => listItems(list) as Term[];
export const textsOf = (list: Term): string[] => itemsOf(list).map(String);

export const bindingList = (variables: readonly Variable[]): Term =>
  listTerm(variables.map((variable) => compound('=', variable.name, variable)));

export const setText = (items: readonly string[]): string => `{${items.join(', ')}}`;
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
