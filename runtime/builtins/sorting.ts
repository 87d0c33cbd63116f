// Stable sorting in the standard order.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const SORTING: Builtins = {
  //! sort(+List, -Sorted)
  //! msort(+List, -Sorted)
  //  Sorted is List in the standard order without duplicates; msort/2 keeps them.
  //  ?- sort([c,a,b,a], L).
  //  L = [a,b,c]
  'sort/2': primitive(Primitive.Sort),
  'msort/2': primitive(Primitive.MergeSort),

  //! keysort(+Pairs, -Sorted)
  //  Sorts `Key-Value` pairs by key; pairs with equal keys keep their order.
  //  ?- keysort([b-1,a-2,b-0], L).
  //  L = [a-2,b-1,b-0]
  'keysort/2': primitive(Primitive.KeySort),

  //! sort(+Key, +Order, +List, -Sorted)
  //  Sorts by the argument or the key of a dict that Key names, or by whole elements for 0; `@<` and `@>` drop
  //  duplicates, and `@=<` and `@>=` keep them.
  //  ?- sort(2, @>=, [a-1,b-3,c-1], L).
  //  L = [b-3,a-1,c-1]
  'sort/4': primitive(Primitive.SortBy),
};
