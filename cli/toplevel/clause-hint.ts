// Newcomers type clauses at the prompt, where they are taken as queries.
import type { Engine } from '../../runtime/core/engine.js';
import { describeThrown } from '../../runtime/messages/describe.js';
import { Compound, forEachVariable, hasFunctor } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Thrown } from '../../vm/run/exceptions.js';
import { UsageError } from '../session.js';

const HOW_TO_ADD = 'Clauses go into a file, which `[file].` loads, or are typed after `[user].`, up to Ctrl-D.';

const BY_NECK = new Map([
  [':-/2', `This is a rule, and the prompt takes queries. assertz((Head :- Body)) adds one.\n  ${HOW_TO_ADD}`],
  ['=>/2', `This is a rule, and the prompt takes queries.\n  ${HOW_TO_ADD}`],
  ['-->/2', `This is a grammar rule, and the prompt takes queries.\n  ${HOW_TO_ADD}`],
  [':-/1', 'This is a directive, and the prompt takes queries.\n  To run it here, leave out the :- before it.'],
]);

/** What a query has thrown; or, if the query itself is unknown and looks like a clause, that error with a hint. */
export function withClauseHint(engine: Engine, query: Term, error: unknown): unknown {
  if (!(error instanceof Thrown && query instanceof Compound)) return error;
  const hint = BY_NECK.get(`${query.name}/${query.args.length}`);
  if (hint === undefined && !isGround(query)) return error;
  const { ball, text } = describeThrown(engine, error);
  // The message is made once, since the program's hooks take part in that.
  if (!saysUnknown(ball, query)) return new UsageError(text);
  // No other name was meant by a neck.
  if (hint !== undefined) return new UsageError(`${text.split('\n')[0]}\n  ${hint}`);
  return new UsageError(`${text}\n  If this was meant as a fact, assertz(Fact) adds one.\n  ${HOW_TO_ADD}`);
}

function isGround(term: Term): boolean {
  let count = 0;
  forEachVariable(term, () => count++);
  return count === 0;
}

function saysUnknown(ball: Term, { name, args }: Compound): boolean {
  if (!hasFunctor(ball, 'error', 2) || !hasFunctor(ball.args[0], 'existence_error', 2)) return false;
  const [kind, culprit] = ball.args[0].args;
  return (
    kind === 'procedure' && hasFunctor(culprit, '/', 2) && culprit.args[0] === name && culprit.args[1] === args.length
  );
}
