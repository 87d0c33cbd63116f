// While the debugger is on, a name in one of the program's modules stands for a wrapper, which puts the call in a box
// and hands that to library/system/debugger.pl. What the name normally means is its shadow, which the box runs.
//
// A module has a procedure of its own for each built-in and library predicate that it calls, so those get boxes too.
// The calls inside a library do not, but the goals that a library calls back are in the program's modules again.
import type { Builtin, Outcome } from '../../vm/link/predicate.js';
import { isCallable, smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Reg } from '../../vm/kernel/abi/layout.js';
import type { Thrown } from '../../vm/run/exceptions.js';
import type { OpenQuery } from '../../vm/run/stack-sets.js';
import type { Engine } from '../core/engine.js';
import type { Module, Procedure } from '../core/module.js';
import type { Tracing } from '../core/services.js';
import { linkProcedure } from '../linking/link.js';
import { settleAndCall } from '../linking/settle.js';
import { findDefinition, unsettle } from '../modules/resolve.js';
import { stripModule } from '../terms/arguments.js';
import { caughtByBox } from './boxes.js';
import { TracedCode } from './traced-code.js';

/** `leap` shows only spy points. A number skips the ports that are deeper than it. */
export type Mode = 'off' | 'leap' | 'creep' | number;

const LIBRARY = 'system/debugger';
const CONSTRUCTS = [',', ';', '->', '*->', '|'];

const isTraced = ({ isLibrary, name }: Module): boolean => !isLibrary && !name.startsWith('$');

export class Tracer implements Tracing {
  mode: Mode = 'off';
  /** That of the box whose goals are running. Every port sets it, so backtracking need not. */
  depth = 0;
  /** The latest ball that a box has caught. */
  caught: Thrown | undefined;
  private invocations = 0;
  private query: OpenQuery | undefined;
  private readonly shadows = new Map<Procedure, Procedure>();
  private readonly code: TracedCode;
  private readonly library: Module;
  private readonly ports: Procedure;

  constructor(private readonly engine: Engine) {
    this.code = new TracedCode(engine);
    // A box calls a predicate that this does not export, and so would not load it.
    engine.loader.loadLibrary('system/control');
    this.library = engine.loader.loadLibrary(LIBRARY).module as Module;
    this.ports = this.library.procedure('call_port', 1);
    // It may unwind further, so the other listeners come after it.
    engine.unwindListeners.unshift(() => (this.caught = caughtByBox(engine) ?? this.caught));
  }

  get promptPrefix(): string {
    return this.mode === 'leap' ? '[debug] ' : '[trace] ';
  }

  setMode(mode: Mode): void {
    const { engine } = this;
    const isOn = mode !== 'off';
    const wasOn = this.mode !== 'off';
    this.mode = mode;
    if (isOn === wasOn) return;
    engine.tracer = isOn ? this : undefined;
    engine.mem[Reg.IsDebugging] = Number(isOn);
    for (const module of [...engine.modules.values()].filter(isTraced)) {
      for (const procedure of [...module.procedures.values()]) {
        const hasTables = procedure.tabled !== undefined && procedure.implementation !== settleAndCall;
        unsettle(engine, procedure);
        // Settling afresh would abolish them, and a recursion that switches the debugger would then never end.
        if (hasTables && !(isOn && this.wrap(procedure, true))) linkProcedure(engine, procedure, true);
      }
    }
  }

  /** Gives an unsettled procedure its wrapper. False if it needs none, and is to be settled as usual. */
  wrap(procedure: Procedure, keepsTables: boolean = false): boolean {
    const { engine } = this;
    const { home, name, arity, isOwn } = procedure;
    if (!isTraced(home) || home.find(name, arity) !== procedure) return false;
    if (arity === 2 && name === ':') {
      engine.define(procedure, (_engine, module, goal) => this.callQualified(module, goal));
    } else if (isOwn || this.needsBox(procedure)) {
      // The search for a definition may have loaded a library of this very name.
      if (home.isLibrary) return false;
      const shadow = this.shadowOf(procedure);
      if (isOwn) this.code.link(procedure, shadow, keepsTables);
      engine.define(procedure, (_engine, ...args) => {
        const goal = arity === 0 ? engine.atom(name) : engine.compound(name, args);
        return this.enterBox(isOwn && home !== engine.user ? this.qualified(home, goal) : goal, shadow);
      });
    } else return false;
    return true;
  }

  /** A predicate of another of the program's modules gets its box there. An unknown one gets one for its error. */
  private needsBox({ home, name, arity }: Procedure): boolean {
    if (name === 'call' || name === 'halt' || name.startsWith('$')) return false;
    if (arity === 2 && CONSTRUCTS.includes(name)) return false;
    const definition = findDefinition(this.engine, home, name, arity);
    return typeof definition !== 'object' || (definition.home !== this.library && !isTraced(definition.home));
  }

  private shadowOf(procedure: Procedure): Procedure {
    const shadow =
      this.shadows.get(procedure) ?? this.engine.newProcedure(procedure.home, procedure.name, procedure.arity);
    this.shadows.set(procedure, shadow);
    unsettle(this.engine, shadow);
    return shadow;
  }

  /** A goal such as `lists:append(...)` passes no wrapper on its way. */
  private callQualified(prefix: Cell, goal: Cell): Outcome {
    const { engine } = this;
    const { module, term } = stripModule(engine, engine.compound(':', [prefix, goal]));
    const procedure = isCallable(term) ? module.procedureOf(engine.functorOf(term)) : undefined;
    const isBoxed = procedure !== undefined && this.needsBox(procedure) && module.isLibrary;
    if (isBoxed) return this.enterBox(this.qualified(module, term), procedure);
    return (engine.findBuiltin(':', 2) as Builtin<Engine>)(engine, prefix, goal);
  }

  private qualified(module: Module, goal: Cell): Cell {
    return this.engine.compound(':', [this.engine.atom(module.name), goal]);
  }

  private enterBox(goal: Cell, { id }: Procedure): Outcome {
    const { engine } = this;
    if (this.query !== engine.queries[0]) {
      // The last query may have been aborted anywhere.
      this.query = engine.queries[0];
      this.invocations = this.depth = 0;
      if (typeof this.mode === 'number') this.mode = 'creep';
    }
    const fields = [engine.integer(++this.invocations), smallInteger(this.depth + 1), goal, smallInteger(id)];
    return engine.tailCall(this.ports, [engine.compound('box', [...fields, engine.atom('fail')])]);
  }
}
