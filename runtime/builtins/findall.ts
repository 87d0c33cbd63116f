// The bags in which findall/3 collects copies. See vm/kernel/control/bags.ts.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const FINDALL: Builtins = {
  '$open_bag/1': primitive(Primitive.OpenBag),
  '$check_result_list/1': primitive(Primitive.CheckResultList),
  '$add_to_bag/1': primitive(Primitive.AddToBag),
  '$close_bag/2': primitive(Primitive.CloseBag),
};
