// The package's entry. Whatever is exported here must keep working in every later release.
import { PrologError } from './api/prolog-error.js';
import { compile, Prolog, residualGoals } from './api/prolog.js';
import { Compound, Float, PrologString, Rational, Variable } from './api/terms.js';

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
  JsonValue,
  Library,
  LoadOptions,
  PredicateResult,
  PreparedQuery,
  PrologOptions,
  QueryOptions,
  Statistics,
  Value,
} from './api/types.js';
export type { FileStatus, FileSystem, InputFile, OutputFile } from './host.js';
