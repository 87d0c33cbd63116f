// Translates an ordinary grammar rule on the heap, to just the clause that compiler/passes/grammar.ts makes of it.
// A function returns 0 to decline: modules, pushback, errors, and what is huge or deep are left to that one.
import { isCallable, isListCell, isString, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { isConstruct } from '../control/bodies.js';
import { push } from '../memory/buffers.js';
import { arg, arityOf, functorOf, hasFunctor, headOf, listLength, newVariable } from '../memory/heap.js';
import { skipList, tailOf } from '../memory/heap.js';
import { codeAt, functorName, lengthOf, textOf } from '../memory/texts.js';
import { operation, popCompound, popList } from './building.js';

/** That bounds the recursion, and ends it on a cyclic rule. */
const MAX_PARTS: i32 = 400;

let parts: i32 = 0;

export function translateRule(rule: Cell): Cell {
  const head = arg(rule, 0);
  let body = arg(rule, 1);
  if (isVariable(head) || isSpecial(head)) return 0;
  parts = 0;
  const after = newVariable();
  const isSequence = hasFunctor(body, Known.CommaFunctor);
  const before = isSequence || !areTerminals(body) ? newVariable() : after;
  // Leading terminals go into the head, where indexing sees them.
  const first = isSequence ? arg(body, 0) : body;
  const input = areTerminals(first) ? terminals(first, before) : before;
  if (isSequence && areTerminals(first)) body = arg(body, 1);
  const goal = before === after ? Known.True : translate(body, before, after);
  return input === 0 ? 0 : both(Name.Neck, nonterminal(head, input, after), goal);
}

function both(name: Name, left: Cell, right: Cell): Cell {
  return left === 0 || right === 0 ? 0 : operation(atomNamed(name), left, right);
}

function areTerminals(term: Cell): boolean {
  return term === Known.Nil || isListCell(term) || isString(term);
}

function isSpecial(term: Cell): boolean {
  if (term === atomNamed(Name.Cut) || areTerminals(term) || isConstruct(term)) return true;
  return (
    hasFunctor(term, Known.ColonFunctor) ||
    hasFunctor(term, functorNamed(Name.Curly, 1)) ||
    hasFunctor(term, functorNamed(Name.Negation, 1))
  );
}

function terminals(term: Cell, tail: Cell): Cell {
  if (isString(term)) {
    const text = textOf(term);
    for (let i = 0; i < lengthOf(text); i++) push(Buffer.Pending, smallInteger(codeAt(text, i)));
    return popList(lengthOf(text), tail);
  }
  if (skipList(term) !== Known.Nil) return 0;
  for (; term !== Known.Nil; term = tailOf(term)) push(Buffer.Pending, headOf(term));
  return popList(listLength, tail);
}

function nonterminal(term: Cell, before: Cell, after: Cell): Cell {
  if (!isCallable(term)) return 0;
  const arity = arityOf(term);
  for (let i = 0; i < arity; i++) push(Buffer.Pending, arg(term, i));
  push(Buffer.Pending, before);
  push(Buffer.Pending, after);
  return popCompound(functorName(functorOf(term)), arity + 2);
}

function translate(body: Cell, before: Cell, after: Cell): Cell {
  if (++parts > MAX_PARTS || hasFunctor(body, Known.ColonFunctor)) return 0;
  if (isVariable(body)) return nonterminal(operation(atomNamed(Name.Phrase), 0, body), before, after);
  if (body === atomNamed(Name.Curly)) return both(Name.Equal, before, after);
  if (!isSpecial(body)) return nonterminal(body, before, after);
  if (areTerminals(body)) return both(Name.Equal, before, terminals(body, after));
  const name = (functorOf(body) >>> 9) as Name;
  if (name === Name.Semicolon || name === Name.Bar) {
    return both(Name.Semicolon, translate(arg(body, 0), before, after), translate(arg(body, 1), before, after));
  }
  if (isConstruct(body)) {
    const between = newVariable();
    return both(name, translate(arg(body, 0), before, between), translate(arg(body, 1), between, after));
  }
  let goal = name === Name.Cut ? body : arg(body, 0);
  if (name === Name.Negation) {
    if ((goal = translate(goal, before, newVariable())) === 0) return 0;
    goal = operation(atomNamed(Name.Negation), 0, goal);
  }
  return both(Name.Comma, goal, both(Name.Equal, after, before));
}
