// Every predicate that is written in TypeScript, but for those of the further libraries.
import type { Builtins } from '../terms/arguments.js';
import { ARITHMETIC } from './arithmetic.js';
import { ATTRIBUTES } from './attributes.js';
import { CHARACTERS } from './characters.js';
import { CHARACTER_IO } from './character-io.js';
import { COMPARISON } from './comparison.js';
import { CONTROL } from './control.js';
import { CONVERSIONS } from './conversions.js';
import { DATABASE } from './database.js';
import { DATES } from './dates.js';
import { DEBUGGER } from './debugger.js';
import { DICTS } from './dicts.js';
import { EDINBURGH_IO } from './edinburgh-io.js';
import { ENVIRONMENT } from './environment.js';
import { FILES } from './files.js';
import { FINDALL } from './findall.js';
import { FLAGS } from './flags.js';
import { FORMAT } from './format.js';
import { INTERACTION } from './interaction.js';
import { LIMITS } from './limits.js';
import { LOAD } from './load.js';
import { MD5 } from './md5.js';
import { MUTABLE } from './mutable.js';
import { OPERATORS } from './operators.js';
import { REFERENCES } from './references.js';
import { REFLECTION } from './reflection.js';
import { SORTING } from './sorting.js';
import { STREAMS } from './streams.js';
import { STRINGS } from './strings.js';
import { SUBSTRINGS } from './substrings.js';
import { SYSTEM } from './system.js';
import { TABLING } from './tabling.js';
import { TERMS } from './terms.js';
import { TERM_IO } from './term-io.js';

export const TOPICS: readonly Builtins[] = [
  ATTRIBUTES,
  CHARACTERS,
  CHARACTER_IO,
  COMPARISON,
  CONTROL,
  CONVERSIONS,
  DATABASE,
  DATES,
  DEBUGGER,
  DICTS,
  EDINBURGH_IO,
  FILES,
  ENVIRONMENT,
  FINDALL,
  FLAGS,
  FORMAT,
  INTERACTION,
  LIMITS,
  LOAD,
  MD5,
  MUTABLE,
  OPERATORS,
  REFERENCES,
  REFLECTION,
  SORTING,
  STREAMS,
  STRINGS,
  SUBSTRINGS,
  SYSTEM,
  ARITHMETIC,
  TABLING,
  TERMS,
  TERM_IO,
];

/** As `Name/Arity`. */
export function builtinNames(): string[] {
  return TOPICS.flatMap((topic) => Object.keys(topic));
}
