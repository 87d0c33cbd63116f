// Terms on the heap as text. A cyclic term is written as `@(Template, Substitutions)`.
import { writeTerm } from '../../compiler/syntax/writer.js';
import type { TermShape, TermView, WriteOptions } from '../../compiler/syntax/writer.js';
import { Compound, LIST_NAME, PrologString, Variable } from '../../vm/code/term.js';
import { isAtom, isCompound, isSmallInteger, isString, isVariable, Known, smallValue } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { cycleEntries } from '../../vm/terms/traverse.js';
import { requireTextRoom } from '../builtins/text.js';
import type { Engine } from '../engine.js';
import { QuickWriter, unnamedVariable } from './quick-text.js';

/** By default: unquoted, with the operators of `user` or of the module being loaded, and ISO's style under `--iso`. */
export interface TermTextOptions extends Partial<WriteOptions> {
  /** By the cell of an unbound variable. */
  variableNames?: ReadonlyMap<Cell, string>;
  /** Text to write in place of a subterm that is no variable, or undefined to write it as usual. */
  portray?: (cell: Cell) => string | undefined;
}

/** The compounds that spell out a cyclic term are not on the heap. */
type Node = Cell | Compound<Node>;

/** A term that shares subterms can have a text of any length, so the limits are checked after this much of it. */
const CHARACTERS_PER_CHECK = 1 << 18;

class HeapView implements TermView<Node> {
  /** The names of the subterms at which cycles are cut. */
  private cuts: Map<Cell, string> | undefined;
  private length = 0;
  private nextCheck = CHARACTERS_PER_CHECK;

  constructor(
    private readonly engine: Engine,
    private readonly options: TermTextOptions,
  ) {}

  finiteForm(root: Cell): Node {
    const entries = cycleEntries(this.engine, root);
    if (entries.size === 0) return root;
    const cuts = [...entries];
    this.cuts = new Map(cuts.map((cell, i) => [cell, cuts.length === 1 ? 'S' : `S_${i + 1}`]));
    const substitutions = cuts.reduceRight<Node>(
      (rest, cell) => new Compound(LIST_NAME, [new Compound<Node>('=', [cell, this.compound(cell)]), rest]),
      Known.Nil,
    );
    return new Compound('@', [root, substitutions]);
  }

  inspect(node: Node): TermShape<Node> {
    if (typeof node !== 'number') return node;
    const { engine } = this;
    if (isSmallInteger(node)) return smallValue(node);
    if (isAtom(node)) return this.counted(engine.text(node));
    if (isCompound(node)) return this.cuts?.has(node) ? new Variable(this.cuts.get(node)) : this.compound(node);
    if (isVariable(node)) return new Variable(this.options.variableNames?.get(node) ?? unnamedVariable(node));
    return isString(node) ? new PrologString(this.counted(engine.text(node))) : engine.numberOf(node);
  }

  portray(node: Node): string | undefined {
    const { portray } = this.options;
    return portray === undefined || typeof node !== 'number' || isVariable(node) ? undefined : portray(node);
  }

  private compound(cell: Cell): Compound<Node> {
    const args = this.engine.args(cell);
    this.length += args.length;
    return new Compound<Node>(this.counted(this.engine.nameOf(cell)), args);
  }

  private counted(text: string): string {
    if ((this.length += text.length) > this.nextCheck) {
      this.nextCheck = this.length + CHARACTERS_PER_CHECK;
      requireTextRoom(this.engine, this.length);
      this.engine.schedule.checkLimits();
    }
    return text;
  }
}

const isPlain = ({ portray, variableNames, ignoreOps, maxDepth, priority, spacing }: TermTextOptions): boolean =>
  (portray ?? variableNames ?? ignoreOps ?? maxDepth ?? priority ?? spacing) === undefined;

export function termText(engine: Engine, term: Cell, options: TermTextOptions = {}): string {
  const cell = engine.deref(term);
  const { iso = engine.iso, operators = engine.sourceModule.operators, quoted = false } = options;
  const quick = isPlain(options) ? new QuickWriter(engine, operators, quoted, iso).write(cell) : undefined;
  if (quick !== undefined) return quick;
  const view = new HeapView(engine, options);
  return writeTerm(options.maxDepth ? cell : view.finiteForm(cell), view, { ...options, operators, iso });
}
