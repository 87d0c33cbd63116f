// A JavaScript value as Prolog text, as writeq/1 writes it with the standard operators. It needs no engine.
import { Operators } from '../../compiler/syntax/operators.js';
import { isVariableName } from '../../compiler/syntax/quoting.js';
import { writeTerm } from '../../compiler/syntax/writer.js';
import type { TermShape } from '../../compiler/syntax/writer.js';
import { DICT_NAME } from '../../vm/code/dict.js';
import { Compound, EMPTY_LIST, LIST_NAME, Variable } from '../../vm/code/term.js';
import { dictArguments, isCompound, isPlainObject, kindOf, leafOf } from './inputs.js';

let operators: Operators | undefined;

/** The items of an array from one on. */
class Rest {
  constructor(
    readonly items: readonly unknown[],
    readonly from: number,
  ) {}
}

/** A value at which a cycle closes, to be written in full. */
class Unfolded {
  constructor(readonly value: unknown) {}
}

function partsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return isCompound(value) ? value.args : isPlainObject(value) ? Object.values(value) : [];
}

/** The values at which cycles close, and the variables, each with whether it occurs again. */
function survey(root: unknown): { cycles: Set<unknown>; variables: Map<Variable, boolean> } {
  const cycles = new Set<unknown>();
  const variables = new Map<Variable, boolean>();
  const isOpen = new Map<unknown, boolean>();
  for (const path = [{ value: undefined as unknown, parts: [root] as readonly unknown[], next: 0 }]; path.length > 0;) {
    const top = path[path.length - 1];
    if (top.next === top.parts.length) {
      isOpen.set(path.pop()?.value, false);
      continue;
    }
    const value = top.parts[top.next++];
    if (value instanceof Variable) variables.set(value, variables.has(value));
    else if (isOpen.get(value) === true) cycles.add(value);
    else if (typeof value === 'object' && !isOpen.has(value)) {
      isOpen.set(value, true);
      path.push({ value, parts: partsOf(value), next: 0 });
    }
  }
  return { cycles, variables };
}

/** A variable keeps its name if that reads back as the same variable. */
function standInsFor(variables: Map<Variable, boolean>, cycles: Set<unknown>): Map<unknown, Variable> {
  const standIns = new Map<unknown, Variable>();
  const taken = new Set<string>();
  for (const [variable, recurs] of variables) {
    const { name } = variable;
    if (name === '_' ? !recurs : !taken.has(name) && isVariableName(name)) standIns.set(variable, variable);
    taken.add(name);
  }
  let count = 0;
  for (const value of [...variables.keys(), ...cycles].filter((each) => !standIns.has(each))) {
    while (taken.has(`_${++count}`));
    standIns.set(value, new Variable(`_${count}`));
  }
  return standIns;
}

function shapeOf(value: unknown): TermShape<unknown> {
  if (Array.isArray(value)) value = new Rest(value, 0);
  if (value instanceof Rest) {
    const { items, from } = value;
    return from === items.length ? EMPTY_LIST : new Compound(LIST_NAME, [items[from], new Rest(items, from + 1)]);
  }
  if (isPlainObject(value)) return new Compound(DICT_NAME, dictArguments(value));
  return isCompound(value) ? value : (leafOf(value) ?? new Variable(`<${kindOf(value)}>`));
}

/** A cyclic value is `@(Template, Substitutions)`. */
export function valueText(value: unknown): string {
  const { cycles, variables } = survey(value);
  const standIns = standInsFor(variables, cycles);
  const inspect = (part: unknown): TermShape<unknown> =>
    standIns.get(part) ?? shapeOf(part instanceof Unfolded ? part.value : part);
  const substitutions = [...cycles].map((each) => new Compound('=', [each, new Unfolded(each)]));
  const whole = cycles.size === 0 ? value : new Compound('@', [value, substitutions]);
  operators ??= Operators.standard(false);
  return writeTerm(whole, { inspect }, { operators, quoted: true, numberVars: true });
}
