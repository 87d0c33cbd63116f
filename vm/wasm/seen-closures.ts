// The closures that hot predicates have been given. A loop such as that of maplist/3 is often called from code that runs
// too seldom to be translated, so its entry looks for these by itself: see passes/closures.ts.
import { isAtom, isStructure, Known } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import type { LinkedCode, Predicate } from '../link/predicate.js';
import type { Machine } from '../run/machine.js';
import type { Closure } from './ir/graph.js';
import { isSameClosure } from './passes/closures.js';

/** The entry tests them one after another. */
const MAX_CLOSURES = 12;

/** By the position of the argument. */
export type Closures = readonly (Closure | undefined)[];

interface Sightings {
  /** The arguments that it calls. */
  readonly called: ReadonlySet<number>;
  readonly seen: { readonly closures: Closures; samples: number; isInCode: boolean }[];
}

function closureIn(machine: Machine, cell: Cell, module: Cell = 0): Closure | undefined {
  if (!isStructure(cell)) return isAtom(cell) ? { module, key: cell } : undefined;
  const key = machine.functorOf(cell);
  if (key !== Known.ColonFunctor) return { module, key };
  const [qualifier, goal] = [0, 1].map((position) => machine.arg(cell, position));
  return module === 0 && isAtom(qualifier) ? closureIn(machine, goal, qualifier) : undefined;
}

export class SeenClosures {
  private readonly sightings = new WeakMap<LinkedCode, Sightings>();

  constructor(
    private readonly machine: Machine,
    private readonly calledArguments: (predicate: Predicate) => ReadonlySet<number>,
  ) {}

  /** The arguments are in the X registers. Returns whether the code should have looked for them, and did not. */
  note(predicate: Predicate): boolean {
    const { machine } = this;
    const { linked } = predicate;
    if (linked === undefined) return false;
    if (!this.sightings.has(linked)) {
      const calls = linked.code.clauses.some((code) =>
        code.some((each) => 'predicate' in each && each.predicate.name === 'call'),
      );
      this.sightings.set(linked, { called: calls ? this.calledArguments(predicate) : new Set(), seen: [] });
    }
    const { called, seen } = this.sightings.get(linked) as Sightings;
    const closures: (Closure | undefined)[] = [];
    for (const position of called)
      if ((closures[position] = closureIn(machine, machine.argument(position))) === undefined) return false;
    if (called.size === 0) return false;
    let known = seen.find((each) => [...called].every((i) => isSameClosure(each.closures[i], closures[i])));
    if (known === undefined && seen.length < MAX_CLOSURES) {
      seen.push((known = { closures, samples: 0, isInCode: false }));
      for (const position of called)
        (linked.block.symbols ??= []).push(closures[position]?.key as Cell, closures[position]?.module as Cell);
    }
    if (known !== undefined) known.samples++;
    return known?.isInCode === false;
  }

  /** For a translation, the commonest first. */
  take({ linked }: Predicate): Closures[] {
    const seen = this.sightings.get(linked as LinkedCode)?.seen ?? [];
    for (const each of seen) each.isInCode = true;
    return seen.sort((a, b) => b.samples - a.samples).map(({ closures }) => closures);
  }
}
