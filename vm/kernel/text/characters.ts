// The characters that the kernel's reader, writer and text primitives know by name.

// prettier-ignore
export const enum Char {
  /** What lies beyond a text. */
  None = -1,
  Backspace = 8, Tab, Newline, Return = 13, Escape = 27, Space = 32, Bang, DoubleQuote, Hash, Percent = 37, Quote = 39,
  Open, Close, Star, Plus, Comma, Minus, Dot, Slash, Zero, Colon = 58, Semicolon, At = 64, UpperA, UpperD = 68,
  UpperN = 78, UpperR = 82, UpperW = 87, OpenList = 91, Backslash, CloseList, Caret, Underscore, BackQuote, A, C = 99, D,
  E, F, I = 105, N = 110, P = 112, Q, R, S, T, W = 119, OpenCurly = 123, Bar, CloseCurly, Tilde, Delete,
}

export const LETTERS: i32 = 26;
