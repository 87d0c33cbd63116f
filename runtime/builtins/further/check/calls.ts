// The calls that a clause makes: through control constructs, meta-arguments, lambdas and grammar bodies.
import type { Term } from '../../../../vm/code/term.js';
import type { Engine } from '../../../core/engine.js';
import type { Module } from '../../../core/module.js';
import { Compound, declaredModes, Fault, hasFunctor, listItems } from '../../kit.js';

/** The way from a subterm up to its clause, which has no path. */
export interface Path {
  readonly parent: Path | undefined;
  readonly index: number;
}

export interface Call {
  readonly module: Module;
  readonly name: string;
  /** With the arguments that a closure or a nonterminal is given. */
  readonly arity: number;
  /** Those that are written. */
  readonly args: readonly Term[];
  readonly path: Path | undefined;
}

/** How many arguments a term gets before it is called, or else that it is a grammar body or a whole clause. */
type Role = number | 'grammar' | 'clause';

interface Part {
  readonly term: Term;
  readonly module: Module;
  readonly role: Role;
  readonly path: Path | undefined;
}

const CONTROL = [',', ';', '|', '->', '*->'];

export const isAssertion = ({ name, arity }: Call): boolean => /^assert[az]?$/.test(name) && arity > 0 && arity < 3;

/** What a clause, a grammar rule or a directive calls, in the order of the text. */
export function callsIn(engine: Engine, module: Module, clause: Term): Call[] {
  const calls: Call[] = [];
  const pending: Part[] = [{ term: clause, module, role: 'clause', path: undefined }];
  for (let part = pending.pop(); part !== undefined; part = pending.pop())
    pending.push(...partsOf(engine, part, calls).reverse());
  return calls;
}

function inner({ term, module, path }: Part, index: number, role: Role): Part {
  return { term: (term as Compound).args[index], module, role, path: { parent: path, index } };
}

function partsOf(engine: Engine, part: Part, calls: Call[]): Part[] {
  const { term, module, role, path } = part;
  if (typeof term !== 'string' && !(term instanceof Compound)) return [];
  const { name, args } = typeof term === 'string' ? { name: term, args: [] } : term;
  if (name === ':' && args.length === 2)
    return typeof args[0] === 'string' ? [{ ...inner(part, 1, role), module: engine.module(args[0]) }] : [];
  if (role === 'clause') return bodiesOf(part);
  if ((role === 0 || role === 'grammar') && args.length === 2 && CONTROL.includes(name))
    return [inner(part, 0, role), inner(part, 1, role)];
  if (role === 0 && name === '^' && args.length === 2) return [inner(part, 1, 0)];
  if (role === 0 && name === '!' && args.length === 0) return [];
  if (role === 'grammar') {
    if (term === '!' || term === '[]' || term === '{}' || hasFunctor(term, '.', 2)) return [];
    if (hasFunctor(term, '{}', 1)) return [inner(part, 0, 0)];
    if (hasFunctor(term, '\\+', 1)) return [inner(part, 0, role)];
  }
  const call = { module, name, arity: args.length + (role === 'grammar' ? 2 : role), args, path };
  calls.push(call);
  return rolesOf(engine, call).flatMap((each, i) =>
    each === undefined || i >= args.length ? [] : inner(part, i, each),
  );
}

function bodiesOf(part: Part): Part[] {
  const { term } = part;
  if (hasFunctor(term, ':-', 1) || hasFunctor(term, '?-', 1)) return [inner(part, 0, 0)];
  if (hasFunctor(term, ':-', 2)) return [inner(part, 1, 0)];
  if (hasFunctor(term, '-->', 2)) return [inner(part, 1, 'grammar')];
  if (!hasFunctor(term, '=>', 2)) return [];
  const guards = hasFunctor(term.args[0], ',', 2) ? [inner(inner(part, 0, 0), 1, 0)] : [];
  return [...guards, inner(part, 1, 0)];
}

function rolesOf(engine: Engine, call: Call): (Role | undefined)[] {
  const { name, arity, args } = call;
  const modes = args.length === 0 ? undefined : modesOf(engine, call);
  if (modes === undefined) return [];
  if (isAssertion(call)) return ['clause'];
  if (name === 'apply' && arity === 2) return [listItems(args[1] ?? '')?.length];
  if (name === '>>') {
    const parameters = listItems(hasFunctor(args[0], '/', 2) ? args[0].args[1] : args[0]);
    return parameters === undefined ? [] : [undefined, Math.max(0, arity - 2 - parameters.length)];
  }
  // Whoever catches just that error knows that the predicate may be missing.
  if (name === 'catch' && args.length === 3 && catchesUnknown(args[1])) return [undefined, undefined, 0];
  return modes.map((mode) =>
    typeof mode === 'number' ? mode : mode === '^' ? 0 : mode === '//' ? 'grammar' : undefined,
  );
}

function catchesUnknown(catcher: Term): boolean {
  const formal = hasFunctor(catcher, 'error', 2) ? catcher.args[0] : '';
  return (
    hasFunctor(formal, 'existence_error', 2) && (typeof formal.args[0] !== 'string' || formal.args[0] === 'procedure')
  );
}

function modesOf(engine: Engine, { module, name, arity }: Call): readonly Term[] | undefined {
  try {
    return declaredModes(engine, module, name, arity);
  } catch (error) {
    // A bundle may lack the library.
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
