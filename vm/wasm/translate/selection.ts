// Translates a predicate: the choice among its clauses, and the start of each.
//
// Clauses are tried in a chain, without a choice point: if one fails before its first call, the code undoes its
// bindings and goes on with the next. A choice point is pushed at that call, unless a cut came first or the conditions
// of the later clauses rule them all out.
//
// There are up to two functions. The entry has a chain for each key of the first argument. The general function has one
// chain of all the clauses, with a switch on each argument that tells many of them apart; it serves alternatives,
// calls whose first argument is unbound, and all calls of a large predicate.
import { Head } from '../../kernel/abi/opcodes.js';
import type { LinkedCode, Predicate } from '../../link/predicate.js';
import { Tag } from '../../kernel/abi/cells.js';
import { Area, Choice, Reg } from '../../kernel/abi/layout.js';
import type { Batch, LabelFunction } from '../batch.js';
import { load, lt, not, or, sub } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local, Target } from '../encoding/function-body.js';
import { LEAVE_ENTRY } from '../helpers/control.js';
import {
  argumentRegister,
  fieldOf,
  isBound,
  isUnbound,
  register,
  REGISTER_ARGUMENTS,
  setRegister,
  WORD,
} from '../idioms.js';
import { Chunk } from './chunk.js';
import { Clause, emitBody, isOutOfRoom, UNCHECKED_CHUNK } from './clause.js';
import { emitConditions, hasShape, pathsOf, rootOf } from './conditions.js';
import type { Condition } from './conditions.js';
import type { Emitter } from './emitter.js';
import { ClauseIndex } from './clause-index.js';
import type { InnerPath } from './clause-index.js';
import { anyValue, boundValue, State } from './state.js';
import type { Value } from './state.js';
import { emitSwitch, matchesShape } from './switch.js';
import type { Shape } from './switch.js';

/** In instructions. A larger predicate has only the general function, in compact code. */
const SMALL_PREDICATE = 600;
/** The conditions of up to this many later clauses are checked before a choice point is pushed. */
const LOOKAHEAD = 3;

export const sizeOf = ({ code }: LinkedCode): number => code.clauses.reduce((sum, clause) => sum + clause.length, 0);

export class Selection {
  readonly clauses: Clause[];
  private readonly index: ClauseIndex;
  private readonly isLarge: boolean;
  private general: LabelFunction | undefined;
  /** The first clause at which the general function may have to start. */
  private firstGeneral = Infinity;

  constructor(
    private readonly batch: Batch,
    private readonly predicate: Predicate,
    private readonly linked: LinkedCode,
  ) {
    this.isLarge = sizeOf(linked) > SMALL_PREDICATE;
    this.clauses = linked.code.clauses.map((_, i) => new Clause(batch, predicate, linked, i, this.isLarge));
    this.index = new ClauseIndex(batch.machine, linked.code, !batch.tables.termsMayChange);
  }

  emitEntry(f: FunctionBody): void {
    const { index, clauses } = this;
    emitBody(f, this.batch, this.isLarge, (out) =>
      f.loop((again) => {
        this.checkFuel(out);
        const args = this.argumentValues(f.parameters.slice(2));
        const groups = clauses.length > 1 ? index.groups(0) : [];
        const repeated = groups.length * index.open(0).reduce((sum, i) => sum + clauses[i].code.length, 0);
        if (this.isLarge && clauses.length > 1) this.enterGeneral(out, args);
        else if (groups.length === 0 || index.inner !== undefined || repeated > SMALL_PREDICATE / 4)
          this.chain(out, index.all, args, again, true);
        else {
          const first = this.resolved(out, args[0]);
          const withFirst = (value: Value): Value[] => [value, ...args.slice(1)];
          const known = ({ key, tag }: Shape): Value =>
            tag === undefined
              ? { code: key, kind: 'bound', key }
              : tag === Tag.Box
                ? boundValue(first.code)
                : { code: first.code, kind: 'bound', key, isCompound: true };
          const cases = groups.map(({ shape, members }) => ({
            shape,
            emit: () => this.chain(out, members, withFirst(known(shape)), again, false),
          }));
          emitSwitch(f, first.code, cases);
          f.if(isUnbound(first.code), () => this.enterGeneral(out, withFirst(first)));
          this.chain(out, index.open(0), withFirst({ ...first, kind: 'bound' }), again, false);
        }
      }),
    );
  }

  private checkFuel(out: Emitter): void {
    const { f, batch } = out;
    const fuel = f.let(sub(register(Reg.Fuel), 1));
    setRegister(f, Reg.Fuel, fuel);
    const words =
      Math.max(...this.clauses.map((clause) => clause.survey(0).words)) + Choice.Arguments + this.predicate.arity;
    f.rarelyIf(words > UNCHECKED_CHUNK ? or(lt(fuel, 0), isOutOfRoom(out)) : lt(fuel, 0), () => {
      setRegister(f, Reg.Site, this.linked.block.start);
      setRegister(f, Reg.Callee, this.predicate.header + WORD * Head.Check);
      f.tailCall(batch.helper(LEAVE_ENTRY), ...f.parameters);
    });
  }

