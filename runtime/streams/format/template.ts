// Format strings, parsed once and remembered.
import type { IoEngine } from '../../core/views.js';

export interface Directive {
  /** The text before it. */
  readonly before: string;
  /** Empty for the text at the end, and NUL if the end cuts the directive short. */
  readonly letter: string;
  /** `*` takes it from the arguments. */
  readonly count: number | '*' | undefined;
}

export interface Template {
  readonly directives: readonly Directive[];
  /** The index of the last column stop, or -1. */
  readonly lastStop: number;
}

/** A colon asks for the digit groups of the locale, and the one locale here has none. */
const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?:?(.|$)/gsu;
const MAX_REMEMBERED = 512;
const MAX_REMEMBERED_LENGTH = 1024;
const DIRECTIVES_PER_CHECK = 4096;
const BYTES_PER_DIRECTIVE = 64;

const remembered = new Map<string, Template>();

function parse(engine: IoEngine, text: string): Template {
  const directives: Directive[] = [];
  let end = 0;
  let lastStop = -1;
  for (const match of text.matchAll(DIRECTIVE)) {
    const [whole, digits, star, character, letter] = match;
    const count = digits !== undefined ? Number(digits) : star !== undefined ? '*' : character?.codePointAt(0);
    if (letter === '|' || letter === '+') lastStop = directives.length;
    directives.push({ before: text.slice(end, match.index), letter: letter || '\0', count });
    end = match.index + whole.length;
    if (directives.length % DIRECTIVES_PER_CHECK !== 0) continue;
    engine.requireBytes(BYTES_PER_DIRECTIVE * directives.length);
    engine.schedule.checkLimits();
  }
  if (end < text.length) directives.push({ before: text.slice(end), letter: '', count: undefined });
  return { directives, lastStop };
}

export function templateOf(engine: IoEngine, text: string): Template {
  let template = remembered.get(text);
  if (template === undefined) {
    template = parse(engine, text);
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    if (text.length <= MAX_REMEMBERED_LENGTH) remembered.set(text, template);
  }
  return template;
}
