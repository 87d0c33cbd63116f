// What the kernel offers to the host and to translated code.
import type { Cell } from './abi/cells.js';
import type { Address, Buffer } from './abi/layout.js';
import { reserve, setTop } from './memory/buffers.js';
import { shared } from './memory/globals.js';
import { listLength } from './memory/heap.js';
import { textOf } from './memory/texts.js';
import { callTemplate } from './tables/subgoals.js';

export { globalValue } from './builtins/assignment.js';
export { runPrimitive } from './builtins/index.js';
export { dropUnwoundBags } from './control/bags.js';
export { throwBall, throwError } from './control/errors.js';
export { unwatchCleanup, unwindToCatch } from './control/exceptions.js';
export { resumeFromExit } from './control/exits.js';
export {
  addClause,
  eraseClause,
  holdChanges,
  newTable,
  releaseClause,
  reviveClause,
  rulesMention,
} from './database/clauses.js';
export { deepKey, shallowKey } from './database/keys.js';
export { purge, purgeIfDue } from './database/purge.js';
export { findReferenced, moveReference, referenceTo } from './database/references.js';
export { interpret } from './interpreter.js';
export { checkHeap } from './memory/check-heap.js';
export { collectHeap } from './memory/collector.js';
export { allocate, skipList } from './memory/heap.js';
export { moveStore, pushChoice, resizeStack } from './memory/stack.js';
export { allocateBlock, free } from './memory/store.js';
export { beginMarkingSymbols, markSymbol, sweepSymbols } from './memory/symbol-collector.js';
export { enterUnshared, hasText, intern, openText, wideFunctor, widePart } from './memory/texts.js';
export { assign, backtrackTo, beginTentative, trailRarely, undoTentative } from './memory/trail.js';
export { signal, spend } from './memory/words.js';
export { applyAt, compareAt, evaluateAt, unsignedAt } from './numbers/evaluate.js';
export { limitLimbs } from './numbers/big.js';
export { lowBitsOfBig, remainderOfBig } from './numbers/big-parts.js';
export { preferRationals, refusePoles } from './numbers/functions.js';
export { limitRatios } from './numbers/ratios.js';
export { observeAgain } from './observe.js';
export { openHeader, recover, start, trimBuffers } from './start.js';
export { freeStacks, inheritFrom, newStacks, switchStacks } from './stack-sets.js';
export { callOutside, callPrimitive, leaveAlternative, leaveContinuation, redoOutside, takeSlice } from './step.js';
export { mayMatchFirst, writeImage } from './syntax/clauses.js';
export { addFacts, useSymbols } from './syntax/facts.js';
export { translateRule } from './syntax/grammar.js';
export { readTerm } from './syntax/parser.js';
export { beginRun, readRun } from './syntax/runs.js';
export { findings, forgetOperators, readLine } from './syntax/source.js';
export { variableNames } from './syntax/variables.js';
export { pushReader, readEntry, unifyEntry } from './tables/answers.js';
export { currentDelays, delay, setDelays } from './tables/delays.js';
export {
  abandonUnwoundTables,
  consume,
  currentTarget,
  extendTable,
  generatorLevel,
  newConsumer,
} from './tables/evaluation.js';
export { finishEarly, generate, insertAnswer } from './tables/evaluation.js';
export { retireSet, sweepSetsIfDue } from './tables/retired.js';
export { addVariant, appendVariant, dropAbsent, findVariant, includesAnswers, newVariantSet } from './tables/sets.js';
export { attachTabled, disownSubgoal, findSubgoal, removeSubgoal, removeSubgoals } from './tables/subgoals.js';
export { takeVariant, variantOfItems } from './tables/variant.js';
export { attributesOf, setAttributes } from './terms/attributes.js';
export { areIdentical, compare } from './terms/compare.js';
export { copyRoots, loadBuffer, loadImage, placeImage } from './terms/copy.js';
export { unify, unifyResult } from './terms/unify.js';
export { findCycles, findVariables, listMarked } from './terms/walk.js';
export { addTypeTable } from './text/character-types.js';
export { listOfText, symbolOfList } from './text/forms.js';
// Exported so that it is not inlined in runPrimitive, which every program has to compile.
export { runTextPrimitive } from './text/index.js';
export { runDictPrimitive } from './builtins/dicts.js';
export { runWritingPrimitive } from './writing/index.js';
export { addTerm, addWrittenOperator, clearWrittenOperators } from './writing/terms.js';
export { dropText } from './writing/text.js';

export function findText(symbol: Cell): i32 {
  return textOf(symbol);
}

export function skippedLength(): i32 {
  return listLength;
}

export function templateOfCall(): Cell {
  return callTemplate;
}

export function globalsMap(): i32 {
  return shared;
}

/** Adds that many bytes for the host to fill, and returns their address. */
export function extend(buffer: Buffer, bytes: i32): Address {
  const top = reserve(buffer, bytes);
  setTop(buffer, top + bytes);
  return top;
}
