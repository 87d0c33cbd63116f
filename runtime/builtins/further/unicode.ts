// The primitives of library(unicode), on JavaScript's tables.
import type { TermEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asNatural, asText, builtin, representationError, resourceError, unifyText } from '../kit.js';
import { replaceEach } from './common/text.js';

/** A character may decompose into as many as 18. */
const BYTES_PER_UNIT = 8;
/** Putting marks in order takes time in the square of their number, and cannot be interrupted. */
const LONG_RUN_OF_MARKS = /(?<![\p{M}\uff9e\uff9f])[\p{M}\uff9e\uff9f]{1000}/u;
const NEWLINE = /\r\n|[\n\r\x85]/g;
const CATEGORIES = 'Ll Lu Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn'.split(
  ' ',
);
const LUMPS: readonly (readonly [RegExp, string])[] = [
  [/\p{Zs}/u, ' '],
  [/[\u2018\u2019\u02bc\u02c8]/, "'"],
  [/[\p{Pd}\u2212]/u, '-'],
  [/[\u2044\u2215]/, '/'],
  [/\u2217/, '*'],
  [/\u2236/, ':'],
  [/[\u2039\u2329\u3008]/, '<'],
  [/[\u203a\u232a\u3009]/, '>'],
  [/\u2216/, '\\'],
  [/[\u02c4\u02c6\u2038\u2303]/, '^'],
  [/[\p{Pc}\u02cd]/u, '_'],
  [/\u02cb/, '`'],
  [/\u2223/, '|'],
  [/\u223c/, '~'],
];

const folded = (character: string): string =>
  character === 'ı' ? character : character.toLowerCase().toUpperCase().toLowerCase();

/** Each is a pattern, and what takes the place of a match. */
const STEPS: Readonly<Record<string, readonly [RegExp, (found: string) => string]>> = {
  ignore: [/\p{Default_Ignorable_Code_Point}/gu, () => ''],
  lump: [/[^\0-\x7f]/gu, (found) => LUMPS.find(([pattern]) => pattern.test(found))?.[1] ?? found],
  separators_to_lf: [/[\u2028\u2029]/g, () => '\n'],
  casefold: [/\p{Changes_When_Casemapped}/gu, folded],
  stripmark: [/\p{M}/gu, () => ''],
  nlf2lf: [NEWLINE, () => '\n'],
  nlf2ls: [NEWLINE, () => '\u2028'],
  nlf2ps: [NEWLINE, () => '\u2029'],
  pages_to_lf: [/[\v\f]/g, () => '\n'],
  nlf2space: [NEWLINE, () => ' '],
  stripcc: [/(?!\n)\p{Cc}/gu, (found) => (found === '\t' ? ' ' : '')],
};

function mapped(engine: TermEngine, text: string, step: string): string {
  if (step === 'rejectna') {
    if (/\p{Cn}/u.test(text)) throw representationError('unassigned_code_point');
    return text;
  }
  if (Object.hasOwn(STEPS, step)) return replaceEach(engine, text, ...STEPS[step]);
  engine.requireBytes(BYTES_PER_UNIT * text.length);
  if (LONG_RUN_OF_MARKS.test(text)) throw resourceError('combining_marks');
  return text.normalize(step);
}

const tests = new Map<string, RegExp>();

function has(code: number, property: string): boolean {
  if (!tests.has(property)) tests.set(property, new RegExp(`\\p{${property}}`, 'u'));
  return code <= 0x10ffff && (tests.get(property) as RegExp).test(String.fromCodePoint(code));
}

export const BUILTINS: Builtins<TermEngine> = {
  '$unicode_step/3': builtin([asAtom, asText], (engine, step, text, result) =>
    unifyText(engine, result, mapped(engine, text, step), 'atom'),
  ),
  '$unicode_has/2': builtin([asNatural, asAtom], (_engine, code, property) => has(code, property)),
  '$unicode_category/2': builtin([asNatural], (engine, code, category) =>
    engine.unify(category, engine.atom(CATEGORIES.find((name) => has(code, name)) ?? 'Cn')),
  ),
};
