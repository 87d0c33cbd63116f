// The primitives of library(uri) and library(url), after RFC 3986.
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asText, builtin, decode, encodable, encode, encodingNamed, syntaxError, unifyText } from '../kit.js';
import type { Encoding } from '../../streams/encoding.js';
import { pacer, replaceEach } from './common/text.js';

const BYTES_PER_SEGMENT = 40;
const PARTS = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?/;
/** The escapes of one character in UTF-8, or else of one byte. */
const ESCAPE = /%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}|%[\da-f]{2}/gi;

/** The marks that each part has unescaped, besides letters, digits and `-._~`. */
const PLAIN = {
  query_value: "!$'()*,/?@",
  fragment: "!$&'()*+,/:;=?@",
  path: "!$&'()*+,/;=@",
  segment: "!$&'()*+,;=@",
  authority: "!$&'()*+,:;=@\\[\\]",
  form: '',
  url_path: "!$&'()*+,/:;=@",
};
type Part = keyof typeof PLAIN;

const unsafePatterns = new Map<string, RegExp>();

/** An IRI keeps what is not ASCII, and percent signs. */
function unsafeIn(part: Part, isIri: boolean): RegExp {
  const plain = PLAIN[part] + (isIri ? '%\\x80-\\u{10ffff}' : '');
  if (!unsafePatterns.has(plain)) unsafePatterns.set(plain, new RegExp(`[^\\w.~\\-${plain}]`, 'gu'));
  return unsafePatterns.get(plain) as RegExp;
}

function escaped(
  engine: IoEngine,
  text: string,
  unsafe: RegExp,
  encoding: Encoding = 'utf8',
  isSmall: boolean = false,
): string {
  const escape = (byte: number): string => `%${(256 + byte).toString(16).slice(1)}`;
  return replaceEach(engine, text, unsafe, (character) => {
    const escapes =
      character < '\x80'
        ? escape(character.charCodeAt(0))
        : Array.from(encode(encodable(character, encoding, 'error'), encoding), escape).join('');
    return isSmall ? escapes : escapes.toUpperCase();
  });
}

/** A byte that is no part of a character is taken as Latin-1. */
function unescaped(engine: IoEngine, text: string): string {
  return replaceEach(engine, text, ESCAPE, (escapes) =>
    escapes.length === 3
      ? String.fromCharCode(parseInt(escapes.slice(1), 16))
      : decode(
          Uint8Array.from(escapes.slice(1).split('%'), (digits) => parseInt(digits, 16)),
          'utf8',
        ),
  );
}

const formValue = (engine: IoEngine, text: string): string =>
  unescaped(
    engine,
    replaceEach(engine, text, /\+/g, () => ' '),
  );

type Uri = [scheme: string | undefined, authority: string | undefined, path: string, query?: string, fragment?: string];

const partsOf = (text: string): Uri => (PARTS.exec(text) as RegExpExecArray).slice(1) as Uri;

function joined([scheme, authority, path, query, fragment]: Uri): string {
  const marked = (mark: string, part: string | undefined): string => (part === undefined ? '' : mark + part);
  return (
    (scheme === undefined ? '' : `${scheme}:`) +
    marked('//', authority) +
    path +
    marked('?', query) +
    marked('#', fragment)
  );
}

function withoutDots(engine: IoEngine, path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  engine.requireBytes(BYTES_PER_SEGMENT * path.length);
  const kept: string[] = [];
  const segments = path.replace(/^(\.\.?\/)+/, '').split('/');
  segments.forEach((segment, i) => {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(i === 0 ? segment : `/${segment}`);
    else if (i > 0 && i === segments.length - 1) kept.push('/');
  });
  return kept.join('');
}

function resolved(engine: IoEngine, [scheme, authority, path, query, fragment]: Uri, base: Uri): Uri {
  if (scheme === undefined && authority === undefined) {
    authority = base[1];
    if (path === '') return [base[0], authority, base[2], query ?? base[3], fragment];
    const directory = authority !== undefined && base[2] === '' ? '/' : base[2].slice(0, base[2].lastIndexOf('/') + 1);
    if (!path.startsWith('/')) path = directory + path;
  }
  return [scheme ?? base[0], authority, withoutDots(engine, path), query, fragment];
}

