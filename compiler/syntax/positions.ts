// Where the subterms of a term stand in its text, in the form of the option `subterm_positions` of read_term/2.
//
// The parser reports each token as it takes it, and each compound as it completes it. What is not yet part of a
// compound waits on a stack, in the order of the text.

import { compound, listTerm, type Term } from '../../vm/code/term.js';

/** An operator, an opening bracket or the name before one has no `layout`. */
interface Span {
  readonly from: number;
  readonly to: number;
  readonly layout?: Term;
}

export type Brackets = 'parentheses' | 'curly' | 'quotation' | 'arguments' | 'list' | 'list_with_tail' | 'dict';

export class SubtermPositions {
  private readonly spans: Span[] = [];

  /** `place` turns an offset into a position. It gets the offsets in rising order. */
  constructor(private readonly place: (offset: number) => number) {}

  /** Of the whole term, once it has been parsed. */
  get layout(): Term | undefined {
    return this.spans[0]?.layout;
  }

  leaf(start: number, end: number, isQuotedText: boolean = false): void {
    this.push(this.place(start), this.place(end), isQuotedText ? 'string_position' : '-');
  }

  /** An operator, an opening bracket or the name before one. */
  mark(start: number, end: number): void {
    this.spans.push({ from: this.place(start), to: this.place(end) });
  }

  /** Completes the operator that was marked last. */
  operation(operandCount: number): void {
    const parts = this.spans.splice(-operandCount - 1);
    const operator = parts.find(({ layout }) => layout === undefined)!;
    const operands = parts.flatMap(({ layout }) => layout ?? []);
    this.push(parts[0].from, parts[operandCount].to, 'term_position', operator.from, operator.to, listTerm(operands));
  }

  /** Completes an entry of a dict, whose colon was marked last. */
  entry(key: Term): void {
    const [name, colon, value] = this.spans.splice(-3);
    this.push(name.from, value.to, 'key_value_position', colon.from, colon.to, key, name.layout!, value.layout!);
  }

  /** Completes the bracket that was marked last. */
  close(brackets: Brackets, end: number): void {
    const items: Term[] = [];
    let opening = this.spans.pop()!;
    for (; opening.layout !== undefined; opening = this.spans.pop()!) items.push(opening.layout);
    items.reverse();
    const { from } = opening;
    const to = this.place(end);
    if (brackets === 'parentheses') this.push(from, to, 'parentheses_term_position', items[0]);
    else if (brackets === 'curly') this.push(from, to, 'brace_term_position', items[0]);
    else if (brackets === 'quotation') this.push(from, to, '-');
    else if (brackets === 'dict') this.push(from, to, 'dict_position', from, opening.to, listTerm(items));
    else if (brackets === 'arguments') this.push(from, to, 'term_position', from, opening.to, listTerm(items));
    else {
      const tail = brackets === 'list' ? 'none' : items.pop()!;
      this.push(from, to, 'list_position', listTerm(items), tail);
    }
  }

  private push(from: number, to: number, name: string, ...details: Term[]): void {
    this.spans.push({ from, to, layout: compound(name, from, to, ...details) });
  }
}
