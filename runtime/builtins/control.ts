// Calling goals, throwing, and the primitives under library/system/control.pl.
import { MAX_PREDICATE_ARITY } from '../../vm/code/instructions.js';
import { instantiationError, representationError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { argumentsIndex, isVariable } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { Area, Reg } from '../../vm/memory/layout.js';
import { Abort, PLAIN_HALT, Thrown, unwatchCleanup, watchCleanup } from '../../vm/run/exceptions.js';
import { instantiate, record } from '../../vm/terms/copy.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { qualified } from '../linking/meta-arguments.js';
import { MetaCaller } from '../linking/meta-call.js';
import { expected, integerValue, isQualified, requireCallable, stripModule } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';

/** The extra arguments are in the X registers after the first. */
function callClosure(engine: Engine, closure: Cell, extra: number, context: Module): Outcome {
  const { module, term } = stripModule(engine, closure, context);
  if (isQualified(engine, term)) throw expected('module', engine.arg(term, 0));
  const { mem, symbols } = engine;
  let functor = engine.functorOf(requireCallable(term));
  const arity = symbols.functorArity(functor);
  if (arity + extra > MAX_PREDICATE_ARITY) throw representationError('max_procedure_arity');
  if (extra > 0) functor = symbols.functor(symbols.functorName(functor), arity + extra);
  const procedure = module.procedureOf(functor);
  if (arity === 0) for (let i = 0; i < extra; i++) mem[Area.X + i] = mem[Area.X + i + 1];
  else for (let i = extra - 1; i >= 0; i--) mem[Area.X + arity + i] = mem[Area.X + i + 1];
  for (let i = 0, first = argumentsIndex(term); i < arity; i++) mem[Area.X + i] = mem[first + i];
  engine.hotTier?.rememberCall(functor, procedure);
  return engine.tailCall(procedure);
}

const call =
  (extra: number) =>
  (engine: Engine, closure: Cell): Outcome =>
    callClosure(engine, closure, extra, engine.context);

const construct =
  (name: string) =>
  (engine: Engine, left: Cell, right: Cell): Outcome =>
    engine.state(MetaCaller).call(engine.context, engine.compound(name, [left, right]));

export const CONTROL: Builtins = {
  //! call(:Goal, ...)
  //  Calls Goal with up to ten more arguments; a cut in it is local.
  //  ?- call(atom_length, abc, N).
  //  N = 3
  ...Object.fromEntries(Array.from({ length: 11 }, (_, extra) => [`call/${extra + 1}`, call(extra)])),
  ...Object.fromEntries([',', ';', '->', '*->', '|'].map((name) => [`${name}/2`, construct(name)])),
  ':/2': (engine, module, goal) => callClosure(engine, engine.compound(':', [module, goal]), 0, engine.context),

  //! throw(+Ball)
  //  Passes a copy of Ball to the innermost catch/3 that unifies with it.
  //  ?- catch(throw(oops), Ball, true).
  //  Ball = oops
  'throw/1': (engine, ball) => {
    if (isVariable(ball)) throw instantiationError();
    return engine.raise(new Thrown(record(engine, [ball], true), engine.mem[Reg.Site]));
  },

  //! halt(+Status)
  //  Ends the program with an exit status, 0 for halt/0; in an embedded engine it ends only the query.
  'halt/1': (engine, status) => {
    throw new Abort('halt', integerValue(engine, status));
  },
  'halt/0': () => {
    throw PLAIN_HALT;
  },

  //! strip_module(+Term, -Module, -Plain)
  //  Plain is Term without its module prefixes, of which Module is the innermost.
  //  ?- strip_module(a:b:c, M, P).
  //  M = b, P = c
  'strip_module/3': (engine, prefixed, name, plain) => {
    const { module, term } = stripModule(engine, prefixed);
    return engine.unify(name, engine.atom(module.name)) && engine.unify(plain, term);
  },

  '$qualify/2': (engine, term, result) =>
    engine.unify(result, isQualified(engine, term) ? term : qualified(engine, term, engine.context)),
  '$innermost/2': (engine, term, reduced) => engine.unify(reduced, qualified(engine, term, engine.context)),

  // Fails unless it was an exception that resumed this alternative. Throws the ball on if the catcher does not match.
  '$catch_ball/1': (engine, catcher) => {
    const { thrown } = engine;
    if (thrown === undefined) return false;
    const ball = instantiate(engine, thrown.ball);
    if (!isVariable(catcher) && !engine.tentatively(() => engine.unify(catcher, ball))) return engine.raise(thrown);
    engine.thrown = undefined;
    return engine.unify(catcher, ball);
  },

  '$watch_cleanup/0': (engine) => (watchCleanup(engine), true),
  '$unwatch_cleanup/0': (engine) => (unwatchCleanup(engine), true),
  '$await_cut/0': (engine) => (engine.hotTier?.becomeCareful(), true),

  '$require_goal/1': (engine, goal) => {
    const { term } = stripModule(engine, goal);
    requireCallable(term);
    return true;
  },
};
