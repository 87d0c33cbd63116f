// Taking terms apart, building them and copying them.
import { domainError, held, instantiationError, representationError, typeError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { argumentsIndex, isAtom, isAtomic, isCompound, isListCell, isString } from '../../vm/memory/cells.js';
import { isVariable, Known, smallInteger, Tag } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { copyTerm } from '../../vm/terms/copy.js';
import { isCyclic, isGround, skipList, variablesOf } from '../../vm/terms/traverse.js';
import type { Engine } from '../core/engine.js';
import { expected, integerValue, isStrict, listCells, naturalValue, range } from '../terms/arguments.js';
import { requirePartialList } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

/** The flag `max_arity` under ISO. Otherwise only memory limits an arity. */
export const ISO_MAX_ARITY = 1 << 20;
/** A term with more cells than this is weighed against the memory limit before it is made. */
const LARGE = 1 << 16;

function nameCell(engine: Engine, term: Cell): Cell {
  return isCompound(term) ? engine.symbols.functorName(engine.functorOf(term)) : term;
}

/** Its arguments are fresh variables. */
export function skeleton(engine: Engine, name: Cell, arity: number): Cell {
  if (arity > ISO_MAX_ARITY && isStrict(engine)) throw representationError('max_arity');
  if (arity > LARGE) engine.requireBytes(4 * arity);
  const term = engine.openCompound(engine.symbols.functor(name, arity));
  const { mem } = engine;
  for (let index = argumentsIndex(term), end = index + arity; index < end; index++) mem[index] = index << 3;
  return term;
}

function build(engine: Engine, name: Cell, args: readonly Cell[]): Cell {
  if (!isAtom(name)) throw expected('atom', name);
  const term = skeleton(engine, name, args.length);
  for (let i = 0, first = argumentsIndex(term); i < args.length; i++) engine.mem[first + i] = args[i];
  return term;
}

function freshList(engine: Engine, length: number): Cell {
  if (length === 0) return Known.Nil;
  if (length > LARGE) engine.requireBytes(8 * length);
  const start = engine.allocate(2 * length);
  const { mem } = engine;
  const end = start + 2 * length;
  for (let index = start; index < end; index += 2) {
    mem[index] = index << 3;
    mem[index + 1] = ((index + 2) << 3) | Tag.List;
  }
  mem[end - 1] = Known.Nil;
  return (start << 3) | Tag.List;
}

function functor(engine: Engine, term: Cell, name: Cell, arity: Cell): boolean {
  if (!isVariable(term)) {
    return engine.unify(name, nameCell(engine, term)) && engine.unify(arity, smallInteger(engine.arityOf(term)));
  }
  if (isVariable(arity)) throw instantiationError();
  if (!isAtomic(name)) throw expected('atomic', name);
  const count = naturalValue(engine, arity);
  if (count === 0) return engine.unify(term, name);
  if (!isAtom(name)) throw typeError('atom', held(name));
  return engine.unify(term, skeleton(engine, name, count));
}

function arg(engine: Engine, position: Cell, term: Cell, value: Cell): Outcome {
  if (isVariable(position) && isCompound(term) && !isStrict(engine)) {
    return engine.choose(
      range(1, engine.arityOf(term)),
      (n, wanted, source, found) =>
        engine.unify(found, engine.arg(source, n - 1)) && engine.unify(wanted, smallInteger(n)),
    );
  }
  if (!isCompound(term)) throw expected('compound', isVariable(position) && engine.iso ? position : term);
  const n = naturalValue(engine, position);
  return n >= 1 && n <= engine.arityOf(term) && engine.unify(value, engine.arg(term, n - 1));
}

function univ(engine: Engine, term: Cell, list: Cell): boolean {
  if (!isVariable(term)) {
    if (engine.iso || !isListCell(list)) requirePartialList(engine, list);
    return engine.unify(list, engine.list([nameCell(engine, term), ...engine.args(term)]));
  }
  const args = listCells(engine, list);
  const name = args.shift();
  if (name === undefined) throw domainError('non_empty_list', held(list));
  if (args.length > 0) return engine.unify(term, build(engine, name, args));
  if (!isAtomic(name)) throw expected('atomic', name);
  return engine.unify(term, name);
}

function length(engine: Engine, list: Cell, count: Cell): Outcome {
  const wanted = isVariable(count) ? undefined : naturalValue(engine, count);
  const { length: known, end } = skipList(engine, list);
  if (end === Known.Nil) return engine.unify(count, smallInteger(known));
  if (!isVariable(end)) throw typeError('list', held(list));
  if (wanted !== undefined) return wanted >= known && engine.unify(end, freshList(engine, wanted - known));
  // No list is its own length, however long it grows.
  if (end === count) return false;
  return engine.tailCall(engine.system.procedure('$grow_list', 3), [end, smallInteger(known), count]);
}

function termVariables(engine: Engine, term: Cell, list: Cell, tail: Cell): boolean {
  return engine.unify(list, engine.list(variablesOf(engine, term), tail));
}

function numberVariables(engine: Engine, term: Cell, start: number): number {
  const variables = variablesOf(engine, term);
  if (variables.some((variable) => engine.isAttributed(variable))) throw typeError('free_of_attvar', held(term));
  for (const variable of variables) engine.bind(variable, engine.compound('$VAR', [engine.integer(start++)]));
  return start;
}

const copy = (engine: Engine, term: Cell, result: Cell): boolean => engine.unify(result, copyTerm(engine, term));

export const TERMS: Builtins = {
  //! functor(?Term, ?Name, ?Arity)
  //  Term has this name and number of arguments; an atomic term is its own name.
  //  ?- functor(point(1,2), Name, Arity).
  //  Name = point, Arity = 2
  'functor/3': functor,

  //! arg(?Position, +Term, ?Argument)
  //  Argument is at Position in Term, counting from 1.
  //  ?- arg(N, f(a,b), X).
  //  N = 1, X = a ; N = 2, X = b
  'arg/3': arg,

  //! =..(?Term, ?List)
  //  List is the name of Term followed by its arguments.
  //  ?- f(a,b) =.. List.
  //  List = [f,a,b]
  '=../2': univ,

  //! compound_name_arity(?Term, ?Name, ?Arity)
  //! compound_name_arguments(?Term, ?Name, ?Arguments)
  //  As functor/3 and =../2, for compound terms only.
  //  ?- compound_name_arguments(T, f, [a,b]).
  //  T = f(a,b)
  'compound_name_arity/3': (engine, term, name, arity) => {
    if (isCompound(term)) return functor(engine, term, name, arity);
    if (!isVariable(term)) throw typeError('compound', held(term));
    if (!isAtom(name)) throw expected('atom', name);
    return engine.unify(term, skeleton(engine, name, naturalValue(engine, arity)));
  },
  'compound_name_arguments/3': (engine, term, name, args) => {
    if (isVariable(term)) return engine.unify(term, build(engine, name, listCells(engine, args)));
    if (!isCompound(term)) throw typeError('compound', held(term));
    return engine.unify(name, nameCell(engine, term)) && engine.unify(args, engine.list(engine.args(term)));
  },

  //! copy_term(+Term, -Copy)
  //  Copy is Term with fresh variables, as with duplicate_term/2; copy_term_nat/2 leaves their attributes behind.
  //  ?- copy_term(f(_X,_X), f(a,Y)).
  //  Y = a
  'copy_term/2': copy,
  'duplicate_term/2': copy,
  'copy_term_nat/2': (engine, term, result) => engine.unify(result, copyTerm(engine, term, false)),

  //! ground(@Term)
  //  Term has no variables; is_list/1, string/1, cyclic_term/1 and acyclic_term/1 test what their names say.
  //  ?- ground(f(a,_)).
  //  false
  'ground/1': (engine, term) => isAtomic(term) || isGround(engine, term),
  'is_list/1': (engine, term) => skipList(engine, term).end === Known.Nil,
  'string/1': (_, term) => isString(term),
  'rational/1': (engine, term) => engine.isInteger(term),
  'cyclic_term/1': isCyclic,
  'acyclic_term/1': (engine, term) => !isCyclic(engine, term),

  //! length(?List, ?Length)
  //  List has Length elements; with both unknown it gives ever longer lists.
  //  ?- length([a,b,c], N).
  //  N = 3
  'length/2': length,

  //! term_variables(@Term, -Variables)
  //  Variables are those of Term, from left to right; term_variables/3 also takes the list's tail.
  //  ?- term_variables(f(X,g(Y,X)), [a,b]).
  //  X = a, Y = b
  'term_variables/2': (engine, term, list) => {
    if (engine.iso) requirePartialList(engine, list);
    return termVariables(engine, term, list, Known.Nil);
  },
  'term_variables/3': termVariables,

  //! numbervars(+Term, +Start, -End)
  //  Binds the variables of Term to `'$VAR'(N)`, counting from Start, or from 0 for numbervars/1.
  //  ?- numbervars(f(_X,_Y,_X), 0, End).
  //  End = 2
  'numbervars/3': (engine, term, start, end) =>
    engine.unify(end, engine.integer(numberVariables(engine, term, integerValue(engine, start)))),
  'numbervars/1': (engine, term) => numberVariables(engine, term, 0) >= 0,
};
