// The package's entry. Whatever is exported here must keep working in every later release.
import { keepNames, shareClasses } from './api/classes.js';
import { residuals } from './api/goals.js';
import { PrologError } from './api/prolog-error.js';
import { compile, Prolog, residualGoals } from './api/prolog.js';
import { Compound, Float, PrologString, Rational, Variable } from './api/terms.js';

const classes = { Compound, Float, PrologError, PrologString, Rational, Variable };
keepNames({ ...classes, Prolog });
shareClasses({ ...classes, residuals });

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
