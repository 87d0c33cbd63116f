// Warnings about what a program asks for and does not get. An error would break programs that run without it.
import type { IoEngine } from '../core/views.js';

/** So many different warnings are remembered, which bounds the memory that they take. */
const REMEMBERED = 1000;

class GivenWarnings {
  readonly texts = new Set<string>();
}

/** A loop that asks again and again is told once. */
export function warnOnce(engine: IoEngine, text: string): void {
  const { texts } = engine.state(GivenWarnings);
  if (texts.has(text)) return;
  if (texts.size === REMEMBERED) texts.clear();
  texts.add(text);
  engine.report({ severity: 'warning', text });
}

export function warnUnsupported(engine: IoEngine, predicate: string, option: string): void {
  warnOnce(engine, `${predicate}: the option ${option} is not supported, and has no effect`);
}
