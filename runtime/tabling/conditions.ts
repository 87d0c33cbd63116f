// Conditional answers: the literals that delays refer to by number, and the rules that derive the answers.
// vm/kernel/tables/delays.ts has the delays, and well-founded.ts decides the literals.
import { isListCell, Known, smallValue } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { ABSENT, Answer, Subgoal, Unknown } from '../../vm/kernel/abi/variants.js';
import { record } from '../../vm/terms/copy.js';
import type { TermRecord } from '../../vm/terms/copy.js';
import type { Engine } from '../core/engine.js';
import { appended, EMPTY } from './small-lists.js';
import { notStratified } from './stratification.js';
import type { Attachment, Table } from './table.js';
import { decide, Literal, Rule, Truth } from './well-founded.js';

const BYTES_PER_LITERAL = 280;
const BYTES_PER_RULE = 120;
const BYTES_PER_WORD = 16;
/** Numbers are small integers. They start again after the last, and pass over those in use. */
const LAST_NUMBER = 2 ** 30 - 1;

export class NumberedLiteral extends Literal {
  /** The answer has variables. */
  isGeneral = false;

  constructor(
    readonly number: number,
    readonly table: Table | undefined,
    /** ABSENT for a negation. */
    public entry: number,
    truth: Truth,
  ) {
    super(truth, entry === ABSENT);
  }
}

export class Derivation extends Rule {
  declare body: readonly NumberedLiteral[];
  /** `Answer-Delays`, if the delays have variables that the two may share. */
  instance: TermRecord | undefined;

  get bytes(): number {
    return BYTES_PER_RULE + BYTES_PER_WORD * (this.body.length + (this.instance?.length ?? 0));
  }
}

export class TableLiterals implements Attachment {
  answers: NumberedLiteral[] = EMPTY;
  negation: NumberedLiteral | undefined;

  constructor(private readonly byNumber: Map<number, NumberedLiteral>) {}

  release(): void {
    for (const { number } of this.answers) this.byNumber.delete(number);
    if (this.negation !== undefined) this.byNumber.delete(this.negation.number);
  }
}

const isUndefined = ({ truth }: Literal): boolean => truth === Truth.Undefined;

export class Conditions {
  private readonly byNumber = new Map<number, NumberedLiteral>();
  private latest: number = Unknown.End;

  constructor(private readonly engine: Engine) {
    for (let number: number = Unknown.Undefined; number < Unknown.End; number++) {
      this.byNumber.set(number, new NumberedLiteral(number, undefined, 0, Truth.Undefined));
    }
    engine.symbolRoots.add((mark) => {
      for (const { rules } of this.byNumber.values())
        for (const rule of rules) mark((rule as Derivation).instance ?? []);
    });
  }

  literal(number: number): NumberedLiteral {
    return this.byNumber.get(number) ?? (this.byNumber.get(Unknown.Undefined) as NumberedLiteral);
  }

  negationOf(table: Table): number {
    const truth = table.isComplete ? Truth.Undefined : Truth.Open;
    return (this.literalsOf(table).negation ??= this.newLiteral(table, ABSENT, truth)).number;
  }

  /** Notes that an answer follows from the present delays. Without any, it is true from now on. */
  derive(table: Table, entry: number, answer: Cell): void {
    const { engine } = this;
    const delays = engine.deref(engine.kernel.currentDelays());
    let body: NumberedLiteral[] = EMPTY;
    for (let rest = delays; isListCell(rest); rest = engine.arg(rest, 1)) {
      body = appended(body, this.literal(smallValue(engine.arg(engine.arg(rest, 0), 0))));
    }
    // A moded table has no way back to the value that an answer has replaced.
    if (table.predicate.moded.length > 0 && body.some(({ truth }) => truth === Truth.Open)) throw notStratified(table);
    const value = table.valueAt(entry);
    const head = value === Answer.Current ? this.newAnswer(table, entry, answer) : this.literal(value);
    if (body.length === 0) this.mark(table, entry, Answer.Current);
    const rule = new Derivation(head, body);
    const last = head.rules.at(-1)?.body;
    if (body.some(({ isGeneral }) => isGeneral))
      rule.instance = record(engine, [engine.compound('-', [answer, delays])]);
    else if (last?.length === body.length && last.every((literal, i) => literal === body[i])) return;
    table.charge(rule.bytes);
    head.rules = appended(head.rules, rule);
  }

