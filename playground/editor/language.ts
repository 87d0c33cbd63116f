// Prolog for CodeMirror: colours, comments, brackets and indentation.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
  isInComment: boolean;
  /** Some token of a clause has been read, and not yet its full stop. */
  isInClause: boolean;
  /** The columns of the brackets that are open. */
  brackets: number[];
}

const NUMBER = /^(0'(\\(x?[\da-fA-F]+\\|.)|''|.)|0[xob][\da-fA-F]+|\d[\d_]*(\.\d+)?([eE][+-]?\d+)?)/u;
const QUOTED = /^(['"`])(\\x[\da-fA-F]+\\|\\\d+\\|\\.|(?!\1).)*\1?/;
const VARIABLE = /^[\p{Lu}_][\p{L}\p{N}_]*/u;
const NAME = /^\p{L}[\p{L}\p{N}_]*/u;
const SYMBOLS = /^[-+*/\\^<>=~:.?@#&$]+/;
const CONTROL = new Set([':-', '?-', '-->', '=>', '->', '*->', '\\+', '!', ';']);
const INDENT = 4;

function restOfComment(stream: StringStream, state: State): string {
  state.isInComment = !stream.match(/^.*?\*\//);
  if (state.isInComment) stream.skipToEnd();
  return 'comment';
}

function token(stream: StringStream, state: State): string | null {
  if (state.isInComment) return restOfComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match('/*')) return restOfComment(stream, state);
  if (stream.match(/^%.*/)) return 'comment';
  if (stream.match(/^\.(?=\s|%|$)/)) {
    Object.assign(state, { isInClause: false, brackets: [] });
    return null;
  }
  const isHead = !state.isInClause;
  state.isInClause = true;
  if (stream.match(NUMBER)) return 'number';
  if (stream.match(QUOTED)) return 'string';
  if (stream.match(VARIABLE)) return 'variableName';
  if (stream.match(NAME)) return isHead ? 'heading' : stream.peek() === '(' ? 'propertyName' : null;
  if (!stream.match(SYMBOLS)) stream.next();
  const text = stream.current();
  if ('([{'.includes(text)) state.brackets.push(stream.column());
  if (')]}'.includes(text)) state.brackets.pop();
  return CONTROL.has(text) ? 'keyword' : null;
}

function indent({ isInComment, isInClause, brackets }: State, textAfter: string): number | null {
  if (isInComment) return null;
  const open = brackets.at(-1);
  if (open === undefined) return isInClause ? INDENT : 0;
  return /^([;)\]}]|\*?->)/.test(textAfter) ? open : open + INDENT;
}

export const prolog: Extension = [
  StreamLanguage.define<State>({
    name: 'prolog',
    startState: () => ({ isInComment: false, isInClause: false, brackets: [] }),
    token,
    indent,
    languageData: { commentTokens: { line: '%' }, indentOnInput: /^\s*([;)\]}]|\*?->)$/ },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: 'pl-comment' },
      { tag: [tags.number, tags.string], class: 'pl-constant' },
      { tag: tags.variableName, class: 'pl-variable' },
      { tag: tags.heading, class: 'pl-head' },
      { tag: tags.propertyName, class: 'pl-functor' },
      { tag: tags.keyword, class: 'pl-control' },
    ]),
  ),
];
