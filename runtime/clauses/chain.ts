// Sequences of clauses that can be read while they change: the logical update view.
//
// A reader sees the clauses that were alive at its generation. Links are never unlinked, so a reader keeps its way
// however the chain changes; runs of erased clauses get a short cut for the readers that may take it, and a chain that
// is mostly dead is rebuilt from new links, leaving the old ones to their readers.
import type { ClauseCode } from '../../vm/code/instructions.js';
import type { Block } from '../../vm/link/code-space.js';
import type { TermRecord } from '../../vm/terms/copy.js';

/** The generation of a clause that has not been erased. Small enough to stay an integer for the JavaScript engine. */
const NOT_ERASED = -1;

export class Clause {
  died = NOT_ERASED;
  /** Its code, if it is a rule that has been called through its table. */
  block: Block | undefined = undefined;

  constructor(
    /** Its roots are the arguments of the head, and then the body. */
    readonly record: TermRecord,
    /** Its generation, negated if it was added at the front, so that this also gives the order of the clauses. */
    readonly order: number,
    /** The source that owns it. An asserted clause has none. */
    readonly file: string | undefined,
    readonly code: ClauseCode | undefined,
  ) {}

  get isErased(): boolean {
    return this.died !== NOT_ERASED;
  }
}

export class Link {
  /** The last of the erased clauses that follow, for readers from the generation `skipSince` on. */
  skip: Link | undefined = undefined;
  skipSince = 0;

  constructor(
    readonly clause: Clause,
    public next: Link | undefined,
  ) {}

  /** The next link that a reader of this generation sees. */
  after(generation: number): Link | undefined {
    let next = this.skip !== undefined && this.skipSince <= generation ? this.skip : this.next;
    while (next !== undefined && next.clause.isErased && next.clause.died <= generation) {
      this.skip = next;
      this.skipSince = generation;
      next = next.next;
    }
    return next !== undefined && next.clause.order <= generation ? next : undefined;
  }
}

export class Chain {
  /** Always alive. */
  first: Link | undefined = undefined;
  size = 0;
  private last: Link | undefined = undefined;
  private erased = 0;

  add(clause: Clause, atFront: boolean): void {
    const link = new Link(clause, atFront ? this.first : undefined);
    if (this.first === undefined) this.first = this.last = link;
    else if (atFront) this.first = link;
    else this.last = (this.last as Link).next = link;
    this.size++;
  }

  /** One of its clauses has been erased. */
  shrink(): void {
    this.size--;
    this.erased++;
    for (; this.first?.clause.isErased === true; this.erased--) this.first = this.first.next;
    if (this.first === undefined) this.last = undefined;
    if (this.erased <= this.size + 8) return;
    const clauses = this.clauses();
    this.first = undefined;
    this.size = this.erased = 0;
    for (const clause of clauses) this.add(clause, false);
  }

  clauses(): Clause[] {
    const alive: Clause[] = [];
    for (let link = this.first; link !== undefined; link = link.next)
      if (!link.clause.isErased) alive.push(link.clause);
    return alive;
  }
}