/** `form` is `uri`, `iri`, or `unchanged` for an IRI whose escapes stay. */
function recoded(engine: IoEngine, [scheme, authority, path, query, fragment]: Uri, form: string): Uri {
  const recode = (text: string, part: Part): string =>
    escaped(engine, form === 'unchanged' ? text : unescaped(engine, text), unsafeIn(part, form !== 'uri'));
  return [
    scheme?.toLowerCase(),
    authority && recode(authority.toLowerCase(), 'authority'),
    recode(path, 'path'),
    query && replaceEach(engine, query, /[^&;=]+/g, (value) => recode(value, 'query_value')),
    fragment && recode(fragment, 'query_value'),
  ];
}

function queryPairs(engine: IoEngine, query: string): Cell[] {
  const pairs: Cell[] = [];
  const separator = /[&;]|$/g;
  for (let at = 0, pace = pacer(engine); at < query.length; pace()) {
    const sign = query.indexOf('=', at);
    if (sign < 0) throw syntaxError('illegal_uri_query');
    separator.lastIndex = sign;
    const end = (separator.exec(query) as RegExpExecArray).index;
    const texts = [query.slice(at, sign), query.slice(sign + 1, end)];
    pairs.push(
      engine.compound(
        '=',
        texts.map((text) => engine.computedAtom(formValue(engine, text))),
      ),
    );
    at = end + 1;
  }
  return pairs;
}

const atomsOf = (engine: IoEngine, parts: readonly (string | undefined)[]): Cell[] =>
  parts.map((part) => (part === undefined ? engine.variable() : engine.computedAtom(part)));
const unifyAtom = (engine: IoEngine, target: Cell, text: string): boolean => unifyText(engine, target, text, 'atom');

export const BUILTINS: Builtins<IoEngine> = {
  '$uri_parts/2': builtin([asText], (engine: IoEngine, text, parts) =>
    engine.unify(parts, engine.compound('uri_components', atomsOf(engine, partsOf(text)))),
  ),

  '$uri_authority/2': builtin([asText], (engine: IoEngine, text, parts) => {
    const [, user, password, address, host = address, port] =
      /^(?:([^:@]*)(?::([^@]*))?@)?(?:\[([^\]]*)\]|([^:]*))(?::([^]*))?$/.exec(text) as RegExpExecArray;
    const cells = atomsOf(engine, [user, password, host, port]);
    if (/^\d{0,15}$/.test(port)) cells[3] = engine.integer(Number(port));
    return engine.unify(parts, engine.compound('uri_authority', cells));
  }),

  '$uri_is_global/1': builtin([asText], (_engine, text) => /^[a-z][a-z\d+.-]+:/i.test(text)),

  '$uri_resolve/3': builtin([asText, asText], (engine: IoEngine, text, base, result) =>
    unifyAtom(engine, result, joined(resolved(engine, partsOf(text), partsOf(base)))),
  ),

  '$uri_normal/3': builtin([asText, asAtom], (engine: IoEngine, text, form, result) => {
    const [scheme, authority, path, ...rest] = recoded(engine, partsOf(text), form);
    return unifyAtom(engine, result, joined([scheme, authority, withoutDots(engine, path), ...rest]));
  }),

  '$uri_recoded/3': builtin([asText, asAtom], (engine: IoEngine, text, form, result) =>
    unifyAtom(engine, result, joined(recoded(engine, partsOf(text), form))),
  ),

  '$uri_query/2': builtin([asText], (engine: IoEngine, text, pairs) =>
    engine.unify(pairs, engine.list(queryPairs(engine, text))),
  ),

  '$uri_escaped/3': builtin([asAtom, asText], (engine: IoEngine, part, text, result) =>
    unifyAtom(engine, result, escaped(engine, text, unsafeIn(part as Part, false))),
  ),

  // With small hexadecimal letters.
  '$url_escaped/4': builtin([asAtom, asAtom, asText], (engine: IoEngine, part, name, text, result) =>
    unifyAtom(engine, result, escaped(engine, text, unsafeIn(part as Part, false), encodingNamed(name), true)),
  ),

  '$uri_unescaped/3': builtin([asAtom, asText], (engine: IoEngine, part, text, result) =>
    unifyAtom(engine, result, (part === 'query_value' ? formValue : unescaped)(engine, text)),
  ),
};
