// From a subterm of a clause that was read to its lines and columns.
import type { Path } from '../../runtime/builtins/further/check/calls.js';
import type { Module } from '../../runtime/core/module.js';
import { Compound, hasFunctor, listItems } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { Finding } from './types.js';

export type Place = Pick<Finding, 'file' | 'line' | 'column' | 'endLine' | 'endColumn'>;

export class Page {
  readonly passages: Passage[] = [];
  private lineTexts: string[] | undefined;
  /** In characters, as layouts count. */
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly path: string,
    readonly text: string,
    /** The program loads it only as it runs, so it counts for what it defines and gets no findings. */
    readonly isQuiet: boolean,
  ) {}

  private get lines(): string[] {
    return (this.lineTexts ??= this.text.split('\n'));
  }

  placeOf(layout: Term): Place {
    const [[line, column], [endLine, endColumn]] = (layout as Compound).args
      .slice(0, 2)
      .map((offset) => this.pointAt(offset as number));
    return { file: this.file, line, column, endLine, endColumn };
  }

  /** The word or the sign that starts there. */
  tokenAt(line: number, column: number): Place {
    const rest = [...(this.lines[line - 1] ?? '')].slice(column - 1, column + 99).join('');
    const length = [...(/^[\p{L}\p{N}_]+/u.exec(rest)?.[0] ?? rest.slice(0, 1))].length;
    return { file: this.file, line, column, endLine: line, endColumn: column + length };
  }

  private pointAt(offset: number): [line: number, column: number] {
    let end = 0;
    const starts = (this.lineStarts ??= this.lines.map((line) => [end, (end += [...line].length + 1)][0]));
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return [low + 1, offset - starts[low] + 1];
  }
}

/** A term with its layout, in the form of the option `subterm_positions`. */
export interface Written {
  readonly term: Term;
  readonly layout: Term;
}

/** A clause or a directive as it was read, before any expansion. */
export interface Passage extends Written {
  readonly page: Page;
  readonly module: Module;
  readonly line: number;
}

function unbracketed(layout: Term): Compound {
  while (hasFunctor(layout, 'parentheses_term_position', 3)) layout = layout.args[2];
  return layout as Compound;
}

/** Those of a list are its items and its tail. A dict or a text has none. */
function childrenOf({ term, layout }: Written): Written[] {
  if (!(term instanceof Compound)) return [];
  const { name, args } = unbracketed(layout);
  const paired = (terms: readonly Term[], layouts: readonly Term[]): Written[] =>
    layouts.map((each, i) => ({ term: terms[i], layout: unbracketed(each) }));
  if (name === 'term_position') return paired(term.args, listItems(args[4]) ?? []);
  if (name === 'brace_term_position') return paired(term.args, [args[2]]);
  if (name !== 'list_position') return [];
  let rest: Term = term;
  const items = (listItems(args[2]) ?? []).map((each) => {
    const [first, later] = (rest as Compound).args;
    rest = later;
    return { term: first, layout: each };
  });
  return args[3] === 'none' ? items : [...items, { term: rest, layout: args[3] }];
}

export function subtermAt(whole: Written, path: Path | undefined): Written {
  const steps: number[] = [];
  for (let step = path; step !== undefined; step = step.parent) steps.push(step.index);
  return steps.reduceRight((written, index) => childrenOf(written)[index] ?? written, whole);
}

/** The first in the text. */
export function findSubterm(whole: Written, isWanted: (term: Term) => boolean): Written | undefined {
  const pending = [whole];
  for (let written = pending.pop(); written !== undefined; written = pending.pop()) {
    if (isWanted(written.term)) return written;
    for (const child of childrenOf(written).reverse()) pending.push(child);
  }
  return undefined;
}

/** Of a directive, its goal. */
export function headOf(clause: Written): Written {
  const isRule = ({ term }: Written): boolean => term instanceof Compound && /^(:-|\?-|-->|=>)$/.test(term.name);
  let head = isRule(clause) ? (childrenOf(clause)[0] ?? clause) : clause;
  if (head !== clause && hasFunctor(head.term, ',', 2)) head = childrenOf(head)[0];
  return head;
}
