// Format strings, parsed once and remembered.
import { compound } from '../../../vm/code/term.js';
import { Fault } from '../../../vm/errors.js';

export interface Directive {
  /** The text before it. */
  readonly before: string;
  /** Empty for the text at the end. */
  readonly letter: string;
  /** `*` takes it from the arguments. */
  readonly count: number | '*' | undefined;
  readonly hasColon: boolean;
}

export const formatError = (message: string): Fault => new Fault(compound('format', message));

const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?(:?)(.|$)/gsu;
const MAX_REMEMBERED = 512;
const MAX_REMEMBERED_LENGTH = 1024;

const remembered = new Map<string, readonly Directive[]>();

function parse(text: string): Directive[] {
  const directives: Directive[] = [];
  let end = 0;
  for (const { 0: whole, 1: digits, 2: star, 3: character, 4: colon, 5: letter, index } of text.matchAll(DIRECTIVE)) {
    const count = digits !== undefined ? Number(digits) : star !== undefined ? '*' : character?.codePointAt(0);
    directives.push({ before: text.slice(end, index), letter: letter || TRUNCATED, count, hasColon: colon !== '' });
    end = index + whole.length;
  }
  if (end < text.length) directives.push({ before: text.slice(end), letter: '', count: undefined, hasColon: false });
  return directives;
}

/** The letter of a directive that the end of the text cuts short. */
export const TRUNCATED = 'truncated';

export function directivesOf(text: string): readonly Directive[] {
  let directives = remembered.get(text);
  if (directives === undefined) {
    directives = parse(text);
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    if (text.length <= MAX_REMEMBERED_LENGTH) remembered.set(text, directives);
  }
  return directives;
}
