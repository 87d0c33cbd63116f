// A goal that the user has asked, and its answers with their variables named for display.
import type { ReadClause } from '../compiler/syntax/reader.js';
import { ratioSeparator } from '../compiler/syntax/spelling.js';
import { writeTerm } from '../compiler/syntax/writer.js';
import type { TermShape, TermView, WriteOptions } from '../compiler/syntax/writer.js';
import type { Engine } from '../runtime/core/engine.js';
import type { Procedure } from '../runtime/core/module.js';
import { Settings } from '../runtime/core/settings.js';
import { collectsResidualGoals } from '../runtime/modules/hooks.js';
import { isLongNumber } from '../runtime/streams/term-text.js';
import { withFlags } from '../runtime/streams/term-text.js';
import type { TermTextOptions } from '../runtime/streams/term-text.js';
import { WriteRequest } from '../runtime/streams/write-options.js';
import { listCells } from '../runtime/terms/arguments.js';
import { exactText } from '../vm/arithmetic/huge/digits.js';
import { isDict } from '../vm/code/dict.js';
import { compound, Compound, listTerm, PrologString, Variable } from '../vm/code/term.js';
import { held } from '../vm/errors.js';
import { isAtom, isCompound, isString, isVariable, Known } from '../vm/kernel/abi/cells.js';
import type { Cell } from '../vm/kernel/abi/cells.js';
import { Query } from '../vm/run/query.js';
import { toHeap } from '../vm/terms/convert.js';
import { cycleEntries, variablesOf } from '../vm/terms/traverse.js';

/**
 * A term on the heap; the top of one that is to be shown even though it has a name, or of an abbreviated one; or a
 * variable, whose name is written in the place of a term.
 */
export type Value = Cell | Compound<Value> | Variable;

/** `Name = Value`, or a residual goal. */
export interface Conjunct {
  readonly name?: string;
  readonly value: Value;
}

const READABLE: TermTextOptions = { quoted: true, numberVars: true };

