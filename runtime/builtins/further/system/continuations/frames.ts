// Walks the environments and choice points of the running query, and knows those of the system's control predicates.
import { Choice, Frame, Reg } from '../../../../../vm/kernel/abi/layout.js';
import type { Ref } from '../../../../../vm/kernel/abi/layout.js';
import { Tabled } from '../../../../../vm/kernel/abi/variants.js';
import type { FrameShape } from '../../../../../vm/run/continuations.js';
import type { Engine } from '../../../../core/engine.js';
import type { Procedure } from '../../../../core/module.js';
import type { TabledPredicate } from '../../../../tabling/table.js';
import { Continuations } from '../../../kit.js';

/** A barrier has state beside its frame, which cannot be taken along. It is named as a user knows it. */
export type Role = 'plain' | 'reset' | 'catch' | 'cleanup' | 'watcher' | { readonly barrier: string };

const ROLES: Readonly<Record<string, Role>> = {
  '$continuations:delimited': 'reset',
  '$continuations:watcher': 'watcher',
  '$control:catch_goal': 'catch',
  '$control:guarded': 'cleanup',
  '$cleanup:guarded': 'cleanup',
  '$control:findall': { barrier: 'findall/3' },
  '$control:call_with_time_limit': { barrier: 'call_with_time_limit/2' },
  '$control:limited': { barrier: 'call_with_inference_limit/3' },
  '$transactions:concluded': { barrier: 'transaction/1' },
  'system:table': { barrier: 'a tabled predicate' },
};

/** An environment. */
export class Place {
  constructor(
    private readonly engine: Engine,
    /** Words from the end of the stack, which moves when the heap grows. */
    private readonly depth: number,
    readonly shape: FrameShape,
    readonly role: Role,
  ) {}

  /** Its index in the memory. */
  get frame(): number {
    return this.engine.stackEnd - this.depth;
  }
}

export class Frames {
  readonly continuations: Continuations;
  private readonly roles = new Map<Procedure, Role>();

  constructor(private readonly engine: Engine) {
    this.continuations = engine.state(Continuations);
  }

  /** Undefined at the bottom of the query, as is `callerOf`. */
  newest(): Place | undefined {
    return this.placeAt(this.engine.E, this.engine.mem[Reg.CP]);
  }

  callerOf({ frame }: Place): Place | undefined {
    const { mem } = this.engine;
    return this.placeAt(mem[frame + Frame.Previous] >>> 2, mem[frame + Frame.CP]);
  }

  older(choice: number): number {
    return this.engine.mem[choice + Choice.Previous] >>> 2;
  }

  /** The oldest choice point that is newer than a level. */
  choiceAbove(level: number): number | undefined {
    let above: number | undefined;
    for (let choice = this.engine.B; this.engine.stackEnd - choice > level; choice = this.older(choice)) above = choice;
    return above;
  }

  /** Whether a choice point of this query, or the one under it, is at the level. */
  hasChoiceAt(level: number): boolean {
    const { engine } = this;
    if (level < engine.mem[Reg.QueryLevel]) return false;
    const above = this.choiceAbove(level);
    return engine.stackEnd - (above === undefined ? engine.B : this.older(above)) === level;
  }

  alternativeOf(choice: number): Ref {
    return this.engine.code.positionOf(this.engine.mem[choice + Choice.Alternative]);
  }

  roleOfChoice(choice: number): Role {
    return this.roleOf(this.engine.code.blockAt(this.alternativeOf(choice))?.owner as Procedure | undefined);
  }

  private placeAt(frame: number, label: number): Place | undefined {
    const shape = this.continuations.shapeOf(frame, label);
    if (shape === undefined) return undefined;
    const owner = shape.isWake ? undefined : (shape.owner ?? this.engine.ownerOfFrame(frame, shape.position));
    return new Place(this.engine, this.engine.stackEnd - frame, shape, this.roleOf(owner as Procedure | undefined));
  }

  private roleOf(owner: Procedure | undefined): Role {
    if (owner === undefined) return 'plain';
    let role = this.roles.get(owner);
    if (role === undefined) {
      const { home, name, arity } = owner;
      const tabled = arity > 0 ? (home.find(name, arity - 1)?.tabled as TabledPredicate | undefined) : undefined;
      const producer = tabled && this.engine.field(tabled.calls.ref, Tabled.Producer);
      role = ROLES[producer === owner.header ? 'system:table' : `${home.name}:${name}`] ?? 'plain';
      this.roles.set(owner, role);
    }
    return role;
  }
}
