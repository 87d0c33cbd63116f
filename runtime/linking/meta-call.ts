// Calls a control construct that is a term. It is compiled like a clause whose arguments are those of its goals, and
// the code is kept for every later term with the same constructs and functors. One that is too large to keep is
// interpreted, by library/system/construct.pl.
import { compileClause } from '../../compiler/compile-clause.js';
import { indexPredicate } from '../../compiler/passes/indexing.js';
import { Compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { held, representationError, typeError } from '../../vm/errors.js';
import { linkPredicate } from '../../vm/link/link-predicate.js';
import type { LinkedCode, Outcome } from '../../vm/link/predicate.js';
import { argumentsIndex, isCallable, isVariable, Known } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { isCyclic } from '../../vm/terms/traverse.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';

const MAX_KEPT_SHAPES = 16384;
const MAX_KEPT_GOALS = 64;
const MAX_REGISTER_ARGUMENTS = 64;
const SUSPECTED_CYCLE = 1 << 16;
const BYTES_PER_PART = 24;
/** In a shape, where a functor would stand. */
const VARIABLE_GOAL = 0;

class Shape {
  readonly longer = new Map<Cell, Shape>();
  procedure: Procedure | undefined;
}

export class MetaCaller {
  private readonly shapes = new Map<Module, Shape>();
  private readonly functors = new Set<Cell>();
  private readonly controls: Cell[];
  private kept = 0;

  constructor(
    private readonly engine: Engine,
    private readonly rewrite: (body: Term) => Term = (body) => body,
  ) {
    this.controls = [Known.CommaFunctor, ...[';', '->', '*->', '|'].map((name) => engine.functor(name, 2))];
    engine.symbolRoots.add((mark) => mark([...this.controls, ...this.functors]));
  }

  isControl(functor: Cell): boolean {
    return this.controls.includes(functor);
  }

  call(module: Module, goal: Cell): Outcome {
    const { engine } = this;
    const functors: Cell[] = [];
    const args: Cell[] = [];
    this.flatten(goal, functors, args);
    if (functors.length <= MAX_KEPT_GOALS && args.length <= MAX_REGISTER_ARGUMENTS) {
      const shape = this.shapeOf(module, functors);
      if (shape !== undefined) {
        if (shape.procedure === undefined) {
          const procedure = engine.newProcedure(module, 'call', args.length);
          procedure.volatile = false;
          engine.define(procedure, this.link(procedure, functors));
          shape.procedure = procedure;
        }
        return engine.tailCall(shape.procedure, args);
      }
    }
    const run = engine.system.procedure('$run_construct', 2);
    return engine.tailCall(run, [this.rebuild(functors, args), module.atom]);
  }

  /** The goal again, with call/1 around its variables, so that a cut that one is bound to later stays local. */
  private rebuild(functors: readonly Cell[], args: Cell[]): Cell {
    const { engine } = this;
    const { symbols } = engine;
    const goals: Cell[] = [];
    for (let i = functors.length - 1; i >= 0; i--) {
      const functor = functors[i] === VARIABLE_GOAL ? engine.functor('call', 1) : functors[i];
      const arity = symbols.functorArity(functor);
      const parts = this.isControl(functor) ? goals.splice(-2).reverse() : args.splice(args.length - arity);
      goals.push(engine.compound(symbols.text(symbols.functorName(functor)), parts));
    }
    return goals[0];
  }

  /** The functors in prefix order, and the arguments of the goals. */
  private flatten(goal: Cell, functors: Cell[], args: Cell[]): void {
    const { engine } = this;
    const { mem } = engine;
    let nextCheck = SUSPECTED_CYCLE;
    for (const pending = [goal]; pending.length > 0;) {
      const cell = engine.deref(pending.pop() as Cell);
      // A construct that shares its parts may be far larger than the heap.
      if (functors.length + args.length >= nextCheck) {
        if (nextCheck === SUSPECTED_CYCLE && isCyclic(engine, goal)) throw representationError('acyclic_term');
        nextCheck = functors.length + args.length + SUSPECTED_CYCLE;
        engine.requireBytes(BYTES_PER_PART * nextCheck);
        engine.schedule.checkLimits();
      }
      if (isVariable(cell)) {
        functors.push(VARIABLE_GOAL);
        args.push(cell);
        continue;
      }
      if (!isCallable(cell)) throw typeError('callable', held(goal));
      const functor = engine.functorOf(cell);
      const first = argumentsIndex(cell);
      functors.push(functor);
      if (this.isControl(functor)) pending.push(mem[first + 1], mem[first]);
      else for (let i = 0, arity = engine.arityOf(cell); i < arity; i++) args.push(mem[first + i]);
    }
  }

  private shapeOf(module: Module, functors: readonly Cell[]): Shape | undefined {
    let shape = this.shapes.get(module);
    if (shape === undefined) this.shapes.set(module, (shape = new Shape()));
    for (const functor of functors) {
      let next: Shape | undefined = shape.longer.get(functor);
      if (next === undefined) {
        if (++this.kept > MAX_KEPT_SHAPES) return undefined;
        shape.longer.set(functor, (next = new Shape()));
        this.functors.add(functor);
      }
      shape = next;
    }
    return shape;
  }

  private link(owner: Procedure, functors: readonly Cell[]): LinkedCode {
    const { engine } = this;
    const { symbols } = engine;
    const variables: Term[] = [];
    const goals: Term[] = [];
    const fresh = (): Term => variables[variables.push(new Variable()) - 1];
    for (const functor of [...functors].reverse()) {
      if (functor === VARIABLE_GOAL) {
        goals.push(fresh());
        continue;
      }
      const name = symbols.text(symbols.functorName(functor));
      const args = this.isControl(functor)
        ? [goals.pop() as Term, goals.pop() as Term]
        : Array.from({ length: symbols.functorArity(functor) }, fresh).reverse();
      goals.push(args.length === 0 ? name : new Compound(name, args));
    }
    const all = variables.length === 0 ? '' : new Compound('', variables.reverse());
    const code = compileClause(all, this.rewrite(goals[0]));
    return linkPredicate(engine, owner, indexPredicate(owner.arity, [undefined], [code]), owner.home.resolve);
  }
}
