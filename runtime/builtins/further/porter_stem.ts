// The primitives of library(porter_stem). The stemmer is Porter's of 1980, with his later rules for `bli` and `logi`.
import type { TermEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asText, builtin, unifyText } from '../kit.js';
import { replaceEach } from './common/text.js';

const BYTES_PER_LETTER = 32;

type Rule = readonly [suffix: string, replacement: string];

const rules = (text: string): Rule[] => text.split(/\s+/).map((rule) => [...rule.split('>'), ''] as unknown as Rule);

const DOUBLE_SUFFIXES = rules(`ational>ate tional>tion enci>ence anci>ance izer>ize bli>ble alli>al entli>ent eli>e
  ousli>ous ization>ize ation>ate ator>ate alism>al iveness>ive fulness>ful ousness>ous aliti>al iviti>ive biliti>ble
  logi>log`);
const DERIVING_SUFFIXES = rules('icate>ic ative alize>al iciti>ic ical>ic ful ness');
const LAST_SUFFIXES = rules('al ance ence er ic able ible ant ement ment ent sion>s tion>t ou ism ate iti ous ive ize');
const PLURALS = rules('sses>ss ies>i ss>ss s');
const SPELLED_OUT: Readonly<Record<string, string>> = { Æ: 'AE', æ: 'ae', Ð: 'D', ð: 'd', ß: 'ss' };

/** The word's shape, with `v` for each vowel and `c` for each consonant. */
function shapeOf(word: string): string {
  let last = 'v';
  return Array.from(
    word,
    (letter) => (last = 'aeiou'.includes(letter) || (letter === 'y' && last === 'c') ? 'v' : 'c'),
  ).join('');
}

/** How often a consonant follows a vowel, up to two. */
const measureOf = (word: string): number => shapeOf(word).split('vc', 3).length - 1;
const endsShort = (word: string): boolean => shapeOf(word).endsWith('cvc') && !'wxy'.includes(word.slice(-1));

/** Only the first rule that fits is tried. */
function rewritten(word: string, table: readonly Rule[], leastMeasure: number): string {
  const [suffix, replacement] = table.find(([ending]) => word.endsWith(ending)) ?? [];
  if (suffix === undefined) return word;
  const kept = word.slice(0, -suffix.length);
  return measureOf(table === LAST_SUFFIXES ? kept + replacement : kept) >= leastMeasure ? kept + replacement : word;
}

function withoutTense(word: string): string {
  if (word.endsWith('eed')) return rewritten(word, [['eed', 'ee']], 1);
  const stem = word.replace(/(ed|ing)$/, '');
  if (stem === word || !shapeOf(stem).includes('v')) return word;
  if (/(at|bl|iz)$/.test(stem)) return `${stem}e`;
  if (stem.at(-1) === stem.at(-2) && shapeOf(stem).endsWith('c')) return /[lsz]$/.test(stem) ? stem : stem.slice(0, -1);
  return measureOf(stem) === 1 && endsShort(stem) ? `${stem}e` : stem;
}

function stemOf(word: string): string {
  if (word.length <= 2) return word;
  word = withoutTense(rewritten(word, PLURALS, 0));
  if (word.endsWith('y') && shapeOf(word.slice(0, -1)).includes('v')) word = `${word.slice(0, -1)}i`;
  word = rewritten(rewritten(rewritten(word, DOUBLE_SUFFIXES, 1), DERIVING_SUFFIXES, 1), LAST_SUFFIXES, 2);
  if (word.endsWith('e')) word = rewritten(word, [['e', '']], endsShort(word.slice(0, -1)) ? 2 : 1);
  return word.endsWith('ll') && measureOf(word) > 1 ? word.slice(0, -1) : word;
}

const unaccented = (engine: TermEngine, text: string): string =>
  replaceEach(engine, text, /[\xc0-\xff]/g, (letter) => SPELLED_OUT[letter] ?? letter.normalize('NFD')[0]);

export const BUILTINS: Builtins<TermEngine> = {
  '$porter_stem/2': builtin([asText], (engine, word, stem) => {
    engine.requireBytes(BYTES_PER_LETTER * word.length);
    return unifyText(engine, stem, stemOf(unaccented(engine, word.toLowerCase())), 'atom');
  }),
  '$unaccented/2': builtin([asText], (engine, text, plain) =>
    unifyText(engine, plain, unaccented(engine, text), 'atom'),
  ),
};
