// Reduced, ordered binary decision diagrams that share their nodes. A table lasts for one call of a built-in.
import type { TermEngine } from '../../../core/views.js';

/** 0 and 1 are the constants. A node is made after its children, so it has a higher number. */
export type Diagram = number;

/** The constants lie below every variable. */
const BOTTOM = 2 ** 30;
const FIRST_CAPACITY = 64;
/** Its fields, its share of the two tables, and as much again for the walks and for growing. */
const BYTES_PER_NODE = 80;
const STEPS_PER_CHECK = 1 << 14;

const hash = (a: number, b: number, c: number): number => {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
};

function enlarged(old: Int32Array): Int32Array<ArrayBuffer> {
  const array = new Int32Array(2 * old.length);
  array.set(old);
  return array;
}

export class Diagrams {
  size = 2;
  /** The number of each node's variable. Lower numbers are nearer to the root. */
  level = new Int32Array(FIRST_CAPACITY).fill(BOTTOM, 0, 2);
  low = new Int32Array(FIRST_CAPACITY);
  high = new Int32Array(FIRST_CAPACITY);
  private unique = new Int32Array(2 * FIRST_CAPACITY);
  /** Rows of the three operands of `choice` and its result. A newer row overwrites an older. */
  private results = new Int32Array(4 * FIRST_CAPACITY);
  private steps = 0;

  constructor(readonly engine: TermEngine) {}

  step(): void {
    if (++this.steps % STEPS_PER_CHECK === 0) this.engine.schedule.checkLimits();
  }

  node(level: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    if (this.size === this.level.length) this.grow();
    const slot = this.slotOf(level, low, high);
    if (this.unique[slot] !== 0) return this.unique[slot];
    const node = this.size++;
    this.level[node] = level;
    this.low[node] = low;
    this.high[node] = high;
    return (this.unique[slot] = node);
  }

  private slotOf(level: number, low: Diagram, high: Diagram): number {
    const mask = this.unique.length - 1;
    for (let slot = hash(level, low, high) & mask; ; slot = (slot + 1) & mask) {
      const node = this.unique[slot];
      if (node === 0 || (this.low[node] === low && this.high[node] === high && this.level[node] === level)) return slot;
    }
  }

  private grow(): void {
    const capacity = 2 * this.size;
    this.engine.requireBytes(BYTES_PER_NODE * capacity);
    [this.level, this.low, this.high] = [this.level, this.low, this.high].map(enlarged);
    this.unique = new Int32Array(2 * capacity);
    this.results = new Int32Array(4 * capacity);
    for (let node = 2; node < this.size; node++)
      this.unique[this.slotOf(this.level[node], this.low[node], this.high[node])] = node;
  }

  variable(level: number): Diagram {
    return this.node(level, 0, 1);
  }

  not(diagram: Diagram): Diagram {
    return this.choice(diagram, 0, 1);
  }

  /** If `test` then `yes`, else `no`. */
  choice(test: Diagram, yes: Diagram, no: Diagram): Diagram {
    // Four numbers for each open call: its operands, and its low branch, which is -1 until that is known.
    const open: number[] = [];
    for (;;) {
      let result = this.known(test, yes, no);
      if (result < 0) open.push(test, yes, no, -1);
      while (result >= 0) {
        const top = open.length - 4;
        if (top < 0) return result;
        test = open[top];
        yes = open[top + 1];
        no = open[top + 2];
        if (open[top + 3] < 0) {
          open[top + 3] = result;
          break;
        }
        result = this.node(this.topLevel(test, yes, no), open[top + 3], result);
        this.remember(test, yes, no, result);
        for (let i = 0; i < 4; i++) open.pop();
      }
      this.step();
      const level = this.topLevel(test, yes, no);
      const branch = result < 0 ? this.low : this.high;
      if (this.level[test] === level) test = branch[test];
      if (this.level[yes] === level) yes = branch[yes];
      if (this.level[no] === level) no = branch[no];
    }
  }

  private topLevel(a: Diagram, b: Diagram, c: Diagram): number {
    return Math.min(this.level[a], this.level[b], this.level[c]);
  }

  private rowOf(test: Diagram, yes: Diagram, no: Diagram): number {
    return 4 * (hash(test, yes, no) & (this.level.length - 1));
  }

  /** -1 if it has to be worked out. */
  private known(test: Diagram, yes: Diagram, no: Diagram): Diagram {
    if (test === 1 || yes === no) return yes;
    if (test === 0) return no;
    if ((yes === 1 || yes === test) && (no === 0 || no === test)) return test;
    const { results } = this;
    const row = this.rowOf(test, yes, no);
    return results[row] === test && results[row + 1] === yes && results[row + 2] === no ? results[row + 3] : -1;
  }

  private remember(test: Diagram, yes: Diagram, no: Diagram, result: Diagram): void {
    const { results } = this;
    const row = this.rowOf(test, yes, no);
    results[row] = test;
    results[row + 1] = yes;
    results[row + 2] = no;
    results[row + 3] = result;
  }

  /** Without the constants. Each comes after its children, and its low branch before its high one. */
  nodesOf(root: Diagram): Diagram[] {
    const nodes: Diagram[] = [];
    const isListed = new Uint8Array(Math.max(root + 1, 2)).fill(1, 0, 2);
    for (const path = root < 2 ? [] : [root]; path.length > 0;) {
      this.step();
      const node = path[path.length - 1];
      if (isListed[this.low[node]] === 0) path.push(this.low[node]);
      else if (isListed[this.high[node]] === 0) path.push(this.high[node]);
      else {
        isListed[node] = 1;
        nodes.push(node);
        path.pop();
      }
    }
    return nodes;
  }

  /** Gives each node a value from those of its branches, and returns the root's. */
  fold<Value>(
    root: Diagram,
    constants: readonly [Value, Value],
    combine: (level: number, low: Value, high: Value) => Value,
  ): Value {
    const values = new Array<Value>(Math.max(root + 1, 2));
    [values[0], values[1]] = constants;
    for (const node of this.nodesOf(root)) {
      this.step();
      values[node] = combine(this.level[node], values[this.low[node]], values[this.high[node]]);
    }
    return values[root];
  }

  /** True where some values of the chosen variables make `root` true. */
  exists(root: Diagram, isChosen: (level: number) => boolean): Diagram {
    return this.fold<Diagram>(root, [0, 1], (level, low, high) =>
      isChosen(level) ? this.choice(low, 1, high) : this.node(level, low, high),
    );
  }
}
