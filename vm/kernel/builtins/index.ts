// Runs a built-in of the kernel's. Its arguments are in the X registers, and it returns the next position.
import { isAtomic, isBox, isString, isVariable, Known, smallInteger } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import { Primitive } from '../abi/primitives.js';
import { addToBag, closeBag, openBag } from '../control/bags.js';
import { instantiationError, outcome, throwBall } from '../control/errors.js';
import { catchBall, unwatchCleanup, watchCleanup } from '../control/exceptions.js';
import { callClosure, contextModule } from '../control/procedures.js';
import { boxAddress, compound, derefInline, equalBoxes, isAttributed, skipList } from '../memory/heap.js';
import { word, X } from '../memory/words.js';
import { replaceBest, unifyBest } from '../tables/best.js';
import { callSubgoal, negateGoal } from '../tables/calls.js';
import { addAnswer } from '../tables/evaluation.js';
import { attributesOf, setAttributes } from '../terms/attributes.js';
import { Copy, copyTerm } from '../terms/copy.js';
import { unifyWithOccursCheck } from '../terms/unify.js';
import { isCyclic, isGround } from '../terms/walk.js';
import { runTextPrimitive } from '../text/index.js';
import { runWritingPrimitive } from '../writing/index.js';
import { answer, requireResultList, runningArity } from './arguments.js';
import { deleteGlobal, getGlobal, Lasting, setArgument, setGlobal } from './assignment.js';
import { attributedVariables, deleteAttribute, getAttribute, putAttribute, putAttributes } from './attributes.js';
import { pushAttribute, swapAttributeLog } from './attributes.js';
import { callConstruct, innermost, qualify, requireGoal, splitModule } from './calls.js';
import { areVariants, compareTerms, subsumes, termHash, unifier } from './comparison.js';
import { assertClause, erase, inspect, retract, retractAll } from './database.js';
import { runDictPrimitive } from './dicts.js';
import { keySort, sort, sortBy } from './sorting.js';
import { argumentOf, compoundNameArguments, compoundNameArity, functor, length, numberVariables } from './structure.js';
import { termVariables, univ } from './structure.js';

