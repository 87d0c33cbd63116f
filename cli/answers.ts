// A goal that the user has asked, and its answers with their variables named for display.
import type { ReadClause } from '../compiler/syntax/reader.js';
import { writeTerm } from '../compiler/syntax/writer.js';
import type { TermShape, TermView, WriteOptions } from '../compiler/syntax/writer.js';
import type { Engine } from '../runtime/core/engine.js';
import type { Procedure } from '../runtime/core/module.js';
import { Settings } from '../runtime/core/settings.js';
import { isLongInteger } from '../runtime/streams/term-text.js';
import { withFlags } from '../runtime/streams/term-text.js';
import type { TermTextOptions } from '../runtime/streams/term-text.js';
import { WriteRequest } from '../runtime/streams/write-options.js';
import { listCells } from '../runtime/terms/arguments.js';
import { integerText } from '../vm/arithmetic/huge/digits.js';
import { compound, Compound, listTerm, PrologString, Variable } from '../vm/code/term.js';
import { held } from '../vm/errors.js';
import { isAtom, isCompound, isString, isVariable } from '../vm/kernel/abi/cells.js';
import type { Cell } from '../vm/kernel/abi/cells.js';
import { Query } from '../vm/run/query.js';
import { toHeap } from '../vm/terms/convert.js';
import { cycleEntries, variablesOf } from '../vm/terms/traverse.js';

/** A term on the heap, or the top of one that is to be shown even though it has a name. */
export type Value = Cell | Compound<Cell>;

const READABLE: TermTextOptions = { quoted: true, numberVars: true };

/** It reads the heap, so it is good only until the engine runs again. */
export class Answer {
  /** Of every variable of the goal that does not start with `_`, then of the cycles that have no such name. */
  readonly bindings: [name: string, value: Value][] = [];
  private readonly names = new Map<Cell, Variable>();
  private freshNames = 0;

  constructor(
    private readonly engine: Engine,
    private readonly variables: readonly string[],
    valueList: Cell,
    readonly residualGoals: readonly Cell[],
  ) {
    const values = listCells(engine, valueList);
    const cycles = cycleEntries(engine, engine.list([valueList, ...residualGoals]));
    const all = variables.map((name, i): [string, Cell] => [name, values[i]]);
    const isShown = (name: string): boolean => engine.state(Settings).showsUnderscored || !name.startsWith('_');
    const shown = all.filter(([name]) => isShown(name));
    // The last of several names for a variable stands for them all, which gives `X = Y`.
    for (const [name, cell] of [...all, ...shown]) {
      if (isVariable(cell) || (cycles.has(cell) && isShown(name))) this.names.set(cell, new Variable(name));
    }
    for (const cell of cycles) if (!this.names.has(cell)) shown.push([this.nameOf(cell).name, cell]);
    for (const [name, cell] of shown) this.bindings.push([name, cycles.has(cell) ? this.topOf(cell) : cell]);
  }

  inspect(value: Value): TermShape<Value> {
    if (value instanceof Compound) return value;
    const { engine } = this;
    if (isVariable(value) || this.names.has(value)) return this.nameOf(value);
    if (isCompound(value)) return this.topOf(value);
    if (isString(value)) return new PrologString(engine.text(value));
    return isAtom(value) ? engine.text(value) : engine.numberOf(value);
  }

  write(value: Value, style: TermTextOptions = READABLE): string {
    const { engine } = this;
    const { module = engine.user, portray } = style;
    const view: TermView<Value> = {
      inspect: (part) => {
        const shape = this.inspect(part);
        return isLongInteger(shape) ? new Variable(integerText(engine.evaluator, shape)) : shape;
      },
      portray: (part, priority) =>
        part instanceof Compound || isVariable(part) || this.names.has(part) ? undefined : portray?.(part, priority),
    };
    return writeTerm(value, view, {
      operators: module.operators,
      iso: engine.iso,
      ...withFlags(engine, style, module),
    });
  }

  /** `X = Value` for each variable that is bound, then the residual goals; or just `true`. */
  conjuncts(layout: Pick<WriteOptions, 'priority' | 'spacing'> = {}): string[] {
    const style = this.flaggedStyle(layout.priority) ?? { ...READABLE, ...layout };
    const bound = this.bindings.filter(
      ([name, value]) => value instanceof Compound || this.names.get(value)?.name !== name,
    );
    const texts = [
      ...bound.map(([name, value]) => `${name} = ${this.write(value, style)}`),
      ...this.residualGoals.map((goal) => this.write(goal, { ...style, priority: 999 })),
    ];
    return texts.length > 0 ? texts : ['true'];
  }

  /** What the flag `answer_write_options` says, once the program has set it. */
  private flaggedStyle(priority: number | undefined): TermTextOptions | undefined {
    const { engine } = this;
    const { answerOptions } = engine.state(Settings);
    if (answerOptions === undefined) return undefined;
    return new WriteRequest(engine, toHeap(engine, answerOptions), { numberVars: true, priority }).options;
  }

  private topOf(cell: Cell): Compound<Cell> {
    return new Compound(this.engine.nameOf(cell), this.engine.args(cell));
  }

  private nameOf(cell: Cell): Variable {
    while (!this.names.has(cell)) {
      const count = this.freshNames++;
      const name = `_${String.fromCharCode(65 + (count % 26))}${Math.floor(count / 26) || ''}`;
      if (!this.variables.includes(name)) this.names.set(cell, new Variable(name));
    }
    return this.names.get(cell) as Variable;
  }
}

/** Calls the goal of `Goal-Variables`, so that the query's argument keeps the variables through collections. */
class GoalCaller {
  readonly procedure: Procedure;

  constructor(engine: Engine) {
    this.procedure = engine.newProcedure(engine.user, '$query', 1);
    engine.define(this.procedure, (_engine, pair) =>
      engine.tailCall(engine.queryModule.procedure('call', 1), [engine.arg(pair, 0)]),
    );
  }
}

/** Shows each answer until `show` returns false. Returns whether it was that, and no failure, that ended the search. */
export function forEachAnswer(
  engine: Engine,
  { term, variables }: ReadClause,
  show: (answer: Answer, mayHaveMore: boolean) => boolean,
): boolean {
  const names = variables.map(({ name }) => name);
  const build = (): Cell => toHeap(engine, compound('-', term, listTerm(variables)));
  const query = new Query(engine, engine.state(GoalCaller).procedure, build);
  try {
    let wantsMore = true;
    while (wantsMore && query.next() === 'answer') {
      const { mayHaveMore } = query;
      withResidualGoals(engine, engine.arg(query.argument, 1), (values, goals) => {
        wantsMore = show(new Answer(engine, names, values, goals), mayHaveMore);
      });
    }
    return !wantsMore;
  } finally {
    query.close();
  }
}

function withResidualGoals(engine: Engine, values: Cell, use: (values: Cell, goals: Cell[]) => void): void {
  const isDone =
    variablesOf(engine, values).some((cell) => engine.isAttributed(cell)) &&
    engine.solve(compound('$copy_answer', held(values), new Variable(), new Variable()), engine.system, (goal) =>
      use(engine.arg(goal, 1), listCells(engine, engine.arg(goal, 2))),
    );
  if (!isDone) use(values, []);
}
