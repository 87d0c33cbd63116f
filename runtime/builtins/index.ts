// Every predicate that is written in TypeScript.
import type { Builtin } from '../../vm/link/predicate.js';
import type { Engine } from '../engine.js';
import type { Builtins } from './arguments.js';
import { ATTRIBUTES } from './attributes.js';
import { CHARACTERS } from './characters.js';
import { CHARACTER_IO } from './character-io.js';
import { COMPARISON } from './comparison.js';
import { EDINBURGH_IO } from './edinburgh-io.js';
import { FILES } from './files.js';
import { CONTROL } from './control.js';
import { CONVERSIONS } from './conversions.js';
import { DATABASE } from './database.js';
import { FINDALL } from './findall.js';
import { FORMAT } from './format.js';
import { INTERACTION } from './interaction.js';
import { LIMITS } from './limits.js';
import { LOAD } from './load.js';
import { MUTABLE } from './mutable.js';
import { OPERATORS } from './operators.js';
import { SORTING } from './sorting.js';
import { STREAMS } from './streams.js';
import { STRINGS } from './strings.js';
import { SUBSTRINGS } from './substrings.js';
import { TERMS } from './terms.js';
import { TERM_IO } from './term-io.js';
import { TABLING } from './tabling.js';

// A function, since the topics import the engine, which imports this.
const topics = (): Builtins[] => [FILES, EDINBURGH_IO, 
  ATTRIBUTES,
  CHARACTERS,
  CHARACTER_IO,
  COMPARISON,
  CONTROL,
  CONVERSIONS,
  DATABASE,
  FINDALL,
  FORMAT,
  INTERACTION,
  LIMITS,
  LOAD,
  MUTABLE,
  OPERATORS,
  TABLING,
  SORTING,
  STREAMS,
  STRINGS,
  SUBSTRINGS,
  TERMS,
  TERM_IO,
];

export function findBuiltin(name: string, arity: number): Builtin<Engine> | undefined {
  const key = `${name}/${arity}`;
  return topics().find((topic) => key in topic)?.[key];
}

/** As `Name/Arity`. */
export function builtinNames(): string[] {
  return topics().flatMap((topic) => Object.keys(topic));
}
