// Replaces each `Dict.Function` in a clause or a goal by a variable, which a call of `./3` binds just before it is used.
import { parseTerm } from '../../compiler/syntax/reader.js';
import type { ReadClause } from '../../compiler/syntax/reader.js';
import { DOT_NAME, isDict } from '../../vm/code/dict.js';
import { compound, Compound, conjunction, hasFunctor, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault, syntaxError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { isControl } from '../terms/clause-terms.js';
import { declaredModes } from './declared-modes.js';

/** The argument at `position` of a copy is a goal that is still to be expanded. */
interface Place {
  readonly args: Term[];
  readonly position: number;
  readonly module: Module;
  /** Under `^`, it collects the new variables, which must not group the solutions of bagof/3. */
  readonly locals?: Compound;
}

function hasDots(term: Term): boolean {
  for (const pending = [term]; pending.length > 0;) {
    const next = pending.pop() as Term;
    if (hasFunctor(next, DOT_NAME, 2)) return true;
    if (next instanceof Compound) for (const argument of next.args) pending.push(argument);
  }
  return false;
}

/** Adds the calls to `evaluations`, the innermost first and otherwise from left to right. */
function withoutDots(term: Term, evaluations: Compound[]): Term {
  const path = [{ source: compound('', term), args: [] as Term[] }];
  for (;;) {
    const { source, args } = path[path.length - 1];
    if (args.length < source.args.length) {
      const next = source.args[args.length];
      if (next instanceof Compound) path.push({ source: next, args: [] });
      else args.push(next);
      continue;
    }
    path.pop();
    if (path.length === 0) return args[0];
    const value = hasFunctor(source, DOT_NAME, 2) ? new Variable() : new Compound(source.name, args);
    if (value instanceof Variable) evaluations.push(compound('.', ...args, value));
    path[path.length - 1].args.push(value);
  }
}

/** A library that this bundle lacks is missed only if the program leaves the predicate undefined. */
function modesOf(engine: Engine, module: Module, { name, args }: Compound): readonly Term[] | undefined {
  try {
    return declaredModes(engine, module, name, args.length);
  } catch (error) {
    if (error instanceof Fault && hasFunctor(error.formal, 'existence_error', 3)) return undefined;
    throw error;
  }
}

/** Two clauses that have run together, as in `a.b.`, read as a function of what cannot be a dict. */
function checkFullStop(term: Term): void {
  if (!hasFunctor(term, DOT_NAME, 2)) return;
  let [left] = term.args;
  while (hasFunctor(left, DOT_NAME, 2)) [left] = left.args;
  if (!(left instanceof Variable || isDict(left) || hasFunctor(left, LIST_NAME, 2)))
    throw syntaxError('a full stop needs a space or a new line after it');
}

/** The functions in an argument that is itself a goal are evaluated within it. */
function expandBody(engine: Engine, home: Module, body: Term, check?: (goal: Term) => void): Term {
  const root = [body];
  for (const places: Place[] = [{ args: root, position: 0, module: home }]; places.length > 0;) {
    const { args, position, module, locals } = places.pop() as Place;
    const goal = args[position];
    if (!(goal instanceof Compound && (isControl(goal) || hasDots(goal)))) continue;
    const evaluations: Compound[] = [];
    const copy = new Compound(goal.name, [...goal.args]);
    if (hasFunctor(goal, ':', 2) && typeof goal.args[0] === 'string') {
      places.push({ args: copy.args, position: 1, module: engine.module(goal.args[0]), locals });
      args[position] = copy;
      continue;
    }
    check?.(goal);
    const isCall = hasFunctor(goal, DOT_NAME, 2);
    const expanded = isCall ? compound('call', withoutDots(goal, evaluations)) : copy;
    const modes =
      isControl(goal) || hasFunctor(goal, '?-', 1) ? [0, 0] : isCall ? undefined : modesOf(engine, module, goal);
    for (let i = 0; i < copy.args.length && !isCall; i++) {
      let place: Place = { args: copy.args, position: i, module, locals };
      if (modes?.[i] === '^' && hasDots(copy.args[i])) place = quantified(place);
      else if (modes?.[i] !== 0) {
        copy.args[i] = withoutDots(copy.args[i], evaluations);
        continue;
      }
      places.push(place);
    }
    for (const evaluation of evaluations) locals?.args.push(evaluation.args[2]);
    args[position] = conjunction([...evaluations, expanded]);
  }
  return root[0];
}

/** Puts one more `Variables^` before a goal, and gives the place that is then left. */
function quantified({ args, position, module, locals = compound('v') }: Place): Place {
  for (let goal; hasFunctor((goal = args[position]), '^', 2); position = 1)
    ({ args } = args[position] = compound('^', ...goal.args));
  ({ args } = args[position] = compound('^', locals, args[position]));
  return { args, position: 1, module, locals };
}

export function expandGoalFunctions(engine: Engine, module: Module, goal: Term): Term {
  return engine.hasReadDots && hasDots(goal) ? expandBody(engine, module, goal) : goal;
}

/** `Dict.name(Arguments) := Value` is the head `name(Arguments, Dict, Value)`, whose value is evaluated last. */
function expandHead(head: Term, before: Compound[], after: Compound[]): Term {
  const [left, value] = hasFunctor(head, ':=', 2) ? head.args : [head];
  const [qualifier, plain] = hasFunctor(left, ':', 2) ? left.args : [undefined, left];
  if (!hasFunctor(plain, DOT_NAME, 2)) return withoutDots(head, before);
  checkFullStop(plain);
  const [dict, method] = plain.args;
  if (value === undefined || !(method instanceof Compound) || hasFunctor(method, DOT_NAME, 2))
    throw syntaxError('a method of a dict is defined as Dict.name(Arguments) := Value');
  const expanded = withoutDots(new Compound(method.name, [...method.args, dict]), before) as Compound;
  expanded.args.push(withoutDots(value, after));
  return qualifier === undefined ? expanded : compound(':', qualifier, expanded);
}

/** Takes a clause or a directive. The functions of a head are evaluated at the start of the body. */
export function expandClauseFunctions(engine: Engine, module: Module, clause: Term): Term {
  if (!engine.hasReadDots || !hasDots(clause)) return clause;
  const qualifiers: string[] = [];
  for (; hasFunctor(clause, ':', 2) && typeof clause.args[0] === 'string'; clause = clause.args[1]) {
    qualifiers.push(clause.args[0]);
    module = engine.module(clause.args[0]);
  }
  const body = (goal: Term): Term => expandBody(engine, module, goal, checkFullStop);
  let expanded: Term;
  if (hasFunctor(clause, ':-', 1) || hasFunctor(clause, '?-', 1))
    expanded = compound(clause.name, body(clause.args[0]));
  else {
    const rule = hasFunctor(clause, ':-', 2) || hasFunctor(clause, '=>', 2) ? clause : undefined;
    const [left, ...goals] = rule?.args ?? [clause];
    const [written, guard] = rule?.name === '=>' && hasFunctor(left, ',', 2) ? left.args : [left];
    const [before, after]: Compound[][] = [[], []];
    const head = expandHead(written, before, after);
    const all = [...before, ...goals.map(body), ...after];
    const guarded = guard === undefined ? head : compound(',', head, body(guard));
    expanded = all.length === 0 ? head : compound(rule?.name ?? ':-', guarded, conjunction(all));
  }
  return qualifiers.reduceRight((rest, name) => compound(':', name, rest), expanded);
}

/** Reads the text of a query. Its functions are expanded now, before any data is bound to its variables. */
export function parseGoal(engine: Engine, module: Module, text: string, sourceName: string): ReadClause {
  const query = parseTerm(text, engine.readOptions(module), sourceName);
  return { ...query, term: expandGoalFunctions(engine, module, query.term) };
}
