// Taking terms apart, building them and copying them.
import { representationError } from '../../vm/errors.js';
import { argumentsIndex } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Engine } from '../core/engine.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

/** The flag `max_arity` under ISO. Otherwise only memory limits an arity. */
export const ISO_MAX_ARITY = 1 << 20;
/** A term with more cells than this is weighed against the memory limit before it is made. */
const LARGE = 1 << 16;

/** Its arguments are fresh variables. */
export function skeleton(engine: Engine, name: Cell, arity: number): Cell {
  if (arity > ISO_MAX_ARITY && engine.isStrict) throw representationError('max_arity');
  if (arity > LARGE) engine.requireBytes(4 * arity);
  const term = engine.openCompound(engine.symbols.functor(name, arity));
  const { mem } = engine;
  for (let index = argumentsIndex(term), end = index + arity; index < end; index++) mem[index] = index << 3;
  return term;
}

export const TERMS: Builtins = {
  //! functor(?Term, ?Name, ?Arity)
  //  Term has this name and number of arguments; an atomic term is its own name.
  //  ?- functor(point(1,2), Name, Arity).
  //  Name = point, Arity = 2
  'functor/3': primitive(Primitive.Functor),

  //! arg(?Position, +Term, ?Argument)
  //  Argument is at Position in Term, counting from 1.
  //  ?- arg(N, f(a,b), X).
  //  N = 1, X = a ; N = 2, X = b
  'arg/3': primitive(Primitive.Arg),

  //! =..(?Term, ?List)
  //  List is the name of Term followed by its arguments.
  //  ?- f(a,b) =.. List.
  //  List = [f,a,b]
  '=../2': primitive(Primitive.Univ),

  //! compound_name_arity(?Term, ?Name, ?Arity)
  //! compound_name_arguments(?Term, ?Name, ?Arguments)
  //  As functor/3 and =../2, for compound terms only.
  //  ?- compound_name_arguments(T, f, [a,b]).
  //  T = f(a,b)
  'compound_name_arity/3': primitive(Primitive.CompoundNameArity),
  'compound_name_arguments/3': primitive(Primitive.CompoundNameArguments),

  //! copy_term(+Term, -Copy)
  //! duplicate_term(+Term, -Copy)
  //! copy_term_nat(+Term, -Copy)
  //  Copy is Term with fresh variables, as with duplicate_term/2; copy_term_nat/2 leaves their attributes behind.
  //  ?- copy_term(f(_X,_X), f(a,Y)).
  //  Y = a
  'copy_term/2': primitive(Primitive.CopyTerm),
  'duplicate_term/2': primitive(Primitive.CopyTerm),
  'copy_term_nat/2': primitive(Primitive.CopyTermNat),

  //! ground(@Term)
  //! is_list(@Term)
  //! string(@Term)
  //! cyclic_term(@Term)
  //! acyclic_term(@Term)
  //  Term has no variables; is_list/1, string/1, cyclic_term/1 and acyclic_term/1 test what their names say.
  //  ?- ground(f(a,_)).
  //  false
  'ground/1': primitive(Primitive.Ground),
  'is_list/1': primitive(Primitive.IsList),
  'string/1': primitive(Primitive.IsString),
  'cyclic_term/1': primitive(Primitive.IsCyclic),
  'acyclic_term/1': primitive(Primitive.IsAcyclic),

  //! length(?List, ?Length)
  //  List has Length elements; with both unknown it gives ever longer lists.
  //  ?- length([a,b,c], N).
  //  N = 3
  'length/2': primitive(Primitive.Length),

  //! term_variables(@Term, -Variables)
  //! term_variables(@Term, -Variables, ?Tail)
  //  Variables are those of Term, from left to right; term_variables/3 also takes the list's tail.
  //  ?- term_variables(f(X,g(Y,X)), [a,b]).
  //  X = a, Y = b
  'term_variables/2': primitive(Primitive.TermVariables),
  'term_variables/3': primitive(Primitive.TermVariables),

  //! numbervars(+Term)
  //! numbervars(+Term, +Start, -End)
  //  Binds the variables of Term to `'$VAR'(N)`, counting from Start, or from 0 for numbervars/1.
  //  ?- numbervars(f(_X,_Y,_X), 0, End).
  //  End = 2
  'numbervars/3': primitive(Primitive.NumberVariables),
  'numbervars/1': primitive(Primitive.NumberVariables),
};
