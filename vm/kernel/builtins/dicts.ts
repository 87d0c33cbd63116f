// The built-ins on dicts. A function that returns a dict returns 0 after an error.
import { isListCell, isStructure, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, functorNamed, Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Primitive } from '../abi/primitives.js';
import { expected, missingPart, noTerm, outcome, throwError, typeError } from '../control/errors.js';
import { callSystem } from '../control/procedures.js';
import { push, usedBytes } from '../memory/buffers.js';
import { arg, argumentsOf, arityOf, compound, cons, functorOf, hasFunctor, headOf } from '../memory/heap.js';
import { listLength, newVariable, openCompound, skipList, tailOf } from '../memory/heap.js';
import { functorName, makeFunctor } from '../memory/texts.js';
import { setWord, spend } from '../memory/words.js';
import { operation, popCompound } from '../syntax/building.js';
import { entryCount, findKey, isDict, isKey, keyAt, orderOfKeys, valueAt } from '../terms/dicts.js';
import { addEntry, beginSort, finishSort } from '../terms/sort.js';
import { unify } from '../terms/unify.js';
import { answer, runningArity } from './arguments.js';
import { Lasting, setArgument } from './assignment.js';

/** Its entries are still to be set. */
function openDict(tag: Cell, count: i32): Cell {
  const dict = openCompound(makeFunctor(atomNamed(Name.Dict), 2 * count + 1));
  setWord(argumentsOf(dict), 0, tag);
  spend(count);
  return dict;
}

function setEntry(dict: Cell, entry: i32, key: Cell, value: Cell): void {
  setWord(argumentsOf(dict), 2 * entry + 1, value);
  setWord(argumentsOf(dict), 2 * entry + 2, key);
}

/** Of `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`. Zero for any other term. */
function keyOfItem(item: Cell): Cell {
  if (!isStructure(item)) return 0;
  const functor = functorOf(item);
  if (arityOf(item) === 1) return functorName(functor);
  const isPair =
    functor === Known.PairFunctor || functor === Known.ColonFunctor || functor === functorNamed(Name.Equal, 2);
  return isPair ? arg(item, 0) : 0;
}

/** `itemType` is `Pair` if each item must be `Key-Value`. Without a tag, that of the dict is a new variable. */
function toDict(data: Cell, tag: Cell = 0, itemType: Name = Name.KeyValue): Cell {
  if (isDict(data)) return data;
  if (data !== Known.Nil && !isListCell(data)) return noTerm(expected(Name.DictData, data));
  if (skipList(data) !== Known.Nil) return noTerm(typeError(Name.List, data));
  const count = listLength;
  beginSort(count);
  for (; data !== Known.Nil; data = tailOf(data)) {
    const item = headOf(data);
    const key = itemType === Name.Pair && !hasFunctor(item, Known.PairFunctor) ? 0 : keyOfItem(item);
    if (key === 0) return noTerm(expected(itemType, item));
    if (!isKey(key)) return noTerm(expected(Name.DictKey, key));
    addEntry(key, item);
  }
  const sorted = finishSort(1, false);
  // No unset entry may be left on the heap, so a duplicate is raised only at the end.
  const dict = openDict(tag === 0 ? newVariable() : tag, count);
  let duplicate: Cell = 0;
  for (let entry = 0, rest = sorted; entry < count; entry++, rest = tailOf(rest)) {
    const item = headOf(rest);
    const key = keyOfItem(item);
    if (duplicate === 0 && entry > 0 && orderOfKeys(keyAt(dict, entry - 1), key) === 0) duplicate = key;
    setEntry(dict, entry, key, arg(item, arityOf(item) - 1));
  }
  return duplicate === 0 ? dict : noTerm(throwError(compound(Name.DuplicateKey, duplicate)));
}

function createDict(tag: Cell, data: Cell): Ref {
  const dict = toDict(data, tag);
  return dict === 0 ? Stub.Throw : answer(0, dict);
}

function dictPairs(data: Cell, tag: Cell, given: Cell): Ref {
  const dict = isVariable(data) ? toDict(given, tag, Name.Pair) : toDict(data);
  if (dict === 0) return Stub.Throw;
  if (isVariable(data)) return answer(0, dict);
  let pairs: Cell = Known.Nil;
  for (let entry = entryCount(dict) - 1; entry >= 0; entry--)
    pairs = cons(operation(atomNamed(Name.Minus), keyAt(dict, entry), valueAt(dict, entry)), pairs);
  spend(entryCount(dict));
  return unify(tag, arg(dict, 0)) ? answer(2, pairs) : Stub.Fail;
}

function getDict(key: Cell, dict: Cell): Ref {
  if (!isDict(dict)) return expected(Name.DictType, dict);
  if (!isKey(key)) return isVariable(key) ? callSystem(Name.EachEntry, 3) : typeError(Name.DictKey, key);
  const entry = findKey(dict, key);
  return entry < 0 ? Stub.Fail : answer(2, valueAt(dict, entry));
}

