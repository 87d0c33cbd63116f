/**
 * Parses one formula. From the tightest: ¬ and quantifiers, ∧, ∨, →, ↔. A quantifier with a dot or colon reaches as far
 * as it can. Names that no quantifier binds are left as constants, since only the whole text says what they are.
 */
import { Compound, compound } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { freeVariables, partsOf, quantify, variableTerm } from './formula.js';
import type { Quantifier } from './formula.js';
import { MARKS } from './signs.js';
import { Misreading } from './tokens.js';
import type { Token, Tokens } from './tokens.js';

const MAX_NESTING = 200;

const RANKS: Partial<Record<Token['kind'], number>> = { iff: 1, implies: 2, if: 2, xor: 3, or: 4, and: 5 };
const CLOSERS: Partial<Record<Token['kind'], ')' | ']'>> = { '(': ')', '[': ']' };
const QUANTIFIERS: readonly string[] = ['all', 'exists'];
const EQUALITIES: readonly string[] = ['equal', 'unequal'];

/** A letter with its subscript and primes. */
const LETTER = /^\p{L}(?:_\{[^}]*\}|_[\p{L}\p{N}]|[\p{N}\p{Lm}'])*/u;
const isLetter = (name: string): boolean => LETTER.exec(name)?.[0] === name;
export const isLateLetter = (name: string): boolean => /^[u-z]/i.test(name) && isLetter(name);
export const isCapital = (name: string): boolean => /^\p{Lu}/u.test(name);

export class FormulaParser {
  /** Where courses differ, and which way was taken. */
  readonly notes = new Set<string>();
  /** Every name that a quantifier binds. */
  readonly bound = new Set<string>();
  /** The first place of each name that stands alone as a term, outside any quantifier of that name. */
  readonly unbound = new Map<string, Token>();
  readonly predicates = new Set<string>();
  /** The first place of each predicate without arguments. */
  readonly propositions = new Map<string, Token>();
  private readonly scope: string[] = [];
  private readonly termNames: Set<string>;
  private readonly arities = new Map<string, number>();
  private depth = 0;

  constructor(private readonly tokens: Tokens) {
    const isTerm = ({ kind }: Token, index: number): boolean => {
      const [before, after] = [tokens.all[index - 1]?.kind, tokens.all[index + 1]?.kind];
      if (kind !== 'name' || QUANTIFIERS.includes(before)) return false;
      return [before, after].some((each) => EQUALITIES.includes(each)) || [',', ')', ']'].includes(after);
    };
    this.termNames = new Set(tokens.all.filter(isTerm).map(({ text }) => text));
  }

  formula(first: Term = this.unit()): Term {
    const operands = [first];
    const signs: Token[] = [];
    for (let sign = this.connective(); sign !== undefined; sign = this.connective()) {
      signs.push(sign);
      operands.push(this.unit());
    }
    this.checkGrouping(signs);
    const [comma, next] = [this.tokens.peek(), this.tokens.peek(1)];
    if (comma.kind === ',' && next.gap !== 'line' && signs.some(({ kind }) => kind === 'if')) {
      const detail = 'this comma could join the goals of a rule, or start another formula: write ∧, or a new line';
      throw new Misreading('ambiguous', detail, comma.offset);
    }
    return grouped(operands, signs);
  }

  private connective(): Token | undefined {
    const next = this.tokens.peek();
    if (next.text === 'v' && next.gap !== 'line') return { ...this.tokens.take(), kind: 'or' };
    return RANKS[next.kind] === undefined ? undefined : this.tokens.take();
  }

  private checkGrouping(signs: readonly Token[]): void {
    const first = (...kinds: string[]): Token | undefined => signs.find(({ kind }) => kinds.includes(kind));
    for (const [one, other] of [
      [first('xor'), first('and', 'or', 'implies', 'if', 'iff')],
      [first('if'), first('implies')],
    ]) {
      if (one === undefined || other === undefined) continue;
      const detail = `brackets must say how "${one.text}" and "${other.text}" group`;
      throw new Misreading('ambiguous', detail, Math.max(one.offset, other.offset));
    }
    let arrow: Token | undefined;
    signs.forEach((sign, index) => {
      const before = signs[index - 1];
      const [and, or] = sign.kind === 'and' ? [sign, before] : [before, sign];
      if (and?.kind === 'and' && or?.kind === 'or') {
        this.notes.add(`No brackets say how ${and.text} and ${or.text} group, so ${and.text} binds tighter.`);
      }
      if (sign.kind === 'implies' && arrow !== undefined) {
        this.notes.add(`No brackets say how a chain of ${sign.text} groups, so it groups to the right.`);
      }
      if (sign.kind === 'implies' || sign.kind === 'iff') arrow = sign.kind === 'iff' ? undefined : sign;
    });
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_NESTING) {
      throw new Misreading('syntax error', `this is nested more than ${MAX_NESTING} deep`, this.tokens.peek().offset);
    }
    const result = read();
    this.depth--;
    return result;
  }

  /** A formula with no binary connective outside brackets. */
  unit(): Term {
    return this.nested(() => {
      const { tokens } = this;
      const { kind } = tokens.peek();
      if (tokens.accept('not')) return compound('not', this.unit());
      if (tokens.accept('true')) return 'true';
      if (tokens.accept('false') || tokens.accept('box')) return 'false';
      if (QUANTIFIERS.includes(kind)) return this.quantified(tokens.take(), this.variables());
      if (kind === 'name') return this.atom();
      const closer = CLOSERS[kind] ?? tokens.expected('a formula');
      tokens.take();
      let first: Term | undefined;
      if (QUANTIFIERS.includes(tokens.peek().kind)) {
        const [quantifier, names] = [tokens.take(), this.variables()];
        // The bracket may hold the quantifier alone, as in `(∀x)`.
        if (tokens.accept(closer)) return this.quantified(quantifier, names);
        first = this.quantified(quantifier, names);
      }
      const inner = this.formula(first);
      if (!tokens.accept(closer)) tokens.expected(`a connective or "${closer}"`);
      return inner;
    });
  }

  private variables(): string[] {
    const names = [this.variable()];
    while (this.acceptListComma() || this.isAnotherVariable(names[0])) names.push(this.variable());
    return names;
  }

  /** The comma of `∀x, y P(x,y)` lists variables, and that of `∀x, P(x)` is as a dot. */
  private acceptListComma(): boolean {
    const [comma, name, after] = [0, 1, 2].map((ahead) => this.tokens.peek(ahead));
    if (comma.kind !== ',' || name.kind !== 'name') return false;
    const isAtom =
      CLOSERS[after.kind] === undefined
        ? EQUALITIES.includes(after.kind) || RANKS[after.kind] !== undefined
        : after.gap === 'none' && name.gap !== 'none' && !/^[u-z]\P{Ll}*$/u.test(name.text) && !isLateLetter(name.text);
    return !isAtom && this.tokens.accept(',');
  }

  /** Tells the y of `∀x y P(x,y)` from the p of `∀x p(x)`. */
  private isAnotherVariable(first: string): boolean {
    const [name, after, beyond] = [0, 1, 2].map((ahead) => this.tokens.peek(ahead));
    if (name.kind !== 'name' || isCapital(name.text) !== isCapital(first)) return false;
    const isLate = /^[u-z]+$/i.test(name.text) || isLateLetter(name.text);
    if (after.kind === ':') return true;
    if (after.kind === '.') return isLate || beyond.gap !== 'line';
    if (after.gap === 'line') return false;
    if (after.kind === 'name') return after.text !== 'v' || isLate;
    if (after.kind === 'not' || QUANTIFIERS.includes(after.kind)) return true;
    if (after.kind === ')' || after.kind === ',') return isLate;
    return isLate && CLOSERS[after.kind] !== undefined && (after.gap === 'space' || name.gap === 'none');
  }

  /** In `∀xA` only the first letter is the variable. A longer name is one if it is used again, or a formula follows. */
  private variable(): string {
    const { tokens } = this;
    if (tokens.peek().kind !== 'name' || !LETTER.test(tokens.peek().text)) tokens.expected('a variable');
    const { text, offset } = tokens.take();
    const letter = LETTER.exec(text)?.[0] as string;
    const rest = text.slice(letter.length);
    const next = tokens.peek();
    const isRun = /^(?:[u-z]+|[U-Z]+)$/.test(text);
    const standsAlone =
      next.gap !== 'line' &&
      ((['name', 'not', ':', ...QUANTIFIERS].includes(next.kind) && next.text !== 'v') ||
        (next.kind === '.' && tokens.peek(1).gap !== 'line') ||
        (next.kind === '(' && next.gap === 'space' && rest.length > 1 && !isCapital(rest)));
    if (rest === '' || this.termNames.has(text) || (standsAlone && !isRun)) return text;
    tokens.putBack({ kind: MARKS.get(rest) ?? 'name', text: rest, offset: offset + letter.length, gap: 'none' });
    return letter;
  }

  private quantified(quantifier: Token, names: string[]): Term {
    const { tokens } = this;
    const dot = ['.', ':', ','].includes(tokens.peek().kind) ? tokens.take() : undefined;
    for (const name of names) this.bound.add(name);
    if (this.scope.push(...names.slice(0, MAX_NESTING + 1)) > MAX_NESTING) {
      throw new Misreading('syntax error', `more than ${MAX_NESTING} variables are bound here`, quantifier.offset);
    }
    const body = dot === undefined ? this.unit() : this.dottedScope(dot, names);
    this.scope.length -= names.length;
    return quantify(quantifier.kind as Quantifier, names, body);
  }

  private dottedScope(dot: Token, names: string[]): Term {
    const first = this.unit();
    const body = this.formula(first);
    if (body !== first && !freeVariables(partsOf(body)[1]).some((name) => names.includes(name))) {
      this.notes.add(
        `With "${dot.text}" the scope of ${names.join(', ')} reaches as far right as it can, also over a part without it. Brackets around the quantifier end it sooner.`,
      );
    }
    return body;
  }

  private atom(): Term {
    const { tokens } = this;
    const name = tokens.take();
    const args = this.argumentList();
    const { kind } = tokens.peek();
    if (kind === 'equal' || kind === 'unequal') {
      tokens.take();
      const equation = compound('atom', compound('=', this.termOf(name, args), this.term()));
      return kind === 'equal' ? equation : compound('not', equation);
    }
    if (args.length === 0 && (name.text === '0' || name.text === '1')) return name.text === '1' ? 'true' : 'false';
    this.checkPredicate(name, args.length);
    this.predicates.add(name.text);
    this.noteArity('predicates', name.text, args.length);
    if (args.length > 0) return compound('atom', new Compound(name.text, args));
    if (!this.propositions.has(name.text)) this.propositions.set(name.text, name);
    return compound('atom', name.text);
  }

  private noteArity(kind: 'predicates' | 'functions', name: string, arity: number): void {
    const first = this.arities.get(`${kind} ${name}`) ?? arity;
    this.arities.set(`${kind} ${name}`, first);
    if (first !== arity) this.notes.add(`${name} has ${first} and ${arity} arguments, so it names two ${kind}.`);
  }

  private checkPredicate({ text, offset }: Token, arity: number): void {
    if (this.scope.includes(text)) {
      throw new Misreading('syntax error', `${text} is a variable here, so it cannot be a predicate`, offset);
    }
    if (/^\p{N}/u.test(text)) throw new Misreading('syntax error', `a predicate cannot start with a digit`, offset);
    const [head, ...tail] = text;
    const isBound = (letter: string): boolean => this.scope.includes(letter);
    if (arity === 0 && tail.some(isBound) && tail.every((letter) => isBound(letter) || /[a-e]/.test(letter))) {
      const detail = `${text} could be a proposition, or ${head}(${tail.join(', ')}): put arguments in brackets`;
      throw new Misreading('ambiguous', detail, offset);
    }
  }

  private argumentList(): Term[] {
    const { tokens } = this;
    const closer = CLOSERS[tokens.peek().kind];
    if (closer === undefined || tokens.peek().gap === 'line') return [];
    tokens.take();
    const args = [this.term()];
    while (tokens.accept(',')) args.push(this.term());
    if (!tokens.accept(closer)) tokens.expected(`"," or "${closer}" after an argument`);
    return args;
  }

  private term(): Term {
    if (this.tokens.peek().kind !== 'name') this.tokens.expected('a term');
    return this.nested(() => this.termOf(this.tokens.take(), this.argumentList()));
  }

  private termOf(name: Token, args: Term[]): Term {
    const { text, offset } = name;
    if (this.scope.includes(text)) {
      if (args.length === 0) return variableTerm(text);
      throw new Misreading('syntax error', `${text} is a variable here, so it cannot be a function`, offset);
    }
    this.noteArity('functions', text, args.length);
    if (args.length > 0) return new Compound(text, args);
    if (!this.unbound.has(text)) this.unbound.set(text, name);
    return text;
  }
}

/** Applies the ranks to a row of operands. Only → groups to the right. */
function grouped(operands: readonly Term[], signs: readonly Token[]): Term {
  const done = [operands[0]];
  const waiting: Token['kind'][] = [];
  const reduceAbove = (rank: number): void => {
    while (waiting.length > 0 && (RANKS[waiting[waiting.length - 1]] as number) > rank) {
      const kind = waiting.pop() as string;
      const [left, right] = done.splice(-2);
      done.push(kind === 'if' ? compound('implies', right, left) : compound(kind, left, right));
    }
  };
  signs.forEach(({ kind }, index) => {
    reduceAbove((RANKS[kind] as number) - (kind === 'implies' ? 0 : 1));
    waiting.push(kind);
    done.push(operands[index + 1]);
  });
  reduceAbove(0);
  return done[0];
}
