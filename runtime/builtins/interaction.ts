// Talking to whoever runs the program.
import { compound } from '../../vm/code/term.js';
import { held } from '../../vm/errors.js';
import { fromHeap } from '../../vm/terms/convert.js';
import { describeBall } from '../messages/describe.js';
import type { Builtins } from './arguments.js';

export const INTERACTION: Builtins = {
  '$describe_ball/2': (engine, ball, text) =>
    engine.unify(text, engine.string(describeBall(engine, fromHeap(engine, ball)))),

  //! get_single_char(-Code)
  //  Waits for one key on the terminal, without showing it; without a terminal it reads a code from `user_input`.
  'get_single_char/1': (engine, code) => {
    const key = engine.host.readKey?.();
    if (key === undefined) return engine.solve(compound('get_code', 'user_input', held(code)), engine.system);
    return engine.unify(code, engine.integer(key.codePointAt(0) ?? -1));
  },

  //! make
  //  Loads again every file that has changed since it was loaded.
  //  ?- make.
  //  true
  'make/0': (engine) => (engine.loader.reloadChanged(), true),
};