/** `Dict.Function`. Paths, methods and what is no dict are left to Prolog. */
function evaluateDot(dict: Cell, called: Cell): Ref {
  if (!isDict(dict)) return callSystem(Name.DictFunction, 3);
  const functor = isStructure(called) ? functorOf(called) : 0;
  if (functor === functorNamed(Name.Put, 1)) return mergeDicts(arg(called, 0), dict);
  const isPut = functor === functorNamed(Name.Put, 2);
  const isGet = functor === functorNamed(Name.Get, 1) || functor === functorNamed(Name.Get, 2);
  const key = isPut || isGet ? arg(called, 0) : called;
  if (!isKey(key)) return callSystem(Name.DictFunction, 3);
  if (isPut) return answer(2, withEntry(dict, key, arg(called, 1)));
  const entry = findKey(dict, key);
  if (entry >= 0) return answer(2, valueAt(dict, entry));
  if (!isGet) return missingPart(Name.Key, key, dict);
  return arityOf(called) === 2 ? answer(2, arg(called, 1)) : Stub.Fail;
}

/** A copy in which the entries from `to` on are those from `from` on. One between the two is still to be set. */
function spliced(dict: Cell, from: i32, to: i32): Cell {
  const count = entryCount(dict);
  const copy = openDict(arg(dict, 0), count + to - from);
  for (let i = min(from, to) * 2; i > 0; i--) setWord(argumentsOf(copy), i, arg(dict, i));
  for (let i = 2 * from + 1; i <= 2 * count; i++) setWord(argumentsOf(copy), i + 2 * (to - from), arg(dict, i));
  return copy;
}

function withEntry(dict: Cell, key: Cell, value: Cell): Cell {
  const entry = findKey(dict, key);
  const changed = entry < 0 ? spliced(dict, ~entry, ~entry + 1) : spliced(dict, 0, 0);
  setEntry(changed, entry < 0 ? ~entry : entry, key, value);
  return changed;
}

/** put_dict/4, or with `deletes` del_dict/4. */
function changeEntry(key: Cell, data: Cell, value: Cell, deletes: boolean): Ref {
  if (!isKey(key)) return expected(Name.DictKey, key);
  const dict = toDict(data);
  if (dict === 0) return Stub.Throw;
  if (!deletes) return answer(3, withEntry(dict, key, value));
  const entry = findKey(dict, key);
  return entry >= 0 && unify(value, valueAt(dict, entry)) ? answer(3, spliced(dict, entry + 1, entry)) : Stub.Fail;
}

function mergeDicts(newData: Cell, oldData: Cell): Ref {
  const added = toDict(newData);
  const old = added === 0 ? 0 : toDict(oldData);
  if (old === 0) return Stub.Throw;
  const addedCount = entryCount(added);
  const oldCount = entryCount(old);
  push(Buffer.Pending, arg(old, 0));
  for (let i = 0, j = 0; i < addedCount || j < oldCount;) {
    const order = i === addedCount ? 1 : j === oldCount ? -1 : orderOfKeys(keyAt(added, i), keyAt(old, j));
    push(Buffer.Pending, order > 0 ? valueAt(old, j) : valueAt(added, i));
    push(Buffer.Pending, order > 0 ? keyAt(old, j) : keyAt(added, i));
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  spend(addedCount + oldCount);
  return answer(2, popCompound(atomNamed(Name.Dict), usedBytes(Buffer.Pending) >>> 2));
}

/** Unifies the tags, and the values of the keys that both have. With `needsAll` those must be all of the first. */
function matchDicts(leftData: Cell, rightData: Cell, needsAll: boolean): Ref {
  const left = toDict(leftData);
  const right = left === 0 ? 0 : toDict(rightData);
  if (right === 0) return Stub.Throw;
  spend(entryCount(left));
  for (let i = entryCount(left) - 1; i >= 0; i--) {
    const entry = findKey(right, keyAt(left, i));
    if (entry < 0 ? needsAll : !unify(valueAt(left, i), valueAt(right, entry))) return Stub.Fail;
  }
  return outcome(unify(arg(left, 0), arg(right, 0)));
}

function setInDict(key: Cell, dict: Cell, value: Cell, lasting: Lasting): Ref {
  if (!isDict(dict)) return expected(Name.DictType, dict);
  if (!isKey(key)) return expected(Name.DictKey, key);
  const entry = findKey(dict, key);
  return entry < 0 ? missingPart(Name.Key, key, dict) : setArgument(smallInteger(2 * entry + 2), dict, value, lasting);
}

// prettier-ignore
export function runDictPrimitive(primitive: Primitive, a: Cell, b: Cell, c: Cell): Ref {
  switch (primitive) {
    case Primitive.IsDict: return !isDict(a) ? Stub.Fail : runningArity() === 1 ? Stub.Proceed : answer(1, arg(a, 0));
    case Primitive.GetDict: return getDict(a, b);
    case Primitive.EvaluateDot: return evaluateDot(a, b);
    case Primitive.PutEntry: return changeEntry(a, b, c, false);
    case Primitive.DeleteEntry: return changeEntry(a, b, c, true);
    case Primitive.MergeDicts: return mergeDicts(a, b);
    case Primitive.CreateDict: return createDict(b, c);
    case Primitive.DictPairs: return dictPairs(a, b, c);
    case Primitive.SelectFromDict: return matchDicts(a, b, true);
    case Primitive.OverlapDicts: return matchDicts(a, b, false);
    case Primitive.SetInDict: return setInDict(a, b, c, Lasting.UntilBacktracking);
    case Primitive.SetInDictForGood: return setInDict(a, b, c, Lasting.AsCopy);
    default: return setInDict(a, b, c, Lasting.AsLink);
  }
}
