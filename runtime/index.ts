// The package's entry. Whatever is exported here must keep working in every later release.
import { Compound, Float, PrologString, Variable } from '../vm/code/term.js';
import { PrologError } from './api/prolog-error.js';
import { compile, Prolog, residualGoals } from './api/prolog.js';

// Consoles show the names of classes, which minifying would lose.
for (const [value, kind] of Object.entries({ Compound, Float, Prolog, PrologError, PrologString, Variable })) {
  Object.defineProperty(kind, 'name', { value });
}

export { compile, Compound, Float, Prolog, PrologError, PrologString, residualGoals, Variable };
export type {
  Answer,
  AsyncQueryOptions,
  Bindings,
  CompileOptions,
  Input,
  LoadOptions,
  PredicateResult,
  PrologOptions,
  QueryOptions,
  Statistics,
  Value,
} from './api/types.js';
export type { FileSystem, InputFile, OutputFile } from './host.js';
