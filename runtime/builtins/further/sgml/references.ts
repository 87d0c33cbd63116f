// References to characters and entities, and the bound on how far entities may expand.
import type { TermEngine } from '../../../core/views.js';
import { compound, Fault, Variable } from '../../kit.js';
import { pacer, TextBuilder } from '../common/text.js';

/** Those of XML 1.0, fifth edition. Half of a pair of units stands for what lies beyond them. */
const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd';
const NAME_REST = `\\u0300-\\u036f${NAME_START}\\-.\\d\\xb7\\u203f\\u2040`;
export const NAME = `[${NAME_START}][${NAME_REST}]*`;
export const STARTS_NAME = new RegExp(`[${NAME_START}]`);
export const IN_NAME = new RegExp(`[${NAME_REST}]`);
/** It matches at any ampersand. */
export const REFERENCE = new RegExp(`&(?:(#\\w+|${NAME})(;?))?`, 'y');

export const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', apos: "'", quot: '"' }));

const FREE_EXPANSION = 1 << 22;
const EXPANSION_PER_CHARACTER = 20;
const COST_OF_ENTITY = 32;
const MAX_ENTITY_DEPTH = 64;

export const tooMuch = (resource: string, why: string): Fault =>
  new Fault(compound('resource_error', resource), compound('context', new Variable(), why));

/** Of `#65` or `#x41`. */
export function characterOf(reference: string): string | undefined {
  const code = /^#(\d+|x[\da-f]+)$/i.test(reference) ? Number(`0${reference.slice(1)}`) : 0;
  return code > 0 && code <= 0x10ffff && code >> 11 !== 0x1b ? String.fromCodePoint(code) : undefined;
}

/** What a reference stands for. `isMarkup` says that it may have more. */
export type Expansion = { text: string; isMarkup: boolean };

export class Budget {
  readonly pace: () => void;
  private left = FREE_EXPANSION;

  constructor(private readonly engine: TermEngine) {
    this.pace = pacer(engine);
  }

  /** For so many characters of the document itself. */
  earn(length: number): void {
    this.left += EXPANSION_PER_CHARACTER * length;
  }

  spend(text: string, depth: number): void {
    this.pace();
    if (depth >= MAX_ENTITY_DEPTH)
      throw tooMuch('entity_expansions', `entities are nested over ${MAX_ENTITY_DEPTH} deep, or refer to themselves`);
    if ((this.left -= COST_OF_ENTITY + text.length) < 0)
      throw tooMuch('entity_expansions', 'entities expand to far more than the size of the document');
  }

  /** Replaces each match of a global pattern. It recurses no deeper than entities may nest. */
  expand(text: string, pattern: RegExp, meaning: (match: RegExpExecArray) => Expansion): string {
    const result = new TextBuilder(this.engine);
    const add = (part: string, depth: number): void => {
      let end = 0;
      for (let match; (pattern.lastIndex = end), (match = pattern.exec(part)); end = match.index + match[0].length) {
        result.add(part.slice(end, match.index));
        const { text: inner, isMarkup } = meaning(match);
        if (inner.length > match[0].length || isMarkup) this.spend(inner, depth);
        if (isMarkup) add(inner, depth + 1);
        else result.add(inner);
      }
      result.add(part.slice(end));
    };
    add(text, 0);
    return result.text;
  }
}
