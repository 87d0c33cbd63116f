// The options and flags of library(pcre), as sets of words: `caseless`, `no_greedy`, `newline_cr`.
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../../core/views.js';
import { asNatural, domainError, existenceError, held, optionsIn, orThrow, typeError, compound } from '../../kit.js';
import { NEWLINES } from './tree.js';

export type CaptureType = 'string' | 'atom' | 'range' | 'term' | 'number';
/** Which predicate asks. The letters of the flags differ. */
export type Use = 'match' | 'split' | 'replace';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const OF_PATTERNS =
  words(`allow_empty_class alt_bsux alt_circumflex anchored auto_capture caseless dollar_endonly dotall
  dupnames endanchored extended extended_more firstline greedy literal match_unset_backref multiline never_ucp ucp`);
const OF_SEARCHES = words('anchored bol empty empty_atstart endanchored eol');
const TRUE_BY_DEFAULT = words('auto_capture bol empty empty_atstart eol greedy');
const UNSUPPORTED = words('dfa_restart dfa_shortest partial_hard partial_soft');
const CHOICES = new Map([
  ['bsr', ['anycrlf', 'unicode']],
  ['capture_type', ['string', 'atom', 'range', 'term']],
  ['compat', []],
  ['newline', [...NEWLINES.keys()]],
]);

const SWITCHES = { i: 'caseless', m: 'multiline', x: 'extended' };
const TYPES = { a: 'atom', r: 'range', t: 'term' };
const LETTERS: Readonly<Record<Use, Record<string, string | undefined>>> = {
  match: { ...SWITCHES, ...TYPES, s: 'dotall' },
  split: { ...SWITCHES, ...TYPES, s: 'string', n: 'number' },
  replace: { ...SWITCHES, ...TYPES, s: 'string', g: 'global' },
};

export class Request {
  /** The words that the program depends on, each with a space after it. */
  ofPattern = '';
  readonly ofSearch = new Set<string>();
  captureType: CaptureType | undefined;
  isGlobal = false;
  /** In characters. */
  start = 0;

  constructor(engine: IoEngine, use: Use, letters: string, options: Cell) {
    // The first of a name counts.
    const seen = new Set<string>();
    for (const letter of letters) {
      const word = LETTERS[use][letter];
      if (word === undefined) throw existenceError('re_flag', letter);
      if (word === 'global') this.isGlobal = true;
      else if (!OF_PATTERNS.has(word)) this.captureType ??= word as CaptureType;
      else if (seen.size < seen.add(word).size) this.ofPattern += `${word} `;
    }
    for (const option of optionsIn(engine, options, 'option')) {
      const name = option.name.replace(/^(bsr|newline)2$/, '$1');
      if (seen.size === seen.add(name).size) continue;
      const choices = CHOICES.get(name);
      if (choices !== undefined) {
        const choice = option.atom();
        if (!choices.includes(choice)) throw typeError('option', compound(option.name, choice));
        if (name === 'capture_type') this.captureType ??= choice as CaptureType;
        else this.ofPattern += `${name}_${choice} `;
      } else if (name === 'start') this.start = orThrow(asNatural(engine, option.value));
      else if (UNSUPPORTED.has(name)) {
        if (option.boolean()) throw domainError('supported_option', compound(name, held(option.value)));
      } else if ((OF_PATTERNS.has(name) || OF_SEARCHES.has(name)) && option.boolean() !== TRUE_BY_DEFAULT.has(name)) {
        const word = TRUE_BY_DEFAULT.has(name) ? `no_${name}` : name;
        if (OF_PATTERNS.has(name)) this.ofPattern += `${word} `;
        if (OF_SEARCHES.has(name)) this.ofSearch.add(word);
      }
    }
  }
}
