// Any text as LaTeX in ASCII, for the typewriter font, with no package but amssymb.

const MATHS =
  '¬lnot ∧land ∨lor →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⊃supset ≡equiv ' +
  '∀forall ∃exists ⊨models ⊢vdash ⊤top ⊥bot □square ≐doteq ≠neq ≤leq ≥geq ↦mapsto ↑uparrow ∪cup ∩cap ∈in ∉notin ' +
  '⊂subset ⊆subseteq ∅emptyset ∘circ ·cdot ⋅cdot •bullet ×times ⊕oplus ∞infty …ldots ′prime ' +
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma ςvarsigma ' +
  'τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const LETTERS = 'ßss æae ÆAE œoe ŒOE øo ØO ıi';
/** The accents that the typewriter font has, by their combining marks. */
const ACCENTS = '\u0300` \u0301\' \u0302^ \u0303~ \u0304= \u0306u \u0308" \u030ar \u030cv \u0327c';

function macroIn(table: string, char: string): string | undefined {
  return table
    .split(' ')
    .find((entry) => entry[0] === char)
    ?.slice(1);
}

function latexChar(char: string): string {
  if (char === ' ') return '\\ ';
  // The font has the upright quote and the backquote at these places, where they form no ligature.
  if (char === "'") return '\\symbol{13}';
  if (char === '`') return '\\symbol{18}';
  const code = char.codePointAt(0) as number;
  if (code > 32 && code < 127) return `\\symbol{${code}}`;
  if (/[₀-₉]/.test(char)) return `\\ensuremath{{}_${code - 0x2080}}`;
  const [symbol, letter] = [macroIn(MATHS, char), macroIn(LETTERS, char)];
  if (symbol !== undefined) return `\\ensuremath{\\${symbol}}`;
  if (letter !== undefined) return `{\\${letter}}`;
  const [, base, mark] = /^([a-z])(\p{M})$/iu.exec(char.normalize('NFD')) ?? [];
  const accent = macroIn(ACCENTS, mark);
  if (accent !== undefined) return `{\\${accent}{${base}}}`;
  return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
}

/** A character that pdflatex has no glyph for is shown by its code. */
export function latexText(text: string): string {
  return text.normalize('NFC').replace(/[^ -~]|[\\{}$&#^_%~'`]|(?<= ) /gu, latexChar);
}
