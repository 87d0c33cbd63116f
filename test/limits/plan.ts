// What every-predicate.test.ts drives: each predicate that exists, each evaluable function and each format directive.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtinNames } from '../../runtime/builtins/index.js';
import { exportsOf } from '../../runtime/core/libraries.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { evaluableIndicators } from '../../vm/arithmetic/functions.js';
import { builtinFiles, libraryFiles, parseDocComments, ROOT, shortName, sicstusHeader } from '../../scripts/cases.js';

export interface Subject {
  readonly name: string;
  readonly arity: number;
  /** Where it is defined: a library, or else `built-in`, `function` or `directive`. */
  readonly group: string;
  readonly program: string;
  /** A query that uses it, or one of its `kin`, with arguments that get past its checks. */
  readonly example?: string;
  readonly kin?: readonly string[];
}

export const MONSTER_SOURCE = readFileSync(join(ROOT, 'test/limits/monsters.pl'), 'utf8');
export const MONSTERS = [...MONSTER_SOURCE.matchAll(/^monster\((\w+),/gm)].map(([, name]) => name);

const libraryOf = (file: string): string => shortName(file).replace(/^runtime\/library\/(further\/)?|\.pl$/g, '');

const comments = [...builtinFiles(), ...libraryFiles()].flatMap((file) =>
  parseDocComments(readFileSync(file, 'utf8')).map(({ modes, example }) => ({
    file,
    modes,
    example,
    names: modes.map((mode) => /^\w+(?=\(|\/\/|$)/.exec(mode)?.[0] ?? mode.split(' ')[1] ?? mode.split('(')[0]),
  })),
);

function predicate(indicator: string, group: string): Subject {
  const slash = indicator.lastIndexOf('/');
  const name = indicator.slice(0, slash);
  const candidates = comments.filter(({ names, example }) => names.includes(name) && example !== undefined);
  const comment = candidates.find(({ file }) => libraryOf(file).startsWith(group)) ?? candidates[0];
  const imports = group === 'built-in' || group.startsWith('system/') ? '' : `:- use_module(library(${group})).\n`;
  const program = (group.startsWith('sicstus') ? sicstusHeader(group) : imports) + (comment?.example?.program ?? '');
  const arity = Number(indicator.slice(slash + 1));
  return { name, arity, group, program, example: comment?.example?.query, kin: comment?.names };
}

/** Only some libraries are loaded on first use. The exports of the others are in their source. */
function exportsIn(library: string): string[] {
  const known = exportsOf(LIBRARIES, library);
  if (known.length > 0) return known;
  if (LIBRARIES.further.includes(library)) return LIBRARIES.onRequest[library]?.trim().split('\n') ?? [];
  const source = readFileSync(join(ROOT, `runtime/library/${library}.pl`), 'utf8');
  const header = /^:- module\([^]*?\]\s*\)\./m.exec(source)?.[0] ?? '';
  return [...header.matchAll(/(?:(\w+)|\(([^\s()]+)\))(\/\/?)(\d+)/g)].map(
    ([, word, symbol, slashes, arity]) => `${word ?? symbol}/${Number(arity) + 2 * (slashes.length - 1)}`,
  );
}

/** Uses that no example shows, by the predicate whose arguments are to be replaced. */
const FURTHER_USES: readonly [string, number, string][] = [
  ['assertz', 1, 'assertz((q(a) :- true)), between(1, 1000, _), q(_).'],
  ['assertz', 1, 'assertz((m:q :- true)), clause(m:q, _), listing(m:q).'],
  ['is', 2, '_ is roundtoward(1, to_zero).'],
  ['format', 2, 'format("~W", [a, [max_depth(9)]]).'],
];

export function subjects(): Subject[] {
  const predicates = [
    ...builtinNames().map((indicator) => predicate(indicator, 'built-in')),
    ...Object.keys(LIBRARIES.exports).flatMap((library) => exportsIn(library).map((one) => predicate(one, library))),
  ];
  const functions = evaluableIndicators().map(({ name, arity }) => {
    const example = `_ is '${name.replaceAll('\\', '\\\\')}'(${Array(arity).fill(3)}).`;
    return { name, arity, group: 'function', program: '', example };
  });
  const directives = [...'acdDefgiIknNpqrRsw@|+'].flatMap((letter) =>
    [`"~${letter}", [7]`, `"~*${letter}", [7, 7]`].map((args) => {
      return { name: 'format', arity: 2, group: 'directive', program: '', example: `format(${args}).` };
    }),
  );
  const further = FURTHER_USES.map(([name, arity, example]) => ({
    name,
    arity,
    group: 'built-in',
    program: '',
    example,
  }));
  // The primitives whose names start with `$` trust the library that calls them.
  return [...predicates, ...further, ...functions, ...directives].filter(
    ({ name, arity }) => arity > 0 && !/^\$./.test(name),
  );
}
