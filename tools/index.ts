// The entry `wambat/tools`. Whatever is exported here must keep working in every later release.
export { ToolError } from './engine/tool-error.js';
export type { EngineSettings } from './engine/fresh.js';
export type { DrawingFormat } from './drawing/picture.js';

export { sldTree } from './sld/search.js';
export { drawSldTree, layOutSldTree } from './sld/draw.js';
export type { SldLayout } from './sld/draw.js';
export type { SldEdge, SldNode, SldOptions, SldTree } from './sld/tree.js';
export { sldExercise } from './sld/exercise.js';
export type { SldExercise, SldExerciseOptions, SldPick } from './sld/exercise.js';
export { drawTermTree, termTree } from './term/term.js';
export type { TermNode, TermTree } from './term/term.js';
export { unificationText, unify } from './unify/unify.js';
export type { Unification, UnifyOptions } from './unify/unify.js';
export { leastModel, leastModelText } from './model/model.js';
export type { LeastModel, ModelOptions } from './model/model.js';

export { disassemble } from './stages/disassemble.js';
export type { Disassembly, DisassemblyOptions } from './stages/disassemble.js';

export { reference } from './reference/entries.js';
export type { ReferenceEntry } from './reference/entries.js';
export { clausalForm, prove, truthTable } from './logic/index.js';
export { clausalFormText, proofText, truthTableText } from './logic/text.js';
export { drawRefutation } from './logic/diagram.js';
export type { ClausalForm, ClausalFormOptions } from './logic/clauses.js';
export type { Proof, ProofOptions, ProofStep } from './logic/prove.js';
export type { Reading, ReadingOptions } from './logic/reading.js';
export type { TruthTable } from './logic/table.js';
export { check, findingText } from './check/check.js';
export type { CheckedFile, CheckOptions, Finding } from './check/types.js';

export { explainMachine } from './machine/explain.js';
export { machineText } from './machine/text.js';
export type { MachineOptions, MachineState, MachineStep, MachineTrace } from './machine/trace.js';

export { explainFailure } from './failure/explain.js';
export { failureText } from './failure/text.js';
export type { FailureExplanation, FailureOptions } from './failure/fragment.js';
