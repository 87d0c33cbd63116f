// The package's entry. Whatever is exported here must keep working in every later release.
import { Compound, Float, PrologString, Rational, Variable } from '../vm/code/term.js';
import { PrologError } from './api/prolog-error.js';
import { compile, Prolog, residualGoals } from './api/prolog.js';

// Consoles show the names of classes, which minifying would lose.
for (const [value, kind] of Object.entries({
  Compound,
  Float,
  Prolog,
  PrologError,
  PrologString,
  Rational,
  Variable,
})) {
  Object.defineProperty(kind, 'name', { value });
}

export { compile, Compound, Float, Prolog, PrologError, PrologString, Rational, residualGoals, Variable };
export type {
  Answer,
  AsyncQueryOptions,
  Bindings,
  CompileOptions,
  Input,
  Library,
  LoadOptions,
  PredicateResult,
  PrologOptions,
  QueryOptions,
  Statistics,
  Value,
} from './api/types.js';
export type { FileStatus, FileSystem, InputFile, OutputFile } from './host.js';
