// A goal as a line of the trace has it. Variables are `_1`, `_2` and so on, in the order in which they were first shown.
import { argumentsIndex, isVariable, Known, smallInteger, smallValue } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import type { Engine } from '../engine.js';
import { termText } from '../streams/term-text.js';

// The names are a chain of `name(Variable, Number, Older)` on the heap, where the collector keeps track of them.
const enum Name {
  Variable,
  Number,
  Older,
}

/** Gives a variable its name when the writer asks, so that those beyond the print depth take none. */
class Names extends Map<Cell, string> {
  constructor(
    private readonly engine: Engine,
    public newest: Cell,
  ) {
    super();
    for (let name = newest, newer = newest; name !== Known.Nil; name = engine.arg(name, Name.Older)) {
      const variable = engine.arg(name, Name.Variable);
      // Of two variables that were unified, the older name stays. Bound ones leave the chain until backtracking.
      if (isVariable(variable)) this.set(variable, `_${this.numberOf((newer = name))}`);
      else if (name !== newest) engine.assign(argumentsIndex(newer) + Name.Older, engine.arg(name, Name.Older));
    }
  }

  override get(variable: Cell): string | undefined {
    if (!this.has(variable)) {
      const number = this.numberOf(this.newest) + 1;
      this.newest = this.engine.compound('name', [variable, smallInteger(number), this.newest]);
      this.set(variable, `_${number}`);
    }
    return super.get(variable);
  }

  private numberOf(name: Cell): number {
    return name === Known.Nil ? 0 : smallValue(this.engine.arg(name, Name.Number));
  }
}

/** A depth of 0 is no limit. */
export function goalText(engine: Engine, goal: Cell, maxDepth: number, known: Cell): { text: string; names: Cell } {
  const variableNames = new Names(engine, known);
  const text = termText(engine, goal, { quoted: true, numberVars: true, maxDepth, variableNames });
  return { text, names: variableNames.newest };
}