// prettier-ignore
export function runPrimitive(primitive: Primitive): Ref {
  const arity = runningArity();
  const a = arity > 0 ? derefInline(word(X, 0)) : 0;
  let b = arity > 1 ? derefInline(word(X, 1)) : 0;
  const c = arity > 2 ? derefInline(word(X, 2)) : 0;
  switch (primitive) {
    case Primitive.Call: return callClosure(a, contextModule(), arity - 1);
    case Primitive.Construct: return callConstruct(a, b);
    case Primitive.Qualified: return callClosure(compound(Name.Colon, a, b), contextModule(), 0);
    case Primitive.Qualify: return answer(1, qualify(a));
    case Primitive.Innermost: return innermost(a);
    case Primitive.StripModule: return splitModule(a, b);
    case Primitive.RequireGoal: return requireGoal(a);
    case Primitive.Throw: return isVariable(a) ? instantiationError() : throwBall(a);
    case Primitive.CatchBall: return catchBall(a);
    case Primitive.WatchCleanup: watchCleanup(); break;
    case Primitive.UnwatchCleanup: unwatchCleanup(); break;
    case Primitive.OpenBag: if (requireResultList(a) !== 0) return Stub.Throw; openBag(); break;
    case Primitive.CheckResultList: if (requireResultList(a) !== 0) return Stub.Throw; break;
    case Primitive.AddToBag: addToBag(a); return Stub.Fail;
    case Primitive.CloseBag: return answer(0, closeBag(b));

    case Primitive.Functor: return functor(a, b, c);
    case Primitive.Arg: return argumentOf(a, b);
    case Primitive.Univ: return univ(a, b);
    case Primitive.CompoundNameArity: return compoundNameArity(a, b, c);
    case Primitive.CompoundNameArguments: return compoundNameArguments(a, b, c);
    case Primitive.CopyTerm: return answer(1, isAtomic(a) ? a : copyTerm(a, Copy.Attributes));
    case Primitive.CopyTermNat: return answer(1, copyTerm(a, 0));
    case Primitive.Ground: return outcome(isGround(a));
    case Primitive.IsList: return outcome(skipList(a) === Known.Nil);
    case Primitive.IsString: return outcome(isString(a));
    case Primitive.IsCyclic: return outcome(isCyclic(a));
    case Primitive.IsAcyclic: return outcome(!isCyclic(a));
    case Primitive.Length: return length(a, b);
    case Primitive.TermVariables: return termVariables(a, b, arity === 3 ? c : Known.Nil);
    case Primitive.NumberVariables:
      if ((b = numberVariables(a, arity === 1 ? smallInteger(0) : b)) === 0) return Stub.Throw;
      return arity === 1 ? Stub.Proceed : answer(2, b);

    case Primitive.Compare: return compareTerms(a, b, c);
    case Primitive.AreVariants: return outcome(areVariants(a, b));
    case Primitive.AreNoVariants: return outcome(!areVariants(a, b));
    case Primitive.SameTerm: return outcome(a === b || (isBox(a) && isBox(b) && equalBoxes(boxAddress(a), boxAddress(b))));
    case Primitive.Subsumes: return outcome(subsumes(a, b));
    case Primitive.UnifyWithOccursCheck: return outcome(unifyWithOccursCheck(a, b));
    case Primitive.IsDecided: b = unifier(a, b); return outcome(b === 0 || b === Known.Nil);
    case Primitive.Unifiable: b = unifier(a, b); return b === 0 ? Stub.Fail : answer(2, b);
    case Primitive.TermHash: return termHash(a);
    case Primitive.Sort: return sort(a, Known.Nil, 1, true);
    case Primitive.MergeSort: return sort(a, Known.Nil, 1, false);
    case Primitive.KeySort: return keySort(a, b);
    case Primitive.SortBy: return sortBy(a, b, c);

    case Primitive.SetArgument: return setArgument(a, b, c, Lasting.UntilBacktracking);
    case Primitive.SetArgumentForGood: return setArgument(a, b, c, Lasting.AsCopy);
    case Primitive.LinkArgument: return setArgument(a, b, c, Lasting.AsLink);
    case Primitive.SetGlobal: return setGlobal(a, b, Lasting.UntilBacktracking);
    case Primitive.SetGlobalForGood: return setGlobal(a, b, Lasting.AsCopy);
    case Primitive.LinkGlobal: return setGlobal(a, b, Lasting.AsLink);
    case Primitive.GetGlobal: return getGlobal(a);
    case Primitive.DeleteGlobal: return deleteGlobal(a);

    case Primitive.PutAttribute: return putAttribute(a, b, c);
    case Primitive.PushAttribute: return pushAttribute(a, b, c);
    case Primitive.GetAttribute: return getAttribute(a, b);
    case Primitive.DeleteAttribute: return deleteAttribute(a, b);
    case Primitive.IsAttributed: return outcome(isAttributed(a));
    case Primitive.GetAttributes: return isAttributed(a) ? answer(1, attributesOf(a)) : Stub.Fail;
    case Primitive.PutAttributes: return putAttributes(a, b);
    case Primitive.DeleteAttributes: setAttributes(a, Known.Nil); break;
    case Primitive.SwapAttributeLog: return swapAttributeLog(b);
    case Primitive.AttributedVariables: return attributedVariables(a);

    case Primitive.CallTabled: return callSubgoal(false);
    case Primitive.NegateTabled: return negateGoal(a);
    case Primitive.AddAnswer: addAnswer(a); return Stub.Fail;
    case Primitive.UnifyBest: return outcome(unifyBest(a));
    case Primitive.ReplaceBest: replaceBest(a); return Stub.Fail;

    case Primitive.AssertLast: return assertClause(a, false);
    case Primitive.AssertFirst: return assertClause(a, true);
    case Primitive.Clause: return inspect(a, b);
    case Primitive.Retract: return retract(a);
    case Primitive.RetractAll: return retractAll(a);
    case Primitive.Erase: return erase(a);

    default:
      if (primitive < Primitive.AtomChars) return runDictPrimitive(primitive, a, b, c);
      return primitive < Primitive.Format ? runTextPrimitive(primitive, a, b, c) : runWritingPrimitive(primitive, a, b, c);
  }
  return Stub.Proceed;
}
