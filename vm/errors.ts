// The ISO error terms, as JavaScript exceptions. The machine catches them, adds the context and throws the ball.
import { compound, Variable } from './code/term.js';
import type { Term } from './code/term.js';

/** Stands, inside a plain term, for a term that is on the heap. */
export class HeapTerm extends Variable {
  constructor(readonly cell: number) {
    super();
  }
}

export function held(cell: number): Term {
  return new HeapTerm(cell);
}

/** Becomes `error(Formal, Context)`. It is no `Error`, since collecting a stack trace would slow every throw. */
export class Fault {
  constructor(
    readonly formal: Term,
    /** By default `context(Name/Arity, _)` of the predicate that was running. */
    readonly context?: Term,
  ) {}
}

export const instantiationError = (): Fault => new Fault('instantiation_error');
export const uninstantiationError = (culprit: Term): Fault => new Fault(compound('uninstantiation_error', culprit));
export const typeError = (type: Term, culprit: Term): Fault => new Fault(compound('type_error', type, culprit));
export const domainError = (domain: Term, culprit: Term): Fault => new Fault(compound('domain_error', domain, culprit));
export const existenceError = (kind: string, culprit: Term): Fault =>
  new Fault(compound('existence_error', kind, culprit));
export const permissionError = (action: string, kind: string, culprit: Term): Fault =>
  new Fault(compound('permission_error', action, kind, culprit));
export const representationError = (limit: string): Fault => new Fault(compound('representation_error', limit));
export const evaluationError = (what: string): Fault => new Fault(compound('evaluation_error', what));
export const resourceError = (resource: string): Fault => new Fault(compound('resource_error', resource));
export const syntaxError = (what: Term): Fault => new Fault(compound('syntax_error', what));

export function isResourceError(formal: Term): boolean {
  return typeof formal === 'object' && 'name' in formal && formal.name === 'resource_error';
}