  private argumentValues(inRegisters: readonly Expr[]): Value[] {
    return Array.from({ length: this.predicate.arity }, (_, i) =>
      i < REGISTER_ARGUMENTS ? anyValue(inRegisters[i]) : { code: argumentRegister(i), kind: 'any', home: i },
    );
  }

  private resolved(out: Emitter, value: Value): Value {
    out.state = new State();
    return out.resolve(value);
  }

  /** The label of the alternative that starts at a clause. */
  private alternative(clause: number): number {
    const { batch, linked } = this;
    this.firstGeneral = Math.min(this.firstGeneral, clause);
    this.general ??= batch.labels([0, ...linked.retries.slice(1)], 'alternative', (f) =>
      emitBody(f, batch, this.isLarge, (out) => this.emitGeneral(out)),
    );
    return this.general.slot + clause;
  }

  private enterGeneral(out: Emitter, args: readonly Value[]): void {
    const label = this.alternative(0);
    out.storeRegisters([...args.entries()].slice(0, REGISTER_ARGUMENTS));
    out.f.tailCall((this.general as LabelFunction).index, out.H, out.E, label);
  }

  /** The label of the first clause stands for a call, whose arguments are in memory; the others, for backtracking. */
  private emitGeneral(out: Emitter): void {
    const { f } = out;
    const { arity } = this.predicate;
    const first = this.firstGeneral;
    const start = f.let(sub(f.parameters[2], this.alternative(first) - first));
    const locals = Array.from({ length: Math.min(arity, REGISTER_ARGUMENTS) }, () => f.local());
    const popChoice = (): void => {
      const choice = f.let(register(Reg.B));
      for (let i = 0; i < arity; i++) {
        const saved = load(choice, WORD * (Choice.Arguments + i));
        if (i < REGISTER_ARGUMENTS) f.set(locals[i], saved);
        else setRegister(f, Area.X + i, saved);
      }
      setRegister(f, Reg.B, load(choice, WORD * Choice.Previous));
    };
    if (first > 0) popChoice();
    else f.if(start, popChoice, () => locals.forEach((local, i) => f.set(local, argumentRegister(i))));
    this.chain(out, this.index.all.slice(first), this.argumentValues(locals), undefined, true, start);
  }

  /** Control does not come out of it. With `switches`, the members are all the clauses from some one on. */
  private chain(
    out: Emitter,
    members: readonly number[],
    given: readonly Value[],
    again: Target | undefined,
    switches: boolean,
    start?: Local,
  ): void {
    const { f } = out;
    const { index } = this;
    const switched = switches ? index.switchedArguments : [];
    f.scope(() => {
      const inspected = new Set(members.length > 1 ? switched : []);
      if (switches && index.inner !== undefined) inspected.add(rootOf(index.inner));
      members.forEach((_, i) => {
        for (const condition of this.checkedConditions(members, i, given))
          for (const path of pathsOf(condition)) inspected.add(rootOf(path));
      });
      const args = given.map((value, i) => (inspected.has(i) ? this.resolved(out, value) : value));
      const keys = args.map(({ code }) => code);
      if (switches && index.inner !== undefined) keys.push(this.innerKey(out, index.inner, args));
      const starts = new Map([...members].reverse().map((member) => [member, f.open()]));
      const startOf = (member: number | undefined): Target => starts.get(member as number) ?? out.backtrack;
      if (start !== undefined && members.length > 1) {
        f.block((called) =>
          f.branchByIndex(
            start,
            index.all.map((member) => (member === 0 ? called : (starts.get(member) ?? called))),
          ),
        );
      }
      for (const position of members[0] === 0 ? switched : []) {
        const code = keys[position];
        emitSwitch(
          f,
          code,
          index.groups(position).map(({ shape, members }) => ({ shape, emit: () => f.branch(startOf(members[0])) })),
        );
        f.branchIf(isBound(code), startOf(index.open(position)[0]));
      }
      members.forEach((member, i) => {
        f.close();
        f.scope(() => this.attempt(out, members, i, args, again, switched, keys));
        if (i === members.length - 1) return;
        for (const { position, shape, later } of index.routes(member, switched))
          f.branchIf(matchesShape(keys[position], shape), startOf(later[0]));
      });
      f.branch(out.backtrack);
    });
  }

