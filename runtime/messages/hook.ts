// The system's own messages, as the program's `message_hook/3` and `prolog:message//1` get them.
import { compound, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { isString } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';

export type MessageKind = 'error' | 'warning' | 'informational' | 'silent';

/** `term` is SWI-Prolog's for the message. Gives the words to print, or undefined if the hook has taken it. */
export function offerMessage(engine: Engine, kind: MessageKind, term: Term, words: string): string | undefined {
  const hasHook = engine.user.find('message_hook', 3)?.isOwn === true;
  const hasWords = kind === 'warning' && engine.modules.get('prolog')?.find('message', 3)?.isOwn === true;
  // A program that is being compiled does not run.
  if ((!hasHook && !hasWords) || engine.loader.isCompiling) return words;
  let result: string | undefined = words;
  engine.solve(
    compound('$offer_message', kind, term, new PrologString(words), new Variable()),
    engine.system,
    (goal) => {
      const outcome = engine.arg(goal, 3);
      result = isString(outcome) ? engine.text(outcome) : undefined;
    },
  );
  return result;
}

/** With the place, if a file is being loaded. */
export function warnInLoad(engine: Engine, term: Term, words: string): void {
  const { current } = engine.loader;
  if (current !== undefined) return current.warn(term, words);
  const text = offerMessage(engine, 'warning', term, words);
  if (text !== undefined) engine.report({ severity: 'warning', text });
}