/** It reads the heap, so it is good only until the engine runs again. */
export class Answer {
  /** Of every variable of the goal that does not start with `_`, then of the cycles that have no such name. */
  readonly bindings: [name: string, value: Value][] = [];
  private readonly names = new Map<Cell, Variable>();
  private freshNames = 0;
  private readonly root: Cell;
  /** Of each variable and compound term. They are counted only for a dict without a tag, which is shown as `_{...}`. */
  private occurrences: Map<Cell, number> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly variables: readonly string[],
    valueList: Cell,
    readonly residualGoals: readonly Cell[],
    /** If it is undefined under the well-founded semantics: the clauses that say why. Its condition is the last goal. */
    readonly residualProgram?: string,
  ) {
    const values = listCells(engine, valueList);
    this.root = engine.list([valueList, ...residualGoals]);
    const cycles = cycleEntries(engine, this.root);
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
    if (typeof value !== 'number') return value;
    const { engine } = this;
    if (isVariable(value) || this.names.has(value)) return this.nameOf(value);
    if (isCompound(value)) return this.topOf(value);
    if (isString(value)) return new PrologString(engine.text(value));
    return isAtom(value) ? engine.text(value) : engine.numberOf(value);
  }

  /** As `inspect`, but it gives no variable a name, so that those which are shown get theirs in order. */
  peek(value: Value): TermShape<Value> {
    const isUnnamed = typeof value === 'number' && isVariable(value) && !this.names.has(value);
    return isUnnamed ? new Variable('_A') : this.inspect(value);
  }

  write(value: Value, style: TermTextOptions = READABLE): string {
    const { engine } = this;
    const { module = engine.user, portray } = style;
    const naturalRationals = engine.state(Settings).notationOf(module).rationalSyntax === 'natural';
    const spelling = naturalRationals ? { ...style.spelling, naturalRationals } : style.spelling;
    const view: TermView<Value> = {
      inspect: (part) => {
        const shape = this.inspect(part);
        return isLongNumber(shape) ? new Variable(exactText(engine.evaluator, shape, ratioSeparator(spelling))) : shape;
      },
      portray: (part, priority) =>
        typeof part !== 'number' || isVariable(part) || this.names.has(part) ? undefined : portray?.(part, priority),
    };
    return writeTerm(value, view, {
      operators: module.operators,
      iso: engine.iso,
      ...withFlags(engine, { ...style, spelling }, module),
    });
  }

  /** The variables that are bound, then the residual goals. */
  get parts(): Conjunct[] {
    const bound = this.bindings.filter(
      ([name, value]) => typeof value !== 'number' || this.names.get(value)?.name !== name,
    );
    return [...bound.map(([name, value]) => ({ name, value })), ...this.residualGoals.map((value) => ({ value }))];
  }

  /** The text of each part, or just `true`. */
  conjuncts(layout: Pick<WriteOptions, 'priority' | 'spacing'> = {}, parts: Conjunct[] = this.parts): string[] {
    const style = this.flaggedStyle(layout.priority) ?? { ...READABLE, ...layout };
    const texts = parts.map(({ name, value }) =>
      name === undefined ? this.write(value, { ...style, priority: 999 }) : `${name} = ${this.write(value, style)}`,
    );
    return texts.length > 0 ? texts : ['true'];
  }

  /** The lines that come before an undefined answer. */
  preamble(): string[] {
    const lines = this.residualProgram?.split('\n').filter((line) => line !== '') ?? [];
    return lines.length === 0 ? [] : ['% WFS residual program', ...lines.map((line) => `    ${line}`)];
  }

  /** What the flag `answer_write_options` says, once the program has set it. */
  private flaggedStyle(priority: number | undefined): TermTextOptions | undefined {
    const { engine } = this;
    const { answerOptions } = engine.state(Settings);
    if (answerOptions === undefined) return undefined;
    return new WriteRequest(engine, toHeap(engine, answerOptions), { numberVars: true, priority }).options;
  }

  private topOf(cell: Cell): Compound<Cell> {
    const top = new Compound(this.engine.nameOf(cell), this.engine.args(cell));
    const [tag] = top.args;
    if (isDict(top) && isVariable(tag) && !this.names.has(tag) && this.occursOnce(tag))
      this.names.set(tag, new Variable('_'));
    return top;
  }

  private occursOnce(variable: Cell): boolean {
    if (this.occurrences === undefined) {
      const counts = (this.occurrences = new Map());
      for (const pending = [this.root]; pending.length > 0;) {
        const cell = pending.pop() as Cell;
        if (!isCompound(cell) && !isVariable(cell)) continue;
        if (isCompound(cell) && !counts.has(cell))
          for (const argument of this.engine.args(cell)) pending.push(argument);
        counts.set(cell, (counts.get(cell) ?? 0) + 1);
      }
    }
    return this.occurrences.get(variable) === 1;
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
      withCondition(engine, (conditions, program) =>
        withResidualGoals(engine, engine.list(conditions, engine.arg(query.argument, 1)), (all, goals) => {
          const [values, copied] = program === undefined ? [all, []] : [engine.arg(all, 1), [engine.arg(all, 0)]];
          wantsMore = show(new Answer(engine, names, values, [...goals, ...copied], program), mayHaveMore);
        }),
      );
    }
    return !wantsMore;
  } finally {
    query.close();
  }
}

/** An undefined answer has one condition, and the text of a residual program. */
function withCondition(engine: Engine, use: (conditions: Cell[], program?: string) => void): void {
  if (engine.kernel.currentDelays() === Known.Nil) return use([]);
  const explain = compound('$explain_delays', engine.queryModule.name, new Variable(), new Variable());
  engine.solve(explain, engine.system, (goal) => use([engine.arg(goal, 1)], engine.text(engine.arg(goal, 2))));
}

function withResidualGoals(engine: Engine, values: Cell, use: (values: Cell, goals: Cell[]) => void): void {
  const isDone =
    (collectsResidualGoals(engine) || variablesOf(engine, values).some((cell) => engine.isAttributed(cell))) &&
    engine.solve(compound('$copy_answer', held(values), new Variable(), new Variable()), engine.system, (goal) =>
      use(engine.arg(goal, 1), listCells(engine, engine.arg(goal, 2))),
    );
  if (!isDone) use(values, []);
}
