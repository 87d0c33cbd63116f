// Queries as tagged templates. Each placeholder becomes a hidden variable, to which its value is bound.
import { readQuestion } from './goals.js';
import type { Question } from './goals.js';
import type { Session } from './session.js';
import type { Bindings } from './types.js';

/** Backslashes are Prolog's, but for those without which a template could not hold what follows them. */
const textOf = (raw: string): string => raw.replace(/\\(?:(`|\$\{)|[^])/g, (escape, mark?: string) => mark ?? escape);

export function readTemplate(
  session: Session,
  { raw }: TemplateStringsArray,
  values: readonly unknown[],
): [Question, Bindings] {
  let prefix = '_Value';
  while (raw.some((part) => part.includes(prefix))) prefix += '_';
  const names = raw.slice(1).map((_, i) => `${prefix}${i + 1}`);
  // The space keeps a digit from making one placeholder's name that of another.
  const text = raw.map((part, i) => (i > 0 && /^\d/.test(part) ? ' ' : '') + textOf(part) + (names[i] ?? '')).join('');
  const question = readQuestion(session, text);
  const lost = names.findIndex((name) => !question.variables.some((variable) => variable.name === name));
  if (lost >= 0) {
    const advice = 'A value is bound as a whole term, and is never made part of the text.';
    throw new TypeError(`Placeholder ${lost + 1} of the query is within quotes, a comment or a name. ${advice}`);
  }
  return [question, Object.fromEntries(names.map((name, i) => [name, values[i]]))];
}
