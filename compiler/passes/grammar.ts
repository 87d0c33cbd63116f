// Translates definite clause grammar rules to clauses.
//
// Each part of a body relates the input before it to the input after it. The second is only ever unified after the
// part's own goals and cuts, which keeps the clause steadfast.
import {
  Compound,
  compound,
  EMPTY_LIST,
  hasFunctor,
  LIST_NAME,
  listItems,
  listTerm,
  PrologString,
  Variable,
} from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { CompileError, notCallable } from './compile-error.js';
import { isConditional, isDisjunction } from './goals.js';

/** A part of a body that is still to be translated, in the place `holder[index]` that its translation takes. */
interface Part {
  readonly holder: Term[];
  readonly index: number;
  readonly before: Term;
  readonly after: Term;
  /** The innermost qualifier. It moves in to the goals, so that a cut under it still cuts the rule. */
  readonly module: Term | undefined;
}

/** Turns `Head --> Body` into `Head :- Body`. */
export function translateGrammarRule(rule: Term): Term {
  if (!hasFunctor(rule, '-->', 2)) {
    throw new CompileError(compound('type_error', 'grammar_rule', rule), 'A grammar rule has the form Head --> Body');
  }
  const [left, body] = rule.args;
  const after = new Variable();
  if (!hasFunctor(left, ',', 2)) {
    const { input, goal } = translateRuleBody(body, after);
    return compound(':-', translateHead(left, input, after), goal);
  }
  const rest = new Variable();
  const { input, goal } = translateRuleBody(body, rest);
  const pushback = translateGrammarBody(left.args[1], after, rest);
  return compound(':-', translateHead(left.args[0], input, after), compound(',', goal, pushback));
}

/** Leading terminals go into the head, where indexing sees them. */
function translateRuleBody(body: Term, after: Term): { input: Term; goal: Term } {
  const first = hasFunctor(body, ',', 2) ? body.args[0] : body;
  const terminals = terminalsOf(first);
  if (terminals !== undefined && !hasFunctor(body, ',', 2)) return { input: listTerm(terminals, after), goal: 'true' };
  const before = new Variable();
  const rest = terminals === undefined ? body : (body as Compound).args[1];
  return { input: listTerm(terminals ?? [], before), goal: translateGrammarBody(rest, before, after) };
}

function translateHead(head: Term, before: Term, after: Term): Term {
  const modules: Term[] = [];
  for (; hasFunctor(head, ':', 2); head = head.args[1]) modules.push(head.args[0]);
  if (isControl(head)) {
    throw new CompileError(
      compound('permission_error', 'define', 'dcg_nonterminal', head),
      'A grammar rule cannot define a list or a control construct',
    );
  }
  return qualified(modules.at(-1), nonterminal(head, before, after, 'The head of the grammar rule'));
}

function isControl(term: Term): boolean {
  if (typeof term === 'string') return term === '!' || term === EMPTY_LIST;
  if (isDisjunction(term) || isConditional(term) || hasFunctor(term, ',', 2)) return true;
  return hasFunctor(term, LIST_NAME, 2) || hasFunctor(term, '{}', 1) || hasFunctor(term, '\\+', 1);
}

/** The goal that holds when `body` describes what lies between the lists `before` and `after`. */
export function translateGrammarBody(body: Term, before: Term, after: Term): Term {
  const result = [body];
  const pending: Part[] = [{ holder: result, index: 0, before, after, module: undefined }];
  while (pending.length > 0) {
    const part = pending.pop() as Part;
    part.holder[part.index] = translatePart(part, pending);
  }
  return result[0];
}

/** Translates the outermost layer of a part, and stacks what lies inside. */
function translatePart({ holder, index, before, after, module }: Part, pending: Part[]): Term {
  let body = holder[index];
  for (; hasFunctor(body, ':', 2); body = body.args[1]) module = body.args[0];
  const postpone = (goal: Compound, position: number, from: Term, to: Term): void => {
    pending.push({ holder: goal.args, index: position, before: from, after: to, module });
  };
  const consumingNothing = (goal: Term): Term => compound(',', goal, compound('=', after, before));

  if (body instanceof Variable) return compound('phrase', qualified(module, body), before, after);
  if (body === '!') return consumingNothing(body);
  if (body === '{}') return compound('=', before, after);
  if (hasFunctor(body, '{}', 1)) return consumingNothing(qualified(module, body.args[0]));
  if (hasFunctor(body, '\\+', 1)) {
    const negation = compound('\\+', body.args[0]);
    postpone(negation, 0, before, new Variable());
    return consumingNothing(negation);
  }
  if (isDisjunction(body)) {
    const goal = compound(';', ...body.args);
    postpone(goal, 1, before, after);
    postpone(goal, 0, before, after);
    return goal;
  }
  if (hasFunctor(body, ',', 2) || isConditional(body)) {
    const goal = compound(body.name, ...body.args);
    const between = new Variable();
    postpone(goal, 1, between, after);
    postpone(goal, 0, before, between);
    return goal;
  }
  const terminals = terminalsOf(body);
  if (terminals !== undefined) return compound('=', before, listTerm(terminals, after));
  return qualified(module, nonterminal(body, before, after, 'A part of the grammar rule'));
}

function qualified(module: Term | undefined, goal: Term): Term {
  return module === undefined ? goal : compound(':', module, goal);
}

function nonterminal(term: Term, before: Term, after: Term, role: string): Term {
  if (typeof term === 'string') return compound(term, before, after);
  if (term instanceof Compound) return new Compound(term.name, [...term.args, before, after]);
  throw notCallable(term, role);
}

/** The terminals of a list or a string, or undefined for any other term. */
function terminalsOf(term: Term): Term[] | undefined {
  if (term instanceof PrologString) return Array.from(term.text, (character) => character.codePointAt(0) as number);
  const items = listItems(term);
  if (items !== undefined || !hasFunctor(term, LIST_NAME, 2)) return items;
  let tail: Term = term;
  while (hasFunctor(tail, LIST_NAME, 2)) tail = tail.args[1];
  const formal = tail instanceof Variable ? 'instantiation_error' : compound('type_error', 'list', term);
  throw new CompileError(formal, 'The terminals of a grammar rule must be a proper list');
}
