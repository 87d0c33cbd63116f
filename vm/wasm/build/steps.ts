// The WAM code of a clause in larger steps. A `get` or a `put` becomes one pattern with its `unify` instructions and the
// terms nested in it, so that it can be built at once, with no variable to bind between.
import { flowPoints, liveRegisters } from '../../code/flow.js';
import type { FlowPoint } from '../../code/flow.js';
import { isPermanent } from '../../code/instructions.js';
import type { ClauseCode, Functor, InstructionOf, Register } from '../../code/instructions.js';
import type { Term } from '../../code/term.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { Known } from '../../kernel/abi/cells.js';
import type { Heap } from '../../memory/heap.js';
import { Met } from '../passes/speculate.js';

const MAX_NESTED_WORDS = 64;
/** A term that is both read and built has code to build each term within it again. */
const MAX_TWO_WAY_WORDS = 9;

export interface CompoundPattern {
  readonly kind: 'compound';
  readonly functor: Cell;
  readonly fields: Pattern[];
  readonly met: Met;
}

export type Pattern =
  | CompoundPattern
  | { readonly kind: 'void' }
  /** One of the pattern's own, by its number. */
  | { readonly kind: 'variable'; readonly index: number; readonly met: Met }
  | { readonly kind: 'register'; readonly from: Register; readonly met: Met }
  | { readonly kind: 'constant'; readonly term: Term; readonly met: Met };

/** It changes no register until it has matched, so that the interpreter can do it again from the start. */
export interface Match {
  readonly op: 'match';
  readonly subject: Register;
  /** The subject is a new variable. */
  readonly builds: boolean;
  readonly pattern: Pattern;
  /** The variable of the pattern that each register gets. */
  readonly results: ReadonlyMap<Register, number>;
  readonly next: number;
}

export interface Call {
  readonly op: 'invoke';
  readonly predicate: Functor;
  readonly isLast: boolean;
  readonly met: Met;
}

type Plain = InstructionOf<
  | 'get_variable'
  | 'put_value'
  | 'put_variable'
  | 'allocate'
  | 'proceed'
  | 'fail'
  | 'neck_cut'
  | 'get_level'
  | 'get_choice'
  | 'cut'
  | 'soft_cut'
  | 'try_me_else'
  | 'trust_me'
  | 'jump'
  | 'label'
  | 'test_type'
  | 'test_order'
  | 'test_arithmetic'
  | 'evaluate'
  | 'wake'
>;

export type Step = Match | Call | Plain;

const VOID: Pattern = { kind: 'void' };

/** A `deallocate` is one step with what follows it. */
export const hasSteps = (code: ClauseCode): boolean =>
  code.every(({ op }, at) => op !== 'deallocate' || code[at + 1].op === 'execute' || code[at + 1].op === 'proceed');

export class Steps {
  private readonly steps: Step[] = [];
  private liveBefore: readonly (readonly Register[])[] | undefined;
  private flow: readonly FlowPoint[] | undefined;

  constructor(
    private readonly heap: Heap,
    readonly code: ClauseCode,
    readonly number: number,
    /** In the interpreter's code. */
    readonly positions: readonly number[],
    readonly metAt: (at: number) => Met,
  ) {}

  get live(): readonly (readonly Register[])[] {
    return (this.liveBefore ??= liveRegisters(this.code, () => true));
  }

  get points(): readonly FlowPoint[] {
    return (this.flow ??= flowPoints(this.code));
  }

  stepAt(at: number): Step {
    return (this.steps[at] ??= this.read(at));
  }

  after(at: number): number {
    const step = this.stepAt(at);
    return step.op === 'match' ? step.next : at + (this.code[at].op === 'deallocate' ? 2 : 1);
  }

  positionOfLabel(id: number): number {
    return this.code.findIndex((instruction) => instruction.op === 'label' && instruction.id === id);
  }

