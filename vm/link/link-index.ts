// The code that chooses among the clauses of a predicate: the compiler's switch on the first argument, and within each
// of its chains a selection by the keys that tell those clauses apart.
import type { IndexInstruction, PredicateCode, Target } from '../code/instructions.js';
import { Hash, Op, Selection } from '../kernel/abi/opcodes.js';
import type { Heap } from '../memory/heap.js';
import type { Assembler, Place } from './assembler.js';
import { constantKey } from './constants.js';
import { argumentOfPath, FIRST_ARGUMENT, headKeys } from './head-keys.js';
import type { HeadKeys } from './head-keys.js';

/** Fewer clauses, or keys, are tested one after another. */
const MIN_SWITCHED_CLAUSES = 9;
const MIN_SWITCHED_KEYS = 4;
const MAX_SWITCHES = 2;

const newPlace = (): Place => ({ offset: 0 });

export class IndexLinker {
  readonly failure = newPlace();
  readonly clausePlaces: Place[];
  /** For each clause, the alternative that tries it and all later ones. */
  retries: Place[] = [];
  private readonly keys: HeadKeys[];

  constructor(
    private readonly heap: Heap,
    readonly out: Assembler,
    protected readonly code: PredicateCode,
  ) {
    this.clausePlaces = code.clauses.map(newPlace);
    this.keys = code.index.length === 0 ? [] : code.clauses.map((clause) => headKeys(heap, clause, code.arity));
  }

  /** See link-pausing.ts. */
  pausesIn?(clause: number): (at: number, isWakePoint: boolean) => void;

  link(): this {
    const { out, code } = this;
    const places = code.index.map(newPlace);
    const everyClause = code.index.length - code.clauses.length;
    const placeOf = (target: Target): Place => {
      if (target === 'fail') return this.failure;
      return 'clause' in target ? this.clausePlaces[target.clause] : places[target.position];
    };
    let chain: number[] = [];
    code.index.forEach((instruction, i) => {
      if (instruction.op === 'switch_on_term') {
        out.mark(places[i]);
        out.emit(Op.SwitchOnTerm);
        for (const kind of ['variable', 'constant', 'list', 'structure'] as const)
          out.position(placeOf(instruction[kind]));
      } else if ('cases' in instruction) {
        const cases = new Map<number, Place>();
        for (const [key, target] of this.keyedCases(instruction)) {
          cases.set(key, cases.has(key) ? places[everyClause] : placeOf(target));
        }
        out.mark(places[i]);
        out.emit(Op.SwitchOnKey);
        this.keyTable(cases, placeOf(instruction.otherwise));
      } else if (chain.push(instruction.clause) > 0 && instruction.op === 'trust') {
        out.mark(places[i + 1 - chain.length]);
        // The last chain is that of every clause. Only a call without a first argument gets there, unless it is the only one.
        const isUnkeyed = i === code.index.length - 1 && everyClause > 0 && chain.length !== this.sameKeyCount();
        this.retries = this.choose(chain, this.tellingPaths(chain, isUnkeyed), MAX_SWITCHES);
        chain = [];
      }
    });
    return this;
  }

  /** How many clauses the commonest first argument leads to. */
  private sameKeyCount(): number {
    const firsts = this.keys.map((keys) => keys.get(FIRST_ARGUMENT));
    return new Set(firsts.filter((key) => key !== undefined)).size <= 1 ? firsts.length : 0;
  }

  protected keyedCases(instruction: Extract<IndexInstruction, { cases: unknown }>): [number, Target][] {
    const { heap } = this;
    return instruction.op === 'switch_on_structure'
      ? instruction.cases.map(([{ name, arity }, target]) => [heap.functor(name, arity), target])
      : instruction.cases.map(([constant, target]) => [constantKey(heap, constant), target]);
  }

