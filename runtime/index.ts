// The package's entry. Whatever is exported here must keep working in every later release.
export { Compound, Float, PrologString, Variable } from '../vm/code/term.js';
export { PrologError } from './api/prolog-error.js';
export { compile, Prolog, residualGoals } from './api/prolog.js';
export type {
  Answer,
  AsyncQueryOptions,
  Bindings,
  CompileOptions,
  Input,
  LoadOptions,
  PrologOptions,
  QueryOptions,
  Value,
} from './api/types.js';
export type { FileSystem } from './host.js';
