// A goal as a line of the trace has it. Variables are `_1`, `_2` and so on, in the order in which they were first shown.
import { argumentsIndex, isVariable, Known, smallInteger, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Engine } from '../core/engine.js';
import { termText } from '../streams/term-text.js';

// The names are a chain of `name(Variable, Number, Older)` on the heap, where the collector keeps track of them.
const enum Name {
  Variable,
  Number,
  Older,
}

/** Gives a variable its name when the writer asks, so that those beyond the print depth take none. */
class Names extends Map<Cell, string> {
  // A line shows few of the named variables, so searching these is quicker than filling the map with them all.
  private readonly variables: Cell[] = [];
  private readonly links: Cell[] = [];

  constructor(
    private readonly engine: Engine,
    public newest: Cell,
  ) {
    super();
    for (let name = newest, newer = newest; name !== Known.Nil; name = engine.arg(name, Name.Older)) {
      const variable = engine.arg(name, Name.Variable);
      if (isVariable(variable)) {
        this.variables.push(variable);
        this.links.push((newer = name));
      } else if (name !== newest) {
        // A bound variable leaves the chain until backtracking.
        engine.assign(argumentsIndex(newer) + Name.Older, engine.arg(name, Name.Older));
      }
    }
  }

  override get(variable: Cell): string | undefined {
    if (!this.has(variable)) {
      // Of two variables that were unified, the older name stays.
      const name = this.links[this.variables.lastIndexOf(variable)] ?? this.add(variable);
      this.set(variable, `_${this.numberOf(name)}`);
    }
    return super.get(variable);
  }

  private add(variable: Cell): Cell {
    const number = smallInteger(this.numberOf(this.newest) + 1);
    return (this.newest = this.engine.compound('name', [variable, number, this.newest]));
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
