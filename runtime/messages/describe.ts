// Balls in plain words: what went wrong, in which predicate, and what might help.
import { CompileError } from '../../compiler/passes/compile-error.js';
import { compound, hasFunctor, PrologString, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import type { Predicate } from '../../vm/link/predicate.js';
import { asThrown, Thrown } from '../../vm/run/exceptions.js';
import { abridgedFromHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { throwerOf, withBall } from '../core/term-access.js';
import { describeFormal } from './formal.js';
import { hintsFor } from './hints.js';

export interface Description {
  readonly ball: Term;
  /** The first line says what went wrong. Indented lines follow with the place and with hints. */
  readonly text: string;
}

export function describeThrown(engine: Engine, thrown: Thrown): Description {
  const ball = ballOf(engine, thrown);
  return { ball, text: describeBall(engine, ball, culpritOf(engine, thrown)) };
}

/** For whatever JavaScript has caught, other than an Abort. What no query threw has no predicate to blame. */
export function describeCaught(engine: Engine, error: unknown): Description {
  if (error instanceof Thrown) return describeThrown(engine, error);
  if (error instanceof CompileError) error = new Fault(error.formal);
  let ball = ballOf(engine, asThrown(engine, error));
  if (hasFunctor(ball, 'error', 2) && !(error instanceof Fault && error.context !== undefined)) {
    ball = compound('error', ball.args[0], new Variable());
  }
  return { ball, text: describeBall(engine, ball) };
}

function ballOf(engine: Engine, thrown: Thrown): Term {
  return withBall(engine, thrown, (ball) => abridgedFromHeap(engine, ball));
}

/** `culprit` is the predicate in whose clause it arose. */
export function describeBall(engine: Engine, ball: Term, culprit?: Procedure): string {
  const [formal, context] = hasFunctor(ball, 'error', 2) ? ball.args : [];
  const what =
    programsOwnWords(engine, 'message', ball) ??
    (formal === undefined ? describeOtherBall(engine, ball) : describeError(engine, formal, context));
  const details = [placeOf(engine, formal, context, culprit), ...hintsFor(engine, formal, culprit)];
  return [what, ...details.filter((line) => line !== undefined)].join('\n  ');
}

function describeOtherBall(engine: Engine, ball: Term): string {
  return ball === 'time_limit_exceeded' ? 'Time limit exceeded' : `Unhandled exception: ${engine.show(ball)}`;
}

function describeError(engine: Engine, formal: Term, context: Term): string {
  const words = programsOwnWords(engine, 'error_message', formal) ?? describeFormal(engine, formal);
  const comment = hasFunctor(context, 'context', 2) ? context.args[1] : context;
  if (hasFunctor(context, 'file', 4)) return `${context.args.slice(0, 3).join(':')}: ${words}`;
  return typeof comment === 'string' || comment instanceof PrologString ? `${words} (${comment})` : words;
}

/** What the program's `prolog:message//1` or `prolog:error_message//1` makes of a term. */
function programsOwnWords(engine: Engine, hook: string, term: Term): string | undefined {
  if (term instanceof Variable || engine.modules.get('prolog')?.find(hook, 3)?.isOwn !== true) return undefined;
  let words: string | undefined;
  engine.solve(compound('$hooked_text', hook, term, new Variable()), engine.system, (goal) => {
    words = engine.text(engine.arg(goal, 2));
  });
  return words;
}

/** The innermost of the program's own predicates that was running, or else the library's. */
function culpritOf(engine: Engine, thrown: Thrown): Procedure | undefined {
  const owners = [throwerOf(engine, thrown), ...(thrown.callers ?? [])];
  const running = owners.flatMap((owner) => definitionOf(owner) ?? []);
  return running.find(({ home }) => !home.isLibrary) ?? running.findLast(isPublic);
}

/** The procedure whose clauses some code was made from. Code that only calls a goal has none. */
export function definitionOf(owner: Predicate | undefined): Procedure | undefined {
  owner = (owner as Procedure | undefined)?.auxiliary?.origin ?? owner;
  const procedure = owner && (owner as Procedure).home.find(owner.name, owner.arity);
  return procedure?.isOwn === true ? procedure : undefined;
}

/** Built-ins that are written in Prolog are named by the error itself, or only pass goals on. */
function isPublic(procedure: Procedure): boolean {
  return procedure.home.exports.has(procedure) && !procedure.module.startsWith('$');
}

function placeOf(engine: Engine, formal?: Term, context?: Term, culprit?: Procedure): string | undefined {
  const caller = culprit === undefined ? undefined : nameAndSource(engine, culprit);
  if (formal !== undefined && hasFunctor(formal, 'existence_error', 2) && formal.args[0] === 'procedure') {
    return caller && `called from ${caller}`;
  }
  const raiser = raiserIn(engine, context);
  const isSame = raiser === undefined || raiser === (culprit && plainIndicator(engine, culprit.indicator));
  if (caller === undefined) return raiser && `in ${raiser}`;
  return isSame ? `in ${caller}` : `in ${raiser}, called from ${caller}`;
}

/** The predicate that the context of an error names. */
function raiserIn(engine: Engine, context: Term = '[]'): string | undefined {
  const named = hasFunctor(context, 'context', 2) ? context.args[0] : context;
  const name = hasFunctor(named, ':', 2) || hasFunctor(named, '/', 2) ? plainIndicator(engine, named) : undefined;
  return name?.startsWith("'$") ? undefined : name;
}

function plainIndicator(engine: Engine, term: Term): string {
  return engine.show(hasFunctor(term, ':', 2) ? term.args[1] : term).replace(/^\((\w+)\)/, '$1');
}

function nameAndSource(engine: Engine, { home, indicator, file, line }: Procedure): string {
  if (home.isLibrary) return plainIndicator(engine, indicator);
  const source = file === undefined ? undefined : engine.loader.nameOfSource(file);
  return `${engine.show(indicator)}${source === undefined ? '' : ` (defined at ${source}:${line})`}`;
}
