// Format strings, parsed once and remembered.

export interface Directive {
  /** The text before it. */
  readonly before: string;
  /** Empty for the text at the end, and NUL if the end cuts the directive short. */
  readonly letter: string;
  /** `*` takes it from the arguments. */
  readonly count: number | '*' | undefined;
}

/** A colon asks for the digit groups of the locale, and the one locale here has none. */
const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?:?(.|$)/gsu;
const MAX_REMEMBERED = 512;
const MAX_REMEMBERED_LENGTH = 1024;

const remembered = new Map<string, readonly Directive[]>();

function parse(text: string): Directive[] {
  const directives: Directive[] = [];
  let end = 0;
  for (const match of text.matchAll(DIRECTIVE)) {
    const [whole, digits, star, character, letter] = match;
    const count = digits !== undefined ? Number(digits) : star !== undefined ? '*' : character?.codePointAt(0);
    directives.push({ before: text.slice(end, match.index), letter: letter || '\0', count });
    end = match.index + whole.length;
  }
  if (end < text.length) directives.push({ before: text.slice(end), letter: '', count: undefined });
  return directives;
}

export function directivesOf(text: string): readonly Directive[] {
  let directives = remembered.get(text);
  if (directives === undefined) {
    directives = parse(text);
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    if (text.length <= MAX_REMEMBERED_LENGTH) remembered.set(text, directives);
  }
  return directives;
}