  /** Takes the tables of a component. Their answers become true, go, or keep the rules that leave them undefined. */
  decide(tables: readonly Table[]): void {
    const answers: NumberedLiteral[] = [];
    const negations: NumberedLiteral[] = [];
    for (const table of tables) {
      const { answers: own, negation } = this.literalsOf(table);
      const isModed = table.predicate.moded.length > 0;
      if (!isModed) for (const answer of own) answers.push(answer);
      if (negation === undefined) continue;
      if (isModed && table.conditionalCount > 0) negation.truth = Truth.Undefined;
      else negations.push(negation);
      if (negation.truth === Truth.Open && table.count > table.conditionalCount) negation.truth = Truth.False;
      for (const answer of own) answer.negation = negation;
    }
    decide(answers, negations, () => this.engine.schedule.checkLimits());
    const component = tables.filter((table) => this.keepUndefined(table) && !table.predicate.isTracked);
    if (component.length > 1) for (const table of component) table.component = component;
    for (const table of tables) for (const answer of this.literalsOf(table).answers) this.simplifyRules(table, answer);
  }

  /** Returns whether any of its answers is. */
  private keepUndefined(table: Table): boolean {
    const literals = this.literalsOf(table);
    if (literals.negation !== undefined && literals.negation.truth !== Truth.Undefined) {
      this.forget(table, literals.negation);
      literals.negation = undefined;
    }
    let hasFalse = false;
    for (const answer of literals.answers) {
      const { truth, entry } = answer;
      if (truth === Truth.Undefined) continue;
      hasFalse ||= truth === Truth.False;
      this.forget(table, answer);
      if (table.valueAt(entry) !== Answer.Current)
        this.mark(table, entry, truth === Truth.True ? Answer.Current : ABSENT);
    }
    if (!literals.answers.every(isUndefined)) literals.answers = literals.answers.filter(isUndefined);
    if (hasFalse) this.dropFalseAnswers(table);
    return literals.answers.length > 0;
  }

  private dropFalseAnswers(table: Table): void {
    this.engine.kernel.dropAbsent(table.ref);
    for (let entry = 0; entry < table.end; entry = table.after(entry)) {
      if (table.valueAt(entry) !== Answer.Current) this.literal(table.valueAt(entry)).entry = entry;
    }
  }

  /** The table goes with any that its rules speak of. */
  private simplifyRules(table: Table, answer: NumberedLiteral): void {
    for (const rule of answer.rules as Derivation[]) {
      if (rule.isFalse) {
        table.charge(-rule.bytes);
        continue;
      }
      if (rule.unproved < rule.body.length) rule.body = rule.body.filter(({ truth }) => truth !== Truth.True);
      for (const { table: source } of rule.body) {
        if (source === undefined || source === table || source.isRemoved) continue;
        if (table.component === undefined || source.component !== table.component) table.dependOn(source);
      }
    }
    if (answer.falseRules > 0) answer.rules = answer.rules.filter(({ isFalse }) => !isFalse);
  }

  private forget(table: Table, { number, rules }: NumberedLiteral): void {
    this.byNumber.delete(number);
    table.charge(-BYTES_PER_LITERAL);
    for (const rule of rules) table.charge(-(rule as Derivation).bytes);
  }

  private newAnswer(table: Table, entry: number, answer: Cell): NumberedLiteral {
    const literal = this.newLiteral(table, entry, table.predicate.moded.length > 0 ? Truth.Undefined : Truth.Open);
    const literals = this.literalsOf(table);
    literals.answers = appended(literals.answers, literal);
    this.mark(table, entry, literal.number);
    literal.isGeneral = answer !== Known.Nil && this.engine.kernel.takeVariant(answer, 0, true) !== Known.Nil;
    return literal;
  }

  /** Makes an answer conditional, or makes a conditional one true or absent. */
  private mark(table: Table, entry: number, value: number): void {
    const change = value >= Answer.FirstLiteral ? 1 : -1;
    table.setValueAt(entry, value);
    this.engine.setField(table.ref, Subgoal.Conditional, table.conditionalCount + change);
  }

  private newLiteral(table: Table, entry: number, truth: Truth): NumberedLiteral {
    table.charge(BYTES_PER_LITERAL);
    do this.latest = this.latest === LAST_NUMBER ? Unknown.End : this.latest + 1;
    while (this.byNumber.has(this.latest));
    const literal = new NumberedLiteral(this.latest, table, entry, truth);
    this.byNumber.set(this.latest, literal);
    return literal;
  }

  private literalsOf(table: Table): TableLiterals {
    return (table.literals ??= new TableLiterals(this.byNumber)) as TableLiterals;
  }
}
