// Programs with arrows, such as `elem(X, Y.L) ← elem(X, L);`, from text to clauses. Lists become Prolog's lists.
import { Compound, compound, EMPTY_LIST, LIST_NAME, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { ToolError } from '../engine/tool-error.js';
import { capitalVariables, isCapital, isLateLetter, LETTER_VARIABLES, listedVariables } from '../notation/names.js';
import { namesIn, refuseMixedNames, Scope } from '../notation/names.js';
import type { Convention } from '../notation/names.js';
import { ARITHMETIC, RELATIONS, Style, TermParser } from '../notation/terms.js';
import { Tokens } from '../notation/tokens.js';
import type { Token } from '../notation/tokens.js';
import type { ClausePlace } from './place.js';

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

export interface ArrowClause {
  /** A goal has none. */
  readonly head?: Term;
  readonly body: readonly Term[];
  readonly variables: readonly Variable[];
  readonly place: ClausePlace;
}

export interface ArrowProgram {
  /** With the goals among them. One that was given apart is the last. */
  readonly clauses: readonly ArrowClause[];
  readonly style: Style;
  readonly convention: Convention;
}

class ClauseParser {
  private readonly tokens: Tokens;
  private readonly terms: TermParser;
  /** Without semicolons and full stops, the end of a line ends a clause. */
  private readonly hasEndings: boolean;
  private ending: Token | undefined;

  constructor(
    private readonly source: NamedText,
    private readonly style: Style,
  ) {
    const tokens = (this.tokens = new Tokens(source.text, source.name));
    this.terms = new TermParser(tokens, style);
    const endsLine = (i: number): boolean => tokens.all[i + 1].line > tokens.all[i].line || i === tokens.all.length - 2;
    this.hasEndings = tokens.has(';') || tokens.all.some(({ spelling }, i) => spelling === '.' && endsLine(i));
  }

  program(): ArrowClause[] {
    const clauses: ArrowClause[] = [];
    while (this.tokens.next.kind !== 'end') clauses.push(this.clause(false));
    return clauses;
  }

  /** Its arrow may be left out. */
  goal(): ArrowClause {
    const goal = this.clause(true);
    return this.tokens.next.kind === 'end' ? goal : this.tokens.expected('the end of the goal');
  }

  private clause(isGoal: boolean): ArrowClause {
    const { tokens, style } = this;
    const first = tokens.next;
    const head = isGoal || tokens.isAt('←', '?') ? undefined : this.atom(this.terms.term(), first);
    const startsNext = head !== undefined && !this.hasEndings && tokens.next.line > tokens.peek(-1).line;
    const arrow = head === undefined ? tokens.skip('←', '?') : startsNext ? undefined : tokens.skip('←');
    if (arrow?.text === '←') style.note('←', arrow.spelling);
    if (arrow !== undefined && head === undefined) style.note('?', arrow.spelling);
    const body: Term[] = [];
    if (head === undefined || (arrow !== undefined && this.hasBody(first)))
      do body.push(this.literal(0));
      while (tokens.skip(',', '&'));
    this.end();
    return {
      head,
      body,
      variables: [],
      place: { source: this.source.name, line: first.line, lastLine: tokens.peek(-1).line },
    };
  }

  private hasBody(first: Token): boolean {
    const { tokens } = this;
    const { next } = tokens;
    if (next.kind === 'end' || tokens.isAt(';', '.')) return false;
    if (this.hasEndings || next.line === tokens.peek(-1).line) return true;
    for (let i = 0; tokens.peek(i).line === next.line && tokens.peek(i).kind !== 'end'; i++)
      if (['←', '?'].includes(tokens.peek(i).text)) return false;
    if (tokens.columnOf(next) > tokens.columnOf(first)) return true;
    return tokens.fail(next, 'this could be a fact, or the body of the clause above: end each clause with ;');
  }

  private end(): void {
    const { tokens } = this;
    const ending = tokens.skip(';', '.');
    if (ending !== undefined) {
      if ((this.ending ??= ending).text !== ending.text)
        tokens.fail(
          ending.text === ';' ? ending : this.ending,
          'this ; could end a clause or mean "or", since a full stop ends another: end all clauses in one way, and write a clause for each alternative',
        );
      return this.style.note(';', ending.text);
    }
    if (tokens.next.kind === 'end' || (!this.hasEndings && tokens.next.line > tokens.peek(-1).line)) return;
    if (tokens.isAt(':-'))
      tokens.fail(tokens.next, "this is Prolog's :- in a program with arrows: use one or the other throughout");
    if (tokens.isAt('←'))
      tokens.fail(tokens.next, 'a second arrow: end the clause before it with ; (and write "less than minus" as < -)');
    tokens.expected(`a comma, or ${this.ending?.text ?? ';'} to end the clause`);
  }

  private literal(depth: number): Term {
    const { tokens, terms } = this;
    const first = tokens.next;
    if (tokens.skip('!')) return '!';
    if (tokens.isAt('\\+') || (first.kind === 'name' && first.text === 'not')) {
      if (depth > 100) tokens.fail(first, 'the negations are nested too deeply');
      this.style.note('\\+', tokens.take().spelling);
      const negated = (): Term => this.literal(depth + 1);
      return compound('\\+', tokens.skip('(') ? terms.within(')', negated) : negated());
    }
    const left = terms.term();
    const relation = terms.operator(RELATIONS);
    return relation === undefined ? this.atom(left, first) : compound(relation, left, terms.term());
  }

  /** Where a predicate stands, a bare name is one, with a capital or not. */
  private atom(term: Term, first: Token): Term {
    if (term instanceof Variable) return term.name;
    if (typeof term === 'string' && term !== EMPTY_LIST) return term;
    if (term instanceof Compound && ![LIST_NAME, ...ARITHMETIC.flat()].includes(term.name)) return term;
    const isList = term instanceof Compound && term.name === LIST_NAME;
    return this.tokens.fail(
      first,
      `expected a predicate, but this is ${isList ? 'a list: after a full stop that ends a clause, leave a space' : 'a value'}`,
    );
  }
}

export const literalsOf = ({ head, body }: ArrowClause): Term[] => (head === undefined ? [...body] : [head, ...body]);

/** Capitals are the variables, unless the program has none and uses u to z. */
function conventionOf(clauses: readonly ArrowClause[], vars: readonly string[] | undefined): Convention {
  const namesOf = (some: readonly ArrowClause[]): string[] => namesIn(some.flatMap(literalsOf));
  const all = namesOf(clauses);
  if (vars !== undefined) return listedVariables(vars, all);
  if (!all.some(isLateLetter)) return capitalVariables(all);
  if (!all.some(isCapital)) return LETTER_VARIABLES;
  const inRules = namesOf(clauses.filter(({ head, body }) => head !== undefined && body.length > 0));
  const inProgram = namesOf(clauses.filter(({ head }) => head !== undefined));
  const usesCapitals = (inRules.some(isLateLetter) ? inRules : inProgram).some(isCapital);
  return usesCapitals || !inProgram.some(isLateLetter) ? capitalVariables(all) : refuseMixedNames(all);
}

function settled(clause: ArrowClause, convention: Convention): ArrowClause {
  const scope = new Scope(convention);
  const head = clause.head === undefined ? undefined : scope.settle(clause.head);
  const body = clause.body.map((goal) => scope.settle(goal));
  const { variables } = scope;
  const twofold = variables.find(({ name }) => literalsOf(clause).includes(name));
  if (twofold !== undefined) {
    const { source, line } = clause.place;
    throw new ToolError(
      `${source}:${line}: ${twofold.name} could be a predicate or a variable, as this clause uses it as both`,
    );
  }
  return { head, body, variables, place: clause.place };
}

/** `vars` says which names are the variables. Bad syntax, and text that could mean two things, is a `ToolError`. */
export function readArrows(sources: readonly NamedText[], goal?: string, vars?: readonly string[]): ArrowProgram {
  const style = new Style();
  const clauses = sources.flatMap((source) => new ClauseParser(source, style).program());
  if (goal !== undefined) clauses.push(new ClauseParser({ name: 'goal', text: goal }, style).goal());
  const convention = conventionOf(clauses, vars);
  return { clauses: clauses.map((clause) => settled(clause, convention)), style, convention };
}