  /** Dereferenced. It looks like a variable if the argument has no such place. */
  private innerKey({ f, batch }: Emitter, { parent, position }: InnerPath, args: readonly Value[]): Local {
    const { code: outer } = args[parent.path.position];
    const key = f.let(Tag.Reference);
    f.if(matchesShape(outer, parent), () => {
      f.set(key, fieldOf(outer, parent.tag as Tag, position));
      batch.deref(f, key, true);
    });
    return key;
  }

  private needsChoice(members: readonly number[], i: number): boolean {
    return i < members.length - 1 && !this.index.commits[members[i]];
  }

  /** Those of a clause that are checked anywhere in a chain: before it runs, or to see if it is an alternative. */
  private checkedConditions(members: readonly number[], i: number, args: readonly Value[]): Condition[] {
    const conditions = this.index.conditions[members[i]];
    const isLookedAt = members.slice(0, i).some((_, earlier) => this.needsChoice(members, earlier));
    return isLookedAt || this.checksFirst(members, i, args) ? conditions : [];
  }

  /** Whether to check a clause's conditions before running it, though it will check them again. */
  private checksFirst(members: readonly number[], i: number, args: readonly Value[]): boolean {
    const isSettled = (path: string): boolean => path === '0' && args[0].key !== undefined;
    const followsBinding = ({ binders }: Condition): boolean => !binders.every(isSettled);
    return (
      this.needsChoice(members, i) || (i < members.length - 1 && this.index.conditions[members[i]].some(followsBinding))
    );
  }

  /** Control comes out of it if the clause fails before it has pushed a choice point. */
  private attempt(
    out: Emitter,
    members: readonly number[],
    i: number,
    args: readonly Value[],
    again: Target | undefined,
    switched: readonly number[],
    keys: readonly Expr[],
  ): void {
    const { f } = out;
    const member = members[i];
    const run = (): void => new Chunk(out, this.clauses[member], 0, again).translate();
    out.state = new State();
    args.forEach((value, position) => out.state.registers.set(position, value));
    if (i === members.length - 1) return run();
    f.block((rejected) => {
      if (this.checksFirst(members, i, args)) emitConditions(out, this.index.conditions[member], args, rejected);
      const later = members.slice(i + 1);
      const alternative = this.needsChoice(members, i)
        ? this.lookAhead(out, member, later, args, switched, keys)
        : this.fallback(later[0]);
      const [heap, trail] = [f.let(out.H), f.local()];
      f.block((unarmed) => {
        const armed = f.open();
        const choice = { alternative, args, heap, trail, unarmed, armed };
        out.state.pending = [choice];
        run();
        f.close();
        if (typeof alternative !== 'number') f.branchIf(not(alternative), out.backtrack);
        out.undo(choice);
      });
      f.set(out.H, heap);
    });
  }

  /** A clause that commits pushes a choice point only on its rare ways to the interpreter, which can then retry too. */
  private fallback(clause: number): number {
    return ~this.linked.retries[clause];
  }

  /** Those of a clause that will be just as true or false when backtracking comes to it. */
  private lastingConditions(clause: number): Condition[] {
    const conditions = this.index.conditions[clause];
    if (!this.batch.tables.termsMayChange) return conditions;
    const inner = conditions.findIndex((condition) => pathsOf(condition).some(({ parent }) => parent !== undefined));
    return inner < 0 ? conditions : conditions.slice(0, inner);
  }

  /** The label of the first later clause that might match, or 0. */
  private lookAhead(
    out: Emitter,
    member: number,
    later: readonly number[],
    args: readonly Value[],
    switched: readonly number[],
    keys: readonly Expr[],
  ): Expr {
    const { f } = out;
    const { index } = this;
    const routes = index.routes(member, switched);
    const isAlwaysPossible = (clause: number): boolean =>
      this.lastingConditions(clause).every(
        (condition) => condition.kind === 'shape' && condition.path.name === '0' && hasShape(args[0], condition),
      );
    if (routes.length === 0 && isAlwaysPossible(later[0])) return this.alternative(later[0]);
    const alternative = f.local();
    f.block((done) => {
      const choose = (candidates: readonly number[], byFirstArgument: boolean): void => {
        const isShort = candidates.length <= LOOKAHEAD;
        for (const candidate of isShort || byFirstArgument ? candidates : candidates.slice(0, 1)) {
          f.block((rejected) => {
            emitConditions(
              out,
              this.lastingConditions(candidate).slice(0, isShort ? undefined : Number(byFirstArgument)),
              args,
              rejected,
            );
            f.set(alternative, this.alternative(candidate));
            f.branch(done);
          });
        }
        f.set(alternative, 0);
        f.branch(done);
      };
      for (const route of routes)
        f.if(matchesShape(keys[route.position], route.shape), () => choose(route.later, false));
      choose(later, switched.includes(0) && index.open(0).at(-1) === member);
    });
    return alternative;
  }
}
