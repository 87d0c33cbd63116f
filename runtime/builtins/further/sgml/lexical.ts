// The primitives on names, quoted text and numbers.
import type { Float } from '../../../../vm/code/term.js';
import type { IoEngine } from '../../../core/views.js';
import type { Builtins } from '../../../terms/arguments.js';
import { asAtom, asNatural, asText, builtin } from '../../kit.js';
import { replaceEach } from '../common/text.js';
import { htmlEntities } from './html.js';
import { IN_NAME, NAME, STARTS_NAME } from './references.js';

const WHOLE_NAME = new RegExp(`^${NAME}$`);
const ESCAPES = new Map(Object.entries({ '<': 'lt', '>': 'gt', '&': 'amp', '"': 'quot' }));
const CLASSES: Readonly<Record<string, RegExp>> = {
  basechar: /(?![\xaa\xb5\xba]|\p{Ideographic})[\p{Ll}\p{Lu}\p{Lo}\p{Lt}\p{Nl}]/u,
  combining_char: /\p{M}/u,
  digit: /\p{Nd}/u,
  extender: /\p{Extender}/u,
  ideographic: /[\u4e00-\u9fa5\u3007\u3021-\u3029]/,
};

const patterns = new Map<string, RegExp>();
let htmlNames: Map<string, string> | undefined;

function unsafe(marks: string, most: number): RegExp {
  const source = `[${marks}]|[^\\0-\\u{${most.toString(16)}}]`;
  if (!patterns.has(source)) patterns.set(source, new RegExp(source, 'gu'));
  return patterns.get(source) as RegExp;
}

export const LEXICAL: Builtins<IoEngine> = {
  // Escapes some marks, and all above a code: in the style `html` by name, and else by a number, which may be `decimal`.
  '$xml_escaped/5': builtin([asText, asAtom, asNatural], (engine: IoEngine, text, marks, most, style, result) => {
    const names =
      engine.text(style) === 'html'
        ? (htmlNames ??= new Map(Array.from(htmlEntities(), ([name, each]) => [each, name])))
        : undefined;
    const isDecimal = engine.text(style) === 'decimal';
    const numbered = (code: number): string => (isDecimal ? `#${code}` : `#x${code.toString(16).toUpperCase()}`);
    const escape = (each: string): string =>
      `&${ESCAPES.get(each) ?? names?.get(each) ?? numbered(each.codePointAt(0) as number)};`;
    return engine.unify(result, engine.string(replaceEach(engine, text, unsafe(marks, most), escape)));
  }),

  '$xml_name/2': builtin(
    [asText, asNatural],
    (_engine, text, most) => WHOLE_NAME.test(text) && text.search(unsafe('', most)) < 0,
  ),

  '$xml_class/2': builtin(
    [asAtom, asNatural],
    (_engine, name, code) => code <= 0xffff && CLASSES[name].test(String.fromCharCode(code)),
  ),

  '$iri_parts/3': builtin([asText], (engine: IoEngine, iri, space, local) => {
    let start = iri.length;
    for (let at = start - 1; at >= 0 && iri[at] !== ':' && IN_NAME.test(iri[at]); at--)
      if (STARTS_NAME.test(iri[at])) start = at;
    return engine.unify(space, engine.atom(iri.slice(0, start))) && engine.unify(local, engine.atom(iri.slice(start)));
  }),

  '$xsd_float/2': (engine, cell, result) => {
    const { value } = engine.numberOf(cell) as Float;
    const digits = value.toExponential().replace(/(\.\d+)?e\+?/, (_, fraction = '.0') => `${fraction}E`);
    return engine.unify(result, engine.string(Object.is(value, -0) ? `-${digits}` : digits.replace('Infinity', 'INF')));
  },

  // A float, or the digits of an integer as a string.
  '$xsd_number/2': builtin([asText], (engine: IoEngine, text, result) => {
    if (/^[-+]?\d+$/.test(text)) return engine.unify(result, engine.string(text.replace('+', '')));
    if (!/^(?:[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|INF)|NaN)$/.test(text)) return false;
    return engine.unify(result, engine.float(Number(text.replace('INF', 'Infinity'))));
  }),
};
