// An answer as one JSON object.
import { entriesIn, isDict } from '../vm/code/dict.js';
import { Compound, EMPTY_LIST, Float, LIST_NAME, PrologString, Rational, Variable } from '../vm/code/term.js';
import type { Answer, Value } from './answers.js';

export function answerAsJson(answer: Answer): string {
  const members = answer.bindings.map(([name, value]) => `${JSON.stringify(name)}:${valueAsJson(answer, value)}`);
  const goals = answer.residualGoals.map((goal) => answer.write(goal));
  if (goals.length > 0) members.push(`"residual":${JSON.stringify(goals)}`);
  if (answer.residualProgram !== undefined) members.push(`"undefined":${JSON.stringify(answer.residualProgram)}`);
  return `{${members.join(',')}}`;
}

/** `JSON.stringify` would recurse, and refuses big integers. */
function valueAsJson(answer: Answer, root: Value): string {
  const parts: string[] = [];
  const pending: (Value | string)[] = [root];
  const open = (before: string, items: readonly Value[], ...after: (Value | string)[]): void => {
    parts.push(before);
    pending.push(...after.reverse());
    for (let i = items.length - 1; i > 0; i--) pending.push(items[i], ',');
    if (items.length > 0) pending.push(items[0]);
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      parts.push(next);
      continue;
    }
    const shape = answer.inspect(next);
    if (isDict<Value>(shape)) {
      const members = entriesIn(shape.args).flatMap(([key, value], i) => [
        `${i > 0 ? ',' : ''}${JSON.stringify(answer.write(key, {}))}:`,
        value,
      ]);
      pending.push('}');
      for (const member of members.reverse()) pending.push(member);
      parts.push('{');
    } else if (shape instanceof Compound) {
      const { items, tail } = listParts(answer, next);
      if (items.length === 0) open(`{"name":${JSON.stringify(shape.name)},"args":[`, shape.args, ']}');
      else if (answer.inspect(tail) === EMPTY_LIST) open('[', items, ']');
      else open('{"items":[', items, '],"tail":', tail, '}');
    } else if (shape instanceof Variable) parts.push(`{"variable":${JSON.stringify(shape.name)}}`);
    else if (shape instanceof PrologString) parts.push(JSON.stringify(shape.text));
    else if (shape instanceof Float && !Number.isFinite(shape.value)) parts.push(`{"float":"${shape.value}"}`);
    else if (shape instanceof Rational) {
      const [numerator, denominator] = answer.write(next).split(/[r/]/);
      parts.push(`{"numerator":${numerator},"denominator":${denominator}}`);
    } else if (typeof shape === 'string' && shape !== EMPTY_LIST) parts.push(JSON.stringify(shape));
    else parts.push(answer.write(next));
  }
  return parts.join('');
}

function listParts(answer: Answer, tail: Value): { items: Value[]; tail: Value } {
  const items: Value[] = [];
  for (;;) {
    const shape = answer.inspect(tail);
    if (!(shape instanceof Compound) || shape.name !== LIST_NAME || shape.args.length !== 2) return { items, tail };
    items.push(shape.args[0]);
    tail = shape.args[1];
  }
}