  private read(at: number): Step {
    const instruction = this.code[at];
    const simple = (subject: Register, builds: boolean, pattern: Pattern): Match => {
      return { op: 'match', subject, builds, pattern, results: new Map(), next: at + 1 };
    };
    switch (instruction.op) {
      case 'get_value':
        return simple(instruction.from, false, { kind: 'register', from: instruction.value, met: this.metAt(at) });
      case 'get_constant':
      case 'get_ground':
        return simple(instruction.from, false, { kind: 'constant', term: instruction.constant, met: this.metAt(at) });
      case 'put_constant':
      case 'put_ground':
        return simple(instruction.to, true, { kind: 'constant', term: instruction.constant, met: Met.Unbound });
      case 'get_list':
      case 'get_structure':
        return this.readMatch(at, instruction.from, false);
      case 'put_list':
      case 'put_structure':
        return this.readMatch(at, instruction.to, true);
      case 'deallocate':
        return this.stepAt(at + 1);
      case 'call':
      case 'execute':
        return {
          op: 'invoke',
          predicate: instruction.predicate,
          isLast: instruction.op === 'execute',
          met: this.metAt(at),
        };
      default:
        return instruction as Plain;
    }
  }

  private endOfArguments(opening: number): number {
    let end = opening + 1;
    while (this.code[end].op.startsWith('unify_')) end++;
    return end;
  }

  private readMatch(at: number, subject: Register, builds: boolean): Match {
    const { code } = this;
    const results = new Map<Register, number>();
    /** For each variable that occurs once, where it does. */
    const places: ({ fields: Pattern[]; index: number } | undefined)[] = [];
    const readCompound = (opening: number, met: Met): CompoundPattern => {
      const first = code[opening];
      const fields: Pattern[] = [];
      for (let i = opening + 1, end = this.endOfArguments(opening); i < end; i++) {
        const instruction = code[i];
        if (instruction.op === 'unify_void') for (let count = instruction.count; count > 0; count--) fields.push(VOID);
        else if (instruction.op === 'unify_constant')
          fields.push({ kind: 'constant', term: instruction.constant, met: this.metAt(i) });
        else if (instruction.op === 'unify_variable') {
          results.set(instruction.to, places.length);
          // Matching may come to it after a later occurrence.
          fields.push({ kind: 'variable', index: places.length, met: Met.Everything });
          places.push({ fields, index: fields.length - 1 });
        } else if (instruction.op === 'unify_value') {
          const index = results.get(instruction.from);
          const met = (this.metAt(i) & Met.Deep) | Met.Both;
          if (index !== undefined) places[index] = undefined;
          fields.push(
            index === undefined ? { kind: 'register', from: instruction.from, met } : { kind: 'variable', index, met },
          );
        }
      }
      const functor =
        'functor' in first ? this.heap.functor(first.functor.name, first.functor.arity) : Known.ListFunctor;
      return { kind: 'compound', functor, fields, met };
    };
    const pattern = readCompound(at, builds ? Met.Unbound : this.metAt(at));
    const most = (pattern.met & Met.Both) === Met.Both ? MAX_TWO_WAY_WORDS : MAX_NESTED_WORDS;
    let next = this.endOfArguments(at);
    for (
      let words = 0, inner = code[next];
      inner.op === 'get_list' || inner.op === 'get_structure';
      inner = code[next]
    ) {
      const { from } = inner;
      const end = this.endOfArguments(next);
      const place = places[results.get(from) ?? -1];
      const fields = code.slice(next + 1, end);
      const isUsed = fields.some((field) => field.op === 'unify_value' && field.from === from);
      const isOverwritten = fields.some((field) => field.op === 'unify_variable' && field.to === from);
      if (place === undefined || (words += end - next) > most || isPermanent(from) || isUsed) break;
      if (!isOverwritten && this.live[end].includes(from)) break;
      results.delete(from);
      place.fields[place.index] = readCompound(next, this.metAt(next));
      next = end;
    }
    return { op: 'match', subject, builds, pattern, results, next };
  }
}
