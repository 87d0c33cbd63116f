// Talking to whoever runs the program.
import { compound } from '../../vm/code/term.js';
import { held } from '../../vm/errors.js';
import { fromHeap } from '../../vm/terms/convert.js';
import { reloadChanged } from '../loader/load-files.js';
import { describeBall } from '../messages/describe.js';
import { warnOnce } from '../messages/warnings.js';
import type { Builtins } from '../terms/arguments.js';

export const INTERACTION: Builtins = {
  '$describe_ball/2': (engine, ball, text) =>
    engine.unify(text, engine.string(describeBall(engine, fromHeap(engine, ball)))),

  '$warn_once/1': (engine, text) => (warnOnce(engine, engine.text(text)), true),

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
  'make/0': (engine) => (reloadChanged(engine), true),
};
