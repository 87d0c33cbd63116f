// Attributed variables. Their attributes are `att(Module, Value, More)` or `[]`.
import { smallValue } from '../../vm/kernel/abi/cells.js';
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { atomText } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';
import { SKELETON } from './skeleton.js';

export const ATTRIBUTES: Builtins = {
  ...SKELETON,

  //! put_attr(-Var, +Module, +Value)
  //  Gives Var an attribute until backtracking; binding Var then calls Module:attr_unify_hook(Value, Other).
  //  ?- put_attr(_X, colour, red), get_attr(_X, colour, C).
  //  C = red
  'put_attr/3': primitive(Primitive.PutAttribute),

  //! get_attr(?Var, +Module, ?Value)
  //  Var is a variable whose attribute for Module is Value.
  //  ?- get_attr(_, colour, _).
  //  false
  'get_attr/3': primitive(Primitive.GetAttribute),

  //! del_attr(?Var, +Module)
  //  Takes an attribute away until backtracking.
  //  ?- put_attr(_X, colour, red), del_attr(_X, colour), attvar(_X).
  //  false
  'del_attr/2': primitive(Primitive.DeleteAttribute),

  //! attvar(@Term)
  //  Term is a variable with attributes.
  'attvar/1': primitive(Primitive.IsAttributed),

  //! get_attrs(+Variable, -Attributes)
  //! put_attrs(+Variable, +Attributes)
  //! del_attrs(+Variable)
  //  Read, replace and remove all the attributes of a variable, which are a chain of `att(Module, Value, Rest)`.
  'get_attrs/2': primitive(Primitive.GetAttributes),
  'put_attrs/2': primitive(Primitive.PutAttributes),
  'del_attrs/1': primitive(Primitive.DeleteAttributes),

  '$push_attr/3': primitive(Primitive.PushAttribute),
  '$swap_attribute_log/2': primitive(Primitive.SwapAttributeLog),
  '$defines/3': (engine, module, name, arity) =>
    engine.modules.get(atomText(engine, module))?.find(engine.text(name), smallValue(arity))?.isOwn === true,

  //! term_attvars(+Term, -Vars)
  //  Vars are the attributed variables of Term, and of their attributes.
  //  ?- term_attvars(f(_), L).
  //  L = []
  'term_attvars/2': primitive(Primitive.AttributedVariables),
};
