// What library/further/system/cleanup.pl needs: the ball that sets off a cleanup handler, and a turn after backtracking.
import { smallInteger, smallValue } from '../../../../vm/kernel/abi/cells.js';
import { Reg } from '../../../../vm/kernel/abi/layout.js';
import type { Engine } from '../../../core/engine.js';
import type { Builtins } from '../../../terms/arguments.js';
import { compound, instantiate, listTerm } from '../../kit.js';

/** The global variable that has the number of the latest goal of undo/1, until backtracking. */
const LATEST = '$undo';

/** The numbers of a query's goals that have not run, rising. */
class Waiting {
  readonly numbers: number[] = [];
}

class UndoGoals {
  constructor(private readonly engine: Engine) {
    engine.schedule.interrupts.push(() => this.runDue());
  }

  /** Backtracking over these assignments takes away the fuel, so the next call stops at a safepoint. */
  add(number: number): void {
    const { engine } = this;
    for (const register of [Reg.Fuel, Reg.Limit, Reg.HostLimit]) {
      const value = engine.mem[register];
      engine.mem[register] = smallInteger(-1);
      engine.assign(register, value);
    }
    engine.localState(Waiting).numbers.push(number);
  }

  private runDue(): void {
    const { engine } = this;
    const waiting = engine.localState(Waiting).numbers;
    if (waiting.length === 0) return;
    const value = engine.kernel.globalValue(engine.atom(LATEST));
    const latest = value === 0 ? 0 : smallValue(engine.deref(value));
    const due: number[] = [];
    while (waiting.length > 0 && waiting[waiting.length - 1] > latest) due.push(waiting.pop() as number);
    if (due.length > 0) engine.solve(compound('undone', listTerm(due)), engine.module('$cleanup'), () => {});
  }
}

export const BUILTINS: Builtins = {
  '$ball_of_cleanup/1': (engine, ball) =>
    engine.ballOfCleanup !== undefined && engine.unify(ball, instantiate(engine, engine.ballOfCleanup.ball)),
  '$add_undo/1': (engine, number) => (engine.state(UndoGoals).add(smallValue(number)), true),
};
