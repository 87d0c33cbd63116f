// Finds the arguments that each predicate calls, or hands on to one that does. A wrong guess here costs only time.
import type { ClauseCode, Label, Register } from '../../code/instructions.js';
import { branchTarget } from '../../code/operands.js';
import { Primitive } from '../../kernel/abi/primitives.js';
import type { Predicate } from '../../link/predicate.js';
import type { Source, Sources } from './source.js';

export const isCall = ({ implementation }: Predicate): boolean =>
  typeof implementation === 'function' && implementation.primitive === Primitive.Call;

/** What a register holds: an argument, by its position, or a new variable, which may turn out to stand for one. */
interface Origin {
  position: number | undefined;
}

export class CalledArguments {
  private readonly found = new Map<Source, Set<number>>();

  constructor(private readonly sources: Sources) {}

  of(source: Source): ReadonlySet<number> {
    let called = this.found.get(source);
    if (called !== undefined) return called;
    this.found.set(source, (called = new Set()));
    for (const { code } of this.sources.runs('closures') ? source.clauses : [])
      if (code.some((instruction) => 'predicate' in instruction)) this.findIn(source, code, called);
    return called;
  }

  private findIn(source: Source, code: ClauseCode, called: Set<number>): void {
    const { sources } = this;
    let origins = new Map<Register, Origin | undefined>();
    for (let position = 0; position < source.predicate.arity; position++) origins.set(position, { position });
    const atLabel = new Map<Label, typeof origins>();
    const equate = (a: Register, b: Register): void => {
      const [first, second] = [origins.get(a), origins.get(b)];
      if (first !== undefined && second !== undefined) first.position = second.position ??= first.position;
    };
    for (const instruction of code) {
      const { op } = instruction;
      if (branchTarget(instruction) > 0) atLabel.set(branchTarget(instruction), new Map(origins));
      if (op === 'label') origins = atLabel.get(instruction.id) ?? origins;
      else if (op === 'get_variable' || op === 'put_value') origins.set(instruction.to, origins.get(instruction.from));
      else if (op === 'put_variable')
        origins.set(instruction.to, { position: undefined }).set(instruction.variable, origins.get(instruction.to));
      else if (op === 'get_value') equate(instruction.value, instruction.from);
      else if ('to' in instruction) origins.set(instruction.to, undefined);
      else if ('predicate' in instruction) {
        const callee = sources.target(source.resolve(instruction.predicate));
        if (callee.intrinsic === '$qualify/2') equate(0, 1);
        const passed = Array.from({ length: callee.arity }, (_, i) => origins.get(i)?.position);
        const inner = passed.some((position) => position !== undefined) ? sources.sourceOf(callee) : undefined;
        for (const i of isCall(callee) ? [0] : inner === undefined ? [] : this.of(inner))
          if (passed[i] !== undefined) called.add(passed[i]);
      }
    }
  }
}
