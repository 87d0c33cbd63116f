// Comparing terms, and asking what unification would do without doing it.
import { domainError, held, typeError } from '../../vm/errors.js';
import { indexOf, isAtom, isBox, isCompound, isVariable, Known, smallInteger } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { attributesOf } from '../../vm/run/wake.js';
import { compare } from '../../vm/terms/compare.js';
import { copyTerm } from '../../vm/terms/copy.js';
import { isGround, someSubterm, variablesOf } from '../../vm/terms/traverse.js';
import { unifyWithOccursCheck } from '../../vm/terms/unify.js';
import { UNTRACKED_STEPS } from '../../vm/terms/work.js';
import type { Engine } from '../core/engine.js';
import type { Builtins } from '../terms/arguments.js';
import { atomicText } from '../terms/text.js';

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const HASH_BITS = 24;
const LONG_TEXT = 1024;
const VARIABLES_PER_CHECK = 64;

function subsumes(engine: Engine, general: Cell, specific: Cell): boolean {
  const variables = variablesOf(engine, specific);
  return engine.tentatively(() => {
    if (!engine.unify(general, specific)) return false;
    const values = variables.map((variable) => engine.deref(variable));
    return values.every(isVariable) && new Set(values).size === values.length;
  });
}

/** Variants are equal once a copy of one has been given the variables of the other, in order. */
function haveSameShape(engine: Engine, left: Cell, right: Cell): boolean {
  if (isCompound(left) && (!isCompound(right) || engine.functorOf(left) !== engine.functorOf(right))) return false;
  const variables = variablesOf(engine, left);
  if (variables.length === 0) return compare(engine, left, right) === 0;
  const { H } = engine;
  const copy = copyTerm(engine, right, false);
  const renamed = variablesOf(engine, copy);
  let equal = renamed.length === variables.length;
  if (equal) {
    renamed.forEach((variable, i) => (engine.mem[indexOf(variable)] = variables[i]));
    equal = compare(engine, left, copy) === 0;
  }
  engine.H = H;
  return equal;
}

/** The term with the attributes of its variables, and of theirs, in order. */
function withAttributes(engine: Engine, term: Cell): Cell {
  if (!someSubterm(engine, term, (cell) => engine.isAttributed(cell))) return term;
  const variables = new Set(variablesOf(engine, term));
  const attributes: Cell[] = [];
  for (const variable of variables) {
    const own = attributesOf(engine, variable);
    attributes.push(own);
    if (attributes.length % VARIABLES_PER_CHECK === 0) engine.schedule.checkLimits();
    for (const inner of variablesOf(engine, own)) variables.add(inner);
  }
  return engine.list(attributes, term);
}

function areVariants(engine: Engine, left: Cell, right: Cell): boolean {
  if (left === right) return true;
  if (!haveSameShape(engine, left, right)) return false;
  const [fullLeft, fullRight] = [withAttributes(engine, left), withAttributes(engine, right)];
  if (fullLeft === left || fullRight === right) return fullLeft === left && fullRight === right;
  return haveSameShape(engine, fullLeft, fullRight);
}

/** The bindings that unifying would make, as pairs of variable and value, the latest first. */
function unifier(engine: Engine, left: Cell, right: Cell): [Cell, Cell][] | undefined {
  const { mem, TR } = engine;
  return engine.tentatively(() => {
    if (!engine.unify(left, right)) return undefined;
    return Array.from(mem.subarray(TR, engine.TR), (bound): [Cell, Cell] => [bound, mem[indexOf(bound)]]).reverse();
  });
}

/** It stops where the walk would start to skip shared subterms, so that equal terms always hash alike. */
function hashOf(engine: Engine, term: Cell): number {
  let hash = FNV_OFFSET;
  let steps = 0;
  someSubterm(engine, term, (cell) => {
    const text = atomicText(engine, cell) ?? engine.nameOf(cell);
    if (text.length > LONG_TEXT) engine.schedule.checkLimits();
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
    hash = Math.imul(hash ^ engine.arityOf(cell), FNV_PRIME);
    return ++steps === UNTRACKED_STEPS;
  });
  return (hash ^ (hash >>> HASH_BITS)) & ((1 << HASH_BITS) - 1);
}

export const COMPARISON: Builtins = {
  //! compare(?Order, @Left, @Right)
  //  Order is `<`, `=` or `>` by the standard order of terms.
  //  ?- compare(Order, 1, a).
  //  Order = <
  'compare/3': (engine, order, left, right) => {
    if (!isVariable(order) && order !== Known.Less && order !== Known.Equal && order !== Known.Greater) {
      throw isAtom(order) ? domainError('order', held(order)) : typeError('atom', held(order));
    }
    const sign = compare(engine, left, right);
    return engine.unify(order, sign < 0 ? Known.Less : sign > 0 ? Known.Greater : Known.Equal);
  },

  //! =@=(@Left, @Right)
  //  The terms are the same but for the names of their variables; \=@=/2 says that they are not.
  //  ?- f(_X,_Y) =@= f(_Y,_X).
  //  true
  '=@=/2': areVariants,
  '\\=@=/2': (engine, left, right) => !areVariants(engine, left, right),

  //! same_term(@Left, @Right)
  //  The terms are one object, so that setarg/3 on either changes both.
  //  ?- _T = f(a), duplicate_term(_T, _C), same_term(_T, _C).
  //  false
  'same_term/2': (engine, left, right) =>
    left === right || (isBox(left) && isBox(right) && engine.equalBoxes(left, right)),

  //! subsumes_term(@General, @Specific)
  //  Specific is an instance of General; nothing is bound.
  //  ?- subsumes_term(f(_), f(a)).
  //  true
  'subsumes_term/2': subsumes,

  //! unify_with_occurs_check(?Left, ?Right)
  //  The terms unify without making a cycle.
  //  ?- unify_with_occurs_check(X, f(X)).
  //  false
  'unify_with_occurs_check/2': unifyWithOccursCheck,

  //! ?=(@Left, @Right)
  //  The terms are identical or cannot unify, so no binding can change how they compare.
  //  ?- ?=(a, b).
  //  true
  '?=/2': (engine, left, right) => (unifier(engine, left, right)?.length ?? 0) === 0,

  //! unifiable(@Left, @Right, -Unifier)
  //  Unifier lists as `Variable = Value` the bindings that would unify the terms.
  //  ?- unifiable(f(_X), f(a), [_ = Value]).
  //  Value = a
  'unifiable/3': (engine, left, right, list) => {
    const bindings = unifier(engine, left, right)?.map((pair) => engine.compound('=', pair));
    return bindings !== undefined && engine.unify(list, engine.list(bindings));
  },

  //! term_hash(@Term, -Hash)
  //  Hash is a 24-bit integer that equal ground terms share; it stays unbound if Term has variables.
  //  ?- term_hash(f(a), _H), term_hash(f(a), _H).
  //  true
  'term_hash/2': (engine, term, hash) =>
    !isGround(engine, term) || engine.unify(hash, smallInteger(hashOf(engine, term))),
};
