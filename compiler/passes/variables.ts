// The census of a clause: where each variable occurs, and which subterms are large and have no variables.
import type { Register } from '../../vm/code/instructions.js';
import { Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

/** A ground term of more cells than this is copied from a template, not spelled out in instructions. */
const MAX_SPELLED_CELLS = 16;

export interface VariableUse {
  count: number;
  /** The position of its last occurrence. */
  last: number;
  /** Where it is, on the path for which code is being emitted. Undefined while it is fresh. */
  register: Register | undefined;
}

/** A range of positions in `Census.occurrences`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface OpenTerm {
  readonly term: Compound;
  readonly position: number;
  readonly cellsBefore: number;
  next: number;
}

export class Census {
  /** In the order of the text. */
  readonly occurrences: VariableUse[] = [];
  private readonly uses = new Map<Variable, VariableUse>();
  private templates: Set<Compound> | undefined;

  get position(): number {
    return this.occurrences.length;
  }

  useOf(variable: Variable): VariableUse {
    return this.uses.get(variable) as VariableUse;
  }

  isTemplate(term: Compound): boolean {
    return this.templates !== undefined && this.templates.has(term);
  }

  /** Takes in the arguments of the head or of the next goal. */
  add(args: readonly Term[]): void {
    for (const term of args) {
      if (term instanceof Variable) this.addVariable(term);
      else if (term instanceof Compound) this.addCompound(term);
    }
  }

  private addVariable(variable: Variable): void {
    let use = this.uses.get(variable);
    if (use === undefined) this.uses.set(variable, (use = { count: 0, last: 0, register: undefined }));
    use.count++;
    use.last = this.position;
    this.occurrences.push(use);
  }

  private addCompound(root: Compound): void {
    const open: OpenTerm[] = [{ term: root, position: this.position, cellsBefore: 0, next: 0 }];
    let cells = 0;
    while (open.length > 0) {
      const top = open[open.length - 1];
      if (top.next < top.term.args.length) {
        const term = top.term.args[top.next++];
        cells++;
        if (term instanceof Variable) this.addVariable(term);
        else if (term instanceof Compound) open.push({ term, position: this.position, cellsBefore: cells, next: 0 });
        continue;
      }
      open.pop();
      const isGround = top.position === this.position;
      if (isGround && cells - top.cellsBefore > MAX_SPELLED_CELLS) (this.templates ??= new Set()).add(top.term);
    }
  }
}
