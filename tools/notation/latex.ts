// What the readers of terms and of formulas both skip or unwrap in LaTeX. The patterns are sticky.

/** Spacing, the marks around mathematics but for `$`, and the sizes of brackets. */
export const LATEX_LAYOUT =
  /\\[,;:! ()[\]]|\\(?:begin|end)\{[a-z*]+\}|\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z])/y;

/** As in `\mathit{nil}`. The name is the first group, and may have backslashes, as in `\text{is\_a}`. */
export const NAME_IN_FONT =
  /\\(?:math(?:it|rm|sf|tt|bf|cal)?|text(?:it|rm|sf|tt|bf|sc)?|operatorname)\{ *([\p{L}\p{N}_\\]+) *\}/uy;
