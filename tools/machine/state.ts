// The state of the machine at a pause, with small addresses.
import { registerName } from '../../compiler/bytecode/register-name.js';
import type { Engine } from '../../runtime/core/engine.js';
import { isPermanent, slotOf } from '../../vm/code/instructions.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Ref } from '../../vm/kernel/abi/layout.js';
import type { Inspection } from '../../vm/run/inspection.js';
import type { Site, WatchedCode } from './code.js';
import { HeapReader } from './heap.js';
import type { ChoicePoint, Environment, MachineRegister, MachineState } from './trace.js';

export const MAX_ON_STACK = 24;
const MAX_ON_TRAIL = 100;

export class StateReader {
  /** Woken goals have run, after which a register that is not live may hold anything. */
  hasWoken = false;
  private readonly heap: HeapReader;
  private readonly collections: number;
  private roots: Cell[] = [];

  /** `bottom` is the level of the query's choice point. Above it on the heap is a structure of the goal's variables. */
  constructor(
    private readonly engine: Engine,
    private readonly machine: Inspection,
    private readonly code: WatchedCode,
    private readonly bottom: number,
    names: readonly string[],
  ) {
    this.heap = new HeapReader(engine, machine, names);
    this.collections = engine.schedule.collections;
  }

  /** There is no site at an answer. `S` is the interpreter's, and `isBuilding` says that a `put` has begun the term. */
  read(site: Site | undefined, S: number = 0, isBuilding: boolean = false): MachineState {
    const { machine, heap, engine } = this;
    const query = machine.choice(this.bottom);
    heap.base = query.heapTop + 1;
    this.roots = [];
    const registers = this.contents(site, undefined);
    const frames = new Map<number, Ref | Site>();
    this.addFrames(frames, machine.environment, site?.hasFrame === true ? site : machine.continuation);
    const choicePoints: ChoicePoint[] = [];
    for (let level = engine.level; level > this.bottom && choicePoints.length < MAX_ON_STACK;) {
      const { alternative, previous, environment, continuation, heapTop, trailTop } = machine.choice(level);
      const saved = this.code.siteAt(alternative) === undefined ? [] : machine.savedArguments(level);
      choicePoints.unshift({
        name: this.choiceName(level),
        alternative: this.code.placeAt(alternative),
        B: this.choiceName(previous),
        E: this.frameName(environment),
        CP: this.code.placeAt(continuation),
        H: heapTop - heap.base,
        TR: trailTop - query.trailTop,
        arguments: saved.map((cell, i) => this.register(registerName(i), cell)),
      });
      this.addFrames(frames, environment, continuation);
      level = previous;
    }
    const newest = [...frames].sort(([a], [b]) => a - b).slice(-MAX_ON_STACK);
    const environments = newest.map(([level, place]) => this.environment(level, place));
    const isReading = !isBuilding && S > 0;
    return {
      H: machine.heapTop - heap.base,
      ...(site?.instruction.op.startsWith('unify_') &&
        (isReading ? { mode: 'read', S: (S >>> 2) - heap.base } : { mode: 'write' })),
      E: this.frameName(machine.environment),
      B: this.choiceName(engine.level),
      CP: this.code.placeAt(machine.continuation),
      TR: machine.trailTop - query.trailTop,
      registers,
      heap: heap.cells(this.roots),
      environments,
      choicePoints,
      trail: machine
        .trail(query.trailTop, MAX_ON_TRAIL)
        .map(({ at, index, isAssignment }) => ({ at: at - query.trailTop, address: index - heap.base, isAssignment })),
    };
  }

  choiceName(level: number): string {
    return `b${level - this.bottom}`;
  }

  private frameName(level: number): string {
    return level > this.bottom ? `e${level - this.bottom}` : 'none';
  }

  /** Only the place where its code goes on says what an environment holds. */
  private addFrames(frames: Map<number, Ref | Site>, level: number, place: Ref | Site): void {
    for (let count = 0; level > this.bottom && !frames.has(level) && count < MAX_ON_STACK; count++) {
      frames.set(level, place);
      ({ previous: level, continuation: place } = this.machine.frame(level));
    }
  }

  private environment(level: number, place: Ref | Site): Environment {
    const { previous, continuation } = this.machine.frame(level);
    return {
      name: this.frameName(level),
      predicate: typeof place === 'number' ? this.code.ownerAt(place) : place.listing.predicate,
      E: this.frameName(previous),
      CP: this.code.placeAt(continuation),
      slots: this.contents(typeof place === 'number' ? this.code.siteAt(place) : place, level),
    };
  }

  /** The slots of an environment, or without one the X registers. */
  private contents(site: Site | undefined, frame: number | undefined): MachineRegister[] {
    if (site === undefined) return [];
    const { machine } = this;
    const onlyLive = this.engine.schedule.collections !== this.collections || (frame === undefined && this.hasWoken);
    return [...site.contents]
      .filter(([each]) => isPermanent(each) === (frame !== undefined) && (!onlyLive || site.live.includes(each)))
      .sort(([a], [b]) => Math.abs(a) - Math.abs(b))
      .map(([each, kind]) => {
        const cell = frame === undefined ? machine.register(each) : machine.slot(frame, slotOf(each));
        const name = registerName(each);
        return kind === 'level' ? { name, tag: 'CUT', value: this.choiceName(cell >> 1) } : this.register(name, cell);
      });
  }

  private register(name: string, cell: Cell): MachineRegister {
    this.roots.push(cell);
    return this.heap.register(name, cell);
  }
}
