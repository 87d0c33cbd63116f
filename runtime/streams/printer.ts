// Answers the kernel's writer.
import { USUAL_NOTATION } from '../../compiler/syntax/notation.js';
import { Operators } from '../../compiler/syntax/operators.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Style } from '../../vm/kernel/abi/writing.js';
import type { Printer, TextOutput } from '../../vm/run/writing.js';
import { fixityOf } from '../core/fixity.js';
import { Settings } from '../core/settings.js';
import type { IoEngine } from '../core/views.js';
import { writable } from './access.js';
import { directiveText } from './format/directives.js';
import { portrayHook } from './write-hooks.js';

export class StreamPrinter implements Printer {
  /** Those that the kernel has, as they were after that many changes. */
  private operators: Operators | undefined;
  private changes = 0;
  private names: Cell[] = [];

  constructor(private readonly engine: IoEngine) {
    engine.symbolRoots.add((mark) => mark(this.names));
  }

  style(): number {
    const { engine } = this;
    const module = engine.sourceModule;
    const settings = engine.state(Settings);
    const { attributes, floatText, printOptions } = settings;
    if (settings.notationOf(module) !== USUAL_NOTATION || attributes !== 'ignore' || floatText) return Style.IsKnown;
    const { operators } = module;
    if (operators !== this.operators || Operators.changes !== this.changes) {
      const names = Array.from(operators.entries(), ({ name }) => name);
      this.operators = undefined;
      this.names = names.map((name) => engine.atom(name));
      engine.writing.setOperators(names.map((name) => [name, fixityOf(operators, name)]));
      this.operators = operators;
      this.changes = Operators.changes;
    }
    return (
      Style.IsKnown | Style.IsPlain | ((printOptions ?? portrayHook(engine)) === undefined ? Style.PrintsPlainly : 0)
    );
  }

  stream(argument: Cell | undefined): TextOutput {
    return writable(this.engine, argument);
  }

  directiveText(letter: number, count: number | undefined, args: Cell[], column: number): string | undefined {
    return directiveText(this.engine, letter, count, args, column);
  }
}
