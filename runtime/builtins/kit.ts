// All that the files of further/ may use of the engine, types apart. Each of them is built on its own, and is handed these.
export { Operators } from '../../compiler/syntax/operators.js';
export { toDouble } from '../../vm/arithmetic/numbers.js';
export { compareKeys, DICT_NAME } from '../../vm/code/dict.js';
export { isPermanent, slotOf } from '../../vm/code/instructions.js';
export { compound, Compound, Float, hasFunctor, listItems, listTerm, Variable } from '../../vm/code/term.js';
export {
  domainError,
  existenceError,
  Fault,
  held,
  permissionError,
  representationError,
  resourceError,
  syntaxError,
  typeError,
} from '../../vm/errors.js';
export { Continuations } from '../../vm/run/continuations.js';
export { cutTo, ownersOfFrames } from '../../vm/run/exceptions.js';
export { Query, requireHostStack } from '../../vm/run/query.js';
export { Thrown } from '../../vm/run/thrown.js';
export { toHeap } from '../../vm/terms/convert.js';
export { instantiate, record } from '../../vm/terms/copy.js';
export { VariantSet } from '../../vm/terms/variants.js';
export { skipList } from '../core/term-access.js';
export { requireTextRoom } from '../core/text-limits.js';
export { ClauseLedger } from '../database/ledger.js';
export { clausesOf, forgetProcedure } from '../database/store.js';
export { definitionOf } from '../messages/describe.js';
export { editDistance } from '../messages/edit-distance.js';
export { hintsFor } from '../messages/hints.js';
export { declaredModes } from '../modules/declared-modes.js';
export { setBases } from '../modules/inheritance.js';
export { findDefinition, unsettleEverywhere } from '../modules/resolve.js';
export { readable, unifyStream, writable } from '../streams/access.js';
export { pipeStream, processesOf, startChild } from '../streams/children.js';
export { DecodedInput } from '../streams/decoded-input.js';
export { decode } from '../streams/decoding.js';
export { encodable, encode, encodingNamed } from '../streams/encoding.js';
export { FileInput } from '../streams/file-input.js';
export { FileOutput } from '../streams/file-output.js';
export { located, onFiles } from '../streams/file-system.js';
export { InputStream } from '../streams/input.js';
export { optionsIn } from '../streams/options.js';
export { OutputStream } from '../streams/output.js';
export { streamsOf } from '../streams/table.js';
export { termText } from '../streams/term-text.js';
export { Searches } from '../tabling/dependencies.js';
export { Evaluation } from '../tabling/evaluation.js';
export { tablesOf } from '../tabling/table.js';
export {
  asAtom,
  asInteger,
  asList,
  asNatural,
  expected,
  isDictCell,
  orThrow,
  requireCallable,
  stripModule,
} from '../terms/arguments.js';
export { asTerm, builtin } from '../terms/builtin.js';
export { asText, unifyText } from '../terms/text.js';
export { DATABASE } from './database.js';
export { hexadecimalDigest } from './md5.js';
export { REFERENCES } from './references.js';