  /** Those at which two of the clauses have different keys, the most telling first. */
  private tellingPaths(clauses: readonly number[], isUnkeyed: boolean): number[] {
    const keysAt = new Map<number, Set<number>>();
    for (const clause of clauses) {
      for (const [path, key] of this.keys[clause]) {
        if (isUnkeyed && argumentOfPath(path) === FIRST_ARGUMENT) continue;
        if (keysAt.get(path)?.add(key) === undefined) keysAt.set(path, new Set([key]));
      }
    }
    const count = (path: number): number => (keysAt.get(path) as Set<number>).size;
    return [...keysAt.keys()].filter((path) => count(path) > 1).sort((a, b) => count(b) - count(a) || a - b);
  }

  /** Returns the alternative of each clause. */
  private choose(clauses: readonly number[], paths: readonly number[], switches: number): Place[] {
    const { out } = this;
    const groups = switches > 0 && clauses.length >= MIN_SWITCHED_CLAUSES ? this.groups(clauses, paths[0]) : undefined;
    if (groups === undefined) return paths.length === 0 ? this.tryEach(clauses) : this.select(clauses, paths);
    const [path, ...others] = paths;
    const keyless = newPlace();
    const places = new Map([...groups].map(([key, members]) => [key, this.placeFor(members)]));
    out.emit(Op.SwitchOnPath, path);
    out.position(keyless);
    const otherwise = places.get(0) as Place;
    this.keyTable(new Map([...places].filter(([key]) => key !== 0)), otherwise);
    for (const [key, members] of groups) {
      if (members.length < 2) continue;
      out.mark(places.get(key));
      this.choose(members, this.tellingPaths(members, false), 0);
    }
    out.mark(keyless);
    return this.choose(clauses, others, switches - 1);
  }

  private placeFor(clauses: readonly number[]): Place {
    return clauses.length > 1 ? newPlace() : clauses.length === 0 ? this.failure : this.clausePlaces[clauses[0]];
  }

  /** The clauses for each key at a path, and under 0 for any other. Undefined if a switch is not worth its size. */
  private groups(clauses: readonly number[], path: number | undefined): Map<number, number[]> | undefined {
    const keys = clauses.map((clause) => this.keys[clause].get(path as number) ?? 0);
    const groups = new Map([0, ...keys].map((key) => [key, [] as number[]]));
    const open = keys.filter((key) => key === 0).length;
    if (groups.size <= MIN_SWITCHED_KEYS || open * groups.size > 4 * clauses.length) return undefined;
    keys.forEach((key, i) => {
      for (const members of key === 0 ? groups.values() : [groups.get(key) as number[]]) members.push(clauses[i]);
    });
    return groups;
  }

  private tryEach(clauses: readonly number[]): Place[] {
    const { out, code } = this;
    return clauses.map((clause, i) => {
      const isLast = i === clauses.length - 1;
      const place = out.mark();
      out.emit(i === 0 ? Op.Try : isLast ? Op.Trust : Op.Retry, code.arity);
      out.position(this.clausePlaces[clause]);
      if (!isLast) out.emit(0, code.arity);
      return place;
    });
  }

  private select(clauses: readonly number[], telling: readonly number[]): Place[] {
    const { out, code } = this;
    const paths = Array.from({ length: Selection.MaxPaths }, (_, i) => telling[i] ?? 0);
    const selection = out.mark();
    out.emit(Op.Select, code.arity, ...paths);
    const rows = clauses.map((clause) => {
      out.emit(0, code.arity);
      const place = out.mark();
      out.emit(Op.Reselect);
      out.position(selection);
      out.position(this.clausePlaces[clause]);
      out.emit(...paths.map((path) => this.keys[clause].get(path) ?? 0));
      return place;
    });
    out.emit(0, 0, 0, 0, 0);
    return rows;
  }

  /** Open addressing, at most half full. No key is zero. */
  protected keyTable(cases: Map<number, Place>, otherwise: Place): void {
    const { out } = this;
    const mask = (2 << (32 - Math.clz32(cases.size))) - 1;
    const keys = new Array<number>(mask + 1).fill(0);
    for (const key of cases.keys()) {
      let slot = (Math.imul(key, Hash.Multiplier) >>> 16) & mask;
      while (keys[slot] !== 0) slot = (slot + 1) & mask;
      keys[slot] = key;
    }
    out.emit(mask);
    for (const key of keys) {
      out.emit(key);
      out.position(cases.get(key) ?? otherwise);
    }
  }
}
