// Calling goals, throwing, and the primitives under library/system/control.pl.
import { Primitive } from '../../vm/kernel/abi/primitives.js';
import { Abort, PLAIN_HALT } from '../../vm/run/exceptions.js';
import { integerValue } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { primitive } from '../terms/primitive.js';

export const CONTROL: Builtins = {
  //! call(:Goal, ...)
  //  Calls Goal with up to ten more arguments; a cut in it is local.
  //  ?- call(atom_length, abc, N).
  //  N = 3
  ...Object.fromEntries(Array.from({ length: 11 }, (_, extra) => [`call/${extra + 1}`, primitive(Primitive.Call)])),

  //! ','(:First, :Second)
  //! ;(:Either, :Or)
  //! |(:Either, :Or)
  //  Conjunction and disjunction: `A, B` proves A and then B, and `A ; B` gives the solutions of A and then those of B.
  //  ?- ( X = 1 ; X = 2 ), X > 1.
  //  X = 2

  //! ->(:If, :Then)
  //! *->(:If, :Then)
  //  `( If -> Then ; Else )` runs Then for the first solution of If, or Else if it has none; `*->` takes every solution.
  //  ?- ( 1 < 2 -> X = yes ; X = no ).
  //  X = yes
  ...Object.fromEntries([',', ';', '->', '*->', '|'].map((name) => [`${name}/2`, primitive(Primitive.Construct)])),

  //! :(+Module, :Goal)
  //  Calls Goal in that module.
  ':/2': primitive(Primitive.Qualified),

  //! throw(+Ball)
  //  Passes a copy of Ball to the innermost catch/3 that unifies with it.
  //  ?- catch(throw(oops), Ball, true).
  //  Ball = oops
  'throw/1': primitive(Primitive.Throw),

  //! halt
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
  'strip_module/3': primitive(Primitive.StripModule),

  '$qualify/2': primitive(Primitive.Qualify),
  '$innermost/2': primitive(Primitive.Innermost),

  // Fails unless it was an exception that resumed this alternative. Throws the ball on if the catcher does not match.
  '$catch_ball/1': primitive(Primitive.CatchBall),

  '$watch_cleanup/0': primitive(Primitive.WatchCleanup),
  '$unwatch_cleanup/0': primitive(Primitive.UnwatchCleanup),
  '$await_cut/0': (engine) => (engine.hotTier?.becomeCareful(), true),

  '$require_goal/1': primitive(Primitive.RequireGoal),
};
