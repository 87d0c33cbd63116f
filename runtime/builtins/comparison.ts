// Comparing terms, and asking what unification would do without doing it.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const COMPARISON: Builtins = {
  //! compare(?Order, @Left, @Right)
  //  Order is `<`, `=` or `>` by the standard order of terms.
  //  ?- compare(Order, 1, a).
  //  Order = <
  'compare/3': primitive(Primitive.Compare),

  //! =@=(@Left, @Right)
  //! \=@=(@Left, @Right)
  //  The terms are the same but for the names of their variables; \=@=/2 says that they are not.
  //  ?- f(_X,_Y) =@= f(_Y,_X).
  //  true
  '=@=/2': primitive(Primitive.AreVariants),
  '\\=@=/2': primitive(Primitive.AreNoVariants),

  //! same_term(@Left, @Right)
  //  The terms are one object, so that setarg/3 on either changes both.
  //  ?- _T = f(a), duplicate_term(_T, _C), same_term(_T, _C).
  //  false
  'same_term/2': primitive(Primitive.SameTerm),

  //! subsumes_term(@General, @Specific)
  //  Specific is an instance of General; nothing is bound.
  //  ?- subsumes_term(f(_), f(a)).
  //  true
  'subsumes_term/2': primitive(Primitive.Subsumes),

  //! unify_with_occurs_check(?Left, ?Right)
  //  The terms unify without making a cycle.
  //  ?- unify_with_occurs_check(X, f(X)).
  //  false
  'unify_with_occurs_check/2': primitive(Primitive.UnifyWithOccursCheck),

  //! ?=(@Left, @Right)
  //  The terms are identical or cannot unify, so no binding can change how they compare.
  //  ?- ?=(a, b).
  //  true
  '?=/2': primitive(Primitive.IsDecided),

  //! unifiable(@Left, @Right, -Unifier)
  //  Unifier lists as `Variable = Value` the bindings that would unify the terms.
  //  ?- unifiable(f(_X), f(a), [_ = Value]).
  //  Value = a
  'unifiable/3': primitive(Primitive.Unifiable),

  //! term_hash(@Term, -Hash)
  //  Hash is a 24-bit integer that equal ground terms share; it stays unbound if Term has variables.
  //  ?- term_hash(f(a), _H), term_hash(f(a), _H).
  //  true
  'term_hash/2': primitive(Primitive.TermHash),
};
