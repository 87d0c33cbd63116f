// The primitives of library(pcre).
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asText, builtin, orThrow } from '../kit.js';
import { asStrictText, pacer, TextBuilder } from './common/text.js';
import { MATCH_LIMIT } from './pcre/matcher.js';
import { MAX_NESTING } from './pcre/parser.js';
import { HANDLE, Regexes, Search } from './pcre/search.js';

const BYTES_PER_PIECE = 48;
const REFERENCE = /\$\$|\\\\|[$\\](?:\{(\w+)\}|(\d+|[a-zA-Z]\w*))/g;

/** Text, or the key of a capture. */
type Piece = string | { key: string | number };

function templateOf(engine: IoEngine, text: string): Piece[] {
  if (!/[$\\]/.test(text)) return [text];
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: whole, 1: braced, 2: key = braced, index } of text.matchAll(REFERENCE)) {
    engine.requireBytes(BYTES_PER_PIECE * pieces.length);
    pieces.push(
      text.slice(end, index),
      key === undefined ? whole[0] : { key: /^\d{1,9}$/.test(key) ? Number(key) : key },
    );
    end = index + whole.length;
  }
  return [...pieces, text.slice(end)];
}

/** `pieces(List, Unread, Type)`, which the library joins; or `missing(Key, Pairs)`. */
function replaced(engine: IoEngine, search: Search, template: readonly Piece[]): Cell {
  const { text, captures, captureType, request } = search;
  const parts: Cell[] = [];
  let result = new TextBuilder(engine);
  let end = 0;
  while (search.next()) {
    result.add(text.slice(end, search.start(0)));
    end = search.end(0);
    for (const piece of template) {
      if (typeof piece === 'string') {
        result.add(piece);
        continue;
      }
      const { key } = piece;
      const group = search.groupOf(key);
      if (group < 0)
        return engine.compound('missing', [
          typeof key === 'string' ? engine.atom(key) : engine.integer(key),
          search.pairs('range'),
        ]);
      if (captures[group].type !== 'term' || !search.isSet(group)) result.add(search.captured(group));
      else {
        parts.push(engine.string(result.text), search.value(group, 'term'));
        result = new TextBuilder(engine);
      }
    }
    if (!request.isGlobal) break;
  }
  result.add(text.slice(end));
  parts.push(engine.string(result.text));
  return engine.compound('pieces', [engine.list(parts), search.takeUnread(), engine.atom(captureType)]);
}

export const BUILTINS: Builtins<IoEngine> = {
  '$re_match/3': (engine, regex, text, options) => new Search(engine, 'match', regex, text, options).next(),

  '$re_first/5': (engine, regex, text, options, pairs, unread) => {
    const search = new Search(engine, 'match', regex, text, options);
    return search.next() && engine.unify(pairs, search.pairs()) && engine.unify(unread, search.takeUnread());
  },

  // A list of Pairs-Unread.
  '$re_all/4': (engine, regex, text, options, matches) => {
    const search = new Search(engine, 'match', regex, text, options);
    const found: Cell[] = [];
    for (const pace = pacer(engine); search.next(); pace())
      found.push(engine.compound('-', [search.pairs(), search.takeUnread()]));
    return engine.unify(matches, engine.list(found));
  },

  '$re_split/5': (engine, regex, subject, options, splits, type) => {
    const search = new Search(engine, 'split', regex, subject, options);
    const { text, captureType } = search;
    const isAtom = captureType === 'atom' || captureType === 'number';
    const parts: Cell[] = [];
    const add = (part: string): number => parts.push(isAtom ? engine.computedAtom(part) : engine.string(part));
    let end = 0;
    for (const pace = pacer(engine); search.next(); pace(), end = search.end(0)) {
      engine.requireBytes(BYTES_PER_PIECE * parts.length);
      add(text.slice(end, search.start(0)));
      add(search.captured(0));
    }
    add(text.slice(end));
    return engine.unify(splits, engine.list(parts)) && engine.unify(type, engine.atom(captureType));
  },

  '$re_replace/5': (engine, regex, template, text, options, outcome) => {
    const search = new Search(engine, 'replace', regex, text, options);
    return engine.unify(outcome, replaced(engine, search, templateOf(engine, orThrow(asText(engine, template)))));
  },

  // The handle has all that is needed to compile the pattern again, so nothing has to be freed.
  '$re_compile/3': builtin([asStrictText], (engine: IoEngine, source, handle, options) => {
    const regexes = engine.state(Regexes);
    const { ofPattern, captureType = 'string' } = regexes.request('match', '', options);
    regexes.get(source, ofPattern);
    const parts = [engine.string(source), engine.atom(ofPattern), engine.atom(captureType)];
    return engine.unify(handle, engine.compound(HANDLE, parts));
  }),

  '$re_flush/0': (engine) => (engine.state(Regexes).flush(), true),

  '$re_limits/2': (engine, retries, nesting) =>
    engine.unify(retries, engine.integer(MATCH_LIMIT)) && engine.unify(nesting, engine.integer(MAX_NESTING)),
};
