/** A small seeded generator (mulberry32). */
export class Random {
  private state = 0x2545f491;

  constructor(...seeds: number[]) {
    for (const seed of seeds) this.state = (this.next() * 2 ** 32) ^ Math.imul(seed + 1, 0x9e3779b1);
  }

  private next(): number {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Runs one of the choices, by its weight. */
  weighted<Result>(...choices: [number, () => Result][]): Result {
    let left = this.next() * choices.reduce((sum, [weight]) => sum + weight, 0);
    return (choices.find(([weight]) => (left -= weight) < 0) ?? choices[0])[1]();
  }

  /** From `least` to `most` items. */
  some<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    const items: Item[] = [];
    for (let count = least + this.below(most - least + 1); items.length < count;) items.push(make(items.length));
    return items;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}
