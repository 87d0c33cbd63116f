// The keys in `Tag{Key: Value, ...}`.

import { isKey, type Key } from '../../vm/code/dict.js';
import { compound, EMPTY_LIST, type Term } from '../../vm/code/term.js';
import { expected } from './diagnosis.js';
import { Token, type Lexer } from './lexer.js';
import { negate } from './number-scanner.js';
import type { SubtermPositions } from './positions.js';
import { Fault } from './syntax-error.js';

const KEY = 'a key of the dict, which is an atom or a small integer';

/** Leaves its last token as the current one. */
function keyToken(lexer: Lexer): Term {
  const { token, name } = lexer;
  if (token === Token.Number) return lexer.number;
  if (token === Token.Name && name === '-') {
    const ahead = lexer.restartedAt(lexer.end);
    if (ahead.token === Token.Number && !ahead.followsLayout()) return (lexer.advance(), negate(lexer.number));
  }
  if (token <= Token.QuotedName) return name;
  if (token === Token.OpenList && lexer.advance() === Token.CloseList) return EMPTY_LIST;
  if (token === Token.OpenCurly && lexer.advance() === Token.CloseCurly) return '{}';
  throw expected(lexer, 'key_expected', KEY);
}

/** Reads a key that is not among the `earlier` ones, and the colon after it. */
export function readKey(lexer: Lexer, earlier: ReadonlyMap<Key, Term>, positions?: SubtermPositions): Key {
  const { start } = lexer;
  const key = keyToken(lexer);
  if (!isKey(key)) throw expected(lexer, 'key_domain', KEY);
  if (earlier.has(key)) throw new Fault(compound('duplicate_key', key), 'the dict has this key already', start);
  positions?.leaf(start, lexer.end);
  if (lexer.advance() !== Token.Name || lexer.name !== ':')
    throw expected(lexer, 'colon_expected', '`:` after the key of a dict');
  positions?.mark(lexer.start, lexer.end);
  lexer.advance();
  return key;
}
