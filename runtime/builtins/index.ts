// Every predicate that is written in TypeScript.
import type { Builtin } from '../../vm/link/predicate.js';
import type { Engine } from '../engine.js';
import type { Builtins } from './arguments.js';
import { ATTRIBUTES } from './attributes.js';
import { CHARACTER_IO } from './character-io.js';
import { FORMAT } from './format.js';
import { STREAMS } from './streams.js';
import { TERM_IO } from './term-io.js';
import { CONTROL } from './control.js';
import { DATABASE } from './database.js';
import { FINDALL } from './findall.js';
import { LIMITS } from './limits.js';
import { LOAD } from './load.js';
import { MUTABLE } from './mutable.js';
import { OPERATORS } from './operators.js';

// A function, since the topics import the engine, which imports this.
const topics = (): Builtins[] => [
  TERM_IO,
  STREAMS,
  FORMAT,
  CHARACTER_IO,
  ATTRIBUTES,
  CONTROL,
  DATABASE,
  FINDALL,
  LIMITS,
  LOAD,
  MUTABLE,
  OPERATORS,
];

export function findBuiltin(name: string, arity: number): Builtin<Engine> | undefined {
  const key = `${name}/${arity}`;
  return topics().find((topic) => key in topic)?.[key];
}

/** As `Name/Arity`. */
export function builtinNames(): string[] {
  return topics().flatMap((topic) => Object.keys(topic));
}
