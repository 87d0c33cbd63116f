// The variations of the syntax that flags and options can ask for, and that decide where tokens end and what they are.

export const BACK_QUOTES = ['codes', 'chars', 'string', 'symbol_char'] as const;
export const RATIONAL_SYNTAXES = ['compatibility', 'natural'] as const;

export interface Notation {
  readonly backQuotes: (typeof BACK_QUOTES)[number];
  /** A backslash in quoted text starts an escape. */
  readonly characterEscapes: boolean;
  /** Only `_` starts a variable, and a capital starts an atom. */
  readonly varPrefix: boolean;
  /** `Name(` starts a compound term. */
  readonly variableFunctors: boolean;
  /** `a.b` is one atom. */
  readonly dotsInAtoms: boolean;
  /** If natural, `1/3` is a number, as `1r3` always is. */
  readonly rationalSyntax: (typeof RATIONAL_SYNTAXES)[number];
}

export const USUAL_NOTATION: Notation = {
  backQuotes: 'codes',
  characterEscapes: true,
  varPrefix: false,
  variableFunctors: false,
  dotsInAtoms: false,
  rationalSyntax: 'compatibility',
};
