// The host's handle on the clauses of a predicate, which the kernel stores, indexes and searches.
import { Known } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Buffer } from '../kernel/abi/layout.js';
import type { Ref } from '../kernel/abi/layout.js';
import { Head } from '../kernel/abi/opcodes.js';
import { Chain, Clause, Link, Table, Trait, Watch } from '../kernel/abi/tables.js';
import type { Memory } from '../memory/memory.js';

/** The reference of a clause is good until the clause is erased. */
export class ClauseTable {
  readonly ref: Ref;

  constructor(
    private readonly memory: Memory,
    /** Of the predicate in whose module the bodies run. */
    private readonly header: Ref,
    readonly arity: number,
  ) {
    this.ref = memory.kernel.newTable(header, arity);
  }

  get size(): number {
    return this.memory.field(this.ref, Chain.Count);
  }

  get rules(): number {
    return this.memory.field(this.ref, Table.Rules);
  }

  /** The position of the instruction that calls it. */
  get entry(): Ref {
    return this.ref + 4 * Table.Entry;
  }

  /** Whether assert and retract may find it without asking the host. */
  setOpen(isOpen: boolean): void {
    this.memory.setField(this.header, Head.Table, isOpen ? this.ref : 0);
  }

  /** Says whether the host is told of these events. */
  watch(events: Watch, isTold: boolean): void {
    const others = this.memory.field(this.ref, Table.Watch) & ~events;
    this.memory.setField(this.ref, Table.Watch, isTold ? others | events : others);
  }

  isWatched(events: Watch): boolean {
    return (this.memory.field(this.ref, Table.Watch) & events) !== 0;
  }

  get patience(): number {
    return this.memory.field(this.ref, Table.Patience);
  }

  /** The host is told after 2 to this power of calls for each clause without a change, or for 0 never. */
  setPatience(exponent: number): void {
    this.memory.setField(this.ref, Table.Patience, exponent);
    this.memory.setField(this.ref, Table.Calls, 0);
  }

  /** Since the latest change, with searches and retries counted for what they cost. */
  get calls(): number {
    return this.memory.field(this.ref, Table.Calls);
  }

  /** Counts other work as calls. */
  addCalls(calls: number): void {
    this.memory.setField(this.ref, Table.Calls, Math.min(this.calls + calls, 1 << 30));
  }

  clauses(): Ref[] {
    const { memory } = this;
    const alive: Ref[] = [];
    for (let clause = memory.field(this.ref, Chain.First); clause !== 0; clause = memory.field(clause, Link.Next)) {
      if (!this.isErased(clause)) alive.push(clause);
    }
    return alive;
  }

  /** Takes the image in the buffer Image. */
  add(atFront: boolean, traits: number): Ref {
    // A load meets no safepoint, where the limit is otherwise checked.
    this.memory.requireBytes(0);
    return this.memory.kernel.addClause(this.ref, atFront, traits);
  }

  addCopy(clause: Ref, atFront: boolean): Ref {
    this.memory.fill(Buffer.Image, this.imageOf(clause));
    return this.add(atFront, this.traitsOf(clause) & ~(Trait.IsWatched | Trait.IsHeld));
  }

  /** A copy of its words. */
  imageOf(clause: Ref): Int32Array {
    const start = this.memory.indexOf(clause) + Clause.Image;
    return this.memory.mem.slice(start, start + this.wordsOf(clause));
  }

  /** Whether one of these words is in a rule. */
  rulesMention(cells: readonly Cell[]): boolean {
    if (this.rules === 0) return false;
    return cells.some((cell) => this.memory.kernel.rulesMention(this.ref, cell) !== 0);
  }

  isFact(clause: Ref): boolean {
    return this.memory.field(clause, Clause.Image + this.arity) === Known.True;
  }

  erase(clause: Ref): void {
    this.memory.kernel.eraseClause(this.ref, clause);
  }

  isErased(clause: Ref): boolean {
    return this.memory.field(clause, Clause.Died) !== 0;
  }

  /** Rises from each clause to the next. */
  orderOf(clause: Ref): number {
    return this.memory.field(clause, Clause.Order);
  }

  traitsOf(clause: Ref): number {
    return this.memory.field(clause, Clause.Traits);
  }

  wordsOf(clause: Ref): number {
    return this.memory.field(clause, Clause.Words);
  }

  /** From now on the host is told when it is erased. */
  watchClause(clause: Ref): void {
    this.memory.setField(clause, Clause.Traits, this.traitsOf(clause) | Trait.IsWatched);
  }

  setCode(clause: Ref, position: Ref): void {
    this.memory.setField(clause, Clause.Code, position);
  }

  /** Copies it to the heap, and returns the index of its roots. */
  load(clause: Ref): number {
    return this.memory.kernel.loadImage(clause + 4 * Clause.Image, this.wordsOf(clause)) >> 3;
  }

  /** The shallow key of each argument of its head. */
  keysOf(clause: Ref): number[] {
    const { memory } = this;
    const image = memory.indexOf(clause) + Clause.Image;
    return Array.from({ length: this.arity }, (_, i) => memory.kernel.shallowKey(4 * image, memory.mem[image + i]));
  }
}
