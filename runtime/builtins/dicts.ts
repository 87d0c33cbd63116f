// Dicts. library/system/dicts.pl has the functions on them, and the rarer predicates.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const DICTS: Builtins = {
  //! is_dict(@Term)
  //! is_dict(@Term, ?Tag)
  //  Term is a dict with this Tag.
  //  ?- is_dict(point{x:1}, Tag).
  //  Tag = point
  'is_dict/1': primitive(Primitive.IsDict),
  'is_dict/2': primitive(Primitive.IsDict),

  //! get_dict(?Key, +Dict, ?Value)
  //  Dict has Value under Key, which is an atom or a small integer.
  //  ?- get_dict(Key, point{y:2,x:1}, Value).
  //  Key = x, Value = 1 ; Key = y, Value = 2
  'get_dict/3': primitive(Primitive.GetDict),

  //! .(+Dict, +Function, -Value)
  //  Evaluates `Dict.Function`: a key, which must exist, `get(Path)`, `get(Path, Default)`, `put(New)`,
  //  `put(Path, Value)`, or a method in the module that the tag names.
  //  ?- '.'(point{x:1}, put(y, 2), Point).
  //  Point = point{x:1,y:2}
  './3': primitive(Primitive.EvaluateDot),

  //! put_dict(+New, +Dict, -Result)
  //! put_dict(+Key, +Dict, +Value, -Result)
  //  Result is Dict with the entries of New, a dict or a list as for dict_create/3, or with Value under Key.
  //  ?- put_dict([x=3,z=0], point{x:1,y:2}, Point).
  //  Point = point{x:3,y:2,z:0}
  'put_dict/3': primitive(Primitive.MergeDicts),
  'put_dict/4': primitive(Primitive.PutEntry),

  //! del_dict(+Key, +Dict, ?Value, -Rest)
  //  Dict has Value under Key, and Rest has its other entries.
  //  ?- del_dict(x, point{x:1,y:2}, X, Rest).
  //  X = 1, Rest = point{y:2}
  'del_dict/4': primitive(Primitive.DeleteEntry),

  //! dict_create(-Dict, ?Tag, +Items)
  //  Dict has the Items, each `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`.
  //  ?- dict_create(Point, point, [y=2,x(1)]).
  //  Point = point{x:1,y:2}
  'dict_create/3': primitive(Primitive.CreateDict),

  //! dict_pairs(?Dict, ?Tag, ?Pairs)
  //  Pairs has the entries of Dict as `Key-Value`, in the standard order of the keys.
  //  ?- dict_pairs(point{y:2,x:1}, Tag, Pairs).
  //  Tag = point, Pairs = [x-1,y-2]
  'dict_pairs/3': primitive(Primitive.DictPairs),

  //! :<(+Select, +From)
  //  From has the tag of Select, and each of its keys with a value that unifies.
  //  ?- _{x:X} :< point{x:1,y:2}.
  //  X = 1
  ':</2': primitive(Primitive.SelectFromDict),

  //! >:<(+Dict1, +Dict2)
  //  Unifies the tags, and the values of the keys that both dicts have.
  //  ?- _{x:X,z:3} >:< point{x:1,y:2}.
  //  X = 1
  '>:</2': primitive(Primitive.OverlapDicts),

  //! b_set_dict(+Key, +Dict, +Value)
  //! nb_set_dict(+Key, +Dict, +Value)
  //! nb_link_dict(+Key, +Dict, +Value)
  //  Replaces the value of a key that Dict has, as setarg/3, nb_setarg/3 and nb_linkarg/3 replace an argument.
  //  ?- D = counter{n:0}, (nb_set_dict(n, D, 1), fail ; true).
  //  D = counter{n:1}
  'b_set_dict/3': primitive(Primitive.SetInDict),
  'nb_set_dict/3': primitive(Primitive.SetInDictForGood),
  'nb_link_dict/3': primitive(Primitive.LinkInDict),
};
