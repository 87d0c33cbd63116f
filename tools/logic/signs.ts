/** The ways in which courses spell each sign. */

export type Connective = 'and' | 'or' | 'implies' | 'iff' | 'xor';
/** The signs that answers are written with. */
export type Sign = Connective | 'not' | 'all' | 'exists' | 'true' | 'false' | 'entails' | 'unequal' | 'box' | '{' | '}';
export type Mark = Sign | 'if' | 'equal' | 'nothing' | '(' | ')' | '[' | ']' | ',' | ';' | '.' | ':';
export type Alphabet = 'unicode' | 'ascii' | 'latex';

const SPELLINGS: Record<Mark, string> = {
  not: '¬ ￢ ∼ − ~ ! - not \\neg \\lnot \\sim \\overline \\bar',
  and: '∧ ⋀ & && /\\ ^ and \\land \\wedge \\&',
  or: '∨ ⋁ | || \\/ or \\lor \\vee',
  implies:
    '→ ⊃ ⇒ ⟶ ⟹ -> => --> ==> implies \\to \\rightarrow \\Rightarrow \\longrightarrow \\Longrightarrow \\supset \\implies',
  if: '← ⇐ ⟵ ⟸ <- <= \\leftarrow \\Leftarrow \\gets \\impliedby',
  iff: '↔ ≡ ⇔ ⟷ ⟺ <-> <=> <--> <==> iff \\leftrightarrow \\Leftrightarrow \\longleftrightarrow \\Longleftrightarrow \\equiv \\iff',
  xor: '⊕ ⊻ ↮ <~> xor \\oplus \\veebar',
  all: '∀ forall \\forall',
  exists: '∃ exists \\exists',
  true: '⊤ true True $true \\top',
  false: '⊥ ⟂ false False $false \\bot \\perp',
  entails: '⊨ ⊧ ⊢ ∴ |= |- \\models \\vDash \\vdash \\therefore',
  equal: '= ≐ ≈ \\doteq \\approx',
  unequal: '≠ != \\= \\neq \\ne \\not=',
  box: '□ ◻ ☐ ▢ ⬜ [] \\Box \\square',
  nothing: '∅ \\emptyset \\varnothing',
  '{': '{ \\{ \\lbrace',
  '}': '} \\} \\rbrace',
  '(': '(',
  ')': ')',
  '[': '[ \\lbrack',
  ']': '] \\rbrack',
  ',': ',',
  ';': ';',
  '.': '.',
  ':': ': \\colon',
};

export const MARKS: ReadonlyMap<string, Mark> = new Map(
  Object.entries(SPELLINGS).flatMap(([mark, all]) => all.split(' ').map((spelling) => [spelling, mark as Mark])),
);

const COLUMNS: Record<Sign, [unicode: string, ascii: string, latex: string]> = {
  not: ['¬', '~', '\\neg'],
  and: ['∧', '&', '\\land'],
  or: ['∨', '|', '\\lor'],
  implies: ['→', '->', '\\to'],
  iff: ['↔', '<->', '\\leftrightarrow'],
  xor: ['⊕', 'xor', '\\oplus'],
  all: ['∀', 'forall', '\\forall'],
  exists: ['∃', 'exists', '\\exists'],
  true: ['⊤', 'true', '\\top'],
  false: ['⊥', 'false', '\\bot'],
  entails: ['⊨', '|=', '\\models'],
  unequal: ['≠', '!=', '\\neq'],
  box: ['□', '□', '\\Box'],
  '{': ['{', '{', '\\{'],
  '}': ['}', '}', '\\}'],
};

/** For the signs that an answer needs and the input did not have. */
export function defaultSigns(alphabet: Alphabet): Record<Sign, string> {
  const column = ['unicode', 'ascii', 'latex'].indexOf(alphabet);
  const entries = Object.entries(COLUMNS).map(([sign, spellings]) => [sign, spellings[column]]);
  return Object.fromEntries(entries) as Record<Sign, string>;
}

const GREEK_NAMES =
  'alpha α beta β gamma γ delta δ theta θ rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Phi Φ Psi Ψ';

/** From a macro to its letter. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  [...GREEK_NAMES.matchAll(/(\w+) (.)/g)].map(([, name, letter]) => [`\\${name}`, letter]),
);
