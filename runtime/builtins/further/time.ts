// The primitives of library(time), which keeps the alarms.
import type { Engine } from '../../core/engine.js';
import type { Module } from '../../core/module.js';
import type { Builtins } from '../../terms/arguments.js';
import { asInteger, builtin } from '../kit.js';

class Clock {
  alarmCount = 0;
  /** On the clock of `performance.now()`. */
  dueAt = Infinity;
  library: Module | undefined;

  constructor(engine: Engine) {
    engine.schedule.interrupts.push(() => {
      // A ball in the middle of a library would leave it half loaded for good.
      if (performance.now() < this.dueAt || engine.loader.current?.module.isLibrary === true) return;
      this.dueAt = Infinity;
      engine.solve('go_off', this.library, () => {});
    });
  }
}

export const BUILTINS: Builtins = {
  '$new_alarm/1': (engine, number) => engine.unify(number, engine.integer(++engine.state(Clock).alarmCount)),

  '$wake_after/1': builtin([asInteger], (engine: Engine, milliseconds) => {
    Object.assign(engine.state(Clock), { dueAt: performance.now() + milliseconds, library: engine.context });
    return true;
  }),
};
