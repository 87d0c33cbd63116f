// A generalised clause as lines, a goal to each.
import type { Operators } from '../../compiler/syntax/operators.js';
import { quoteAtom, writeTerm } from '../../compiler/syntax/writer.js';
import { Compound, forEachVariable, hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import type { LoadedProgram } from '../program/load.js';
import { Blank, describesText } from './clause.js';
import type { Clause, Part } from './clause.js';
import type { FragmentLine } from './fragment.js';

const INDENT = '    ';
const [GOAL_PRIORITY, REMOVED_PRIORITY, HEAD_PRIORITY] = [999, 950, 1199];

/** As in listings, `X = Y` and its like have spaces. */
const [RELATION_PRIORITY, NEGATED_PRIORITY] = [700, 900];

type Show = (term: Term, priority: number) => string;

/** The author's names, and letters for the variables of a clause that has no source. */
function namesFor({ head, body }: Clause): Map<Term, Variable> {
  const counts = new Map<Variable, number>();
  for (const term of [head?.term ?? 0, ...body.map(({ term }) => term)])
    forEachVariable(term, (variable) => counts.set(variable, (counts.get(variable) ?? 0) + 1));
  const taken = new Set([...counts.keys()].map(({ name }) => name));
  const names = new Map<Term, Variable>();
  let next = 0;
  for (const [variable, count] of counts) {
    if (variable instanceof Blank || !/^_(G\d+)?$/.test(variable.name)) continue;
    let name = '_';
    for (; count > 1 && (name === '_' || taken.has(name)); next++)
      name = String.fromCharCode(65 + (next % 26)) + (next < 26 ? '' : Math.floor(next / 26));
    names.set(variable, new Variable(name));
  }
  return names;
}

const prefixed = (prefix: string, { text, removed }: FragmentLine): FragmentLine => ({
  text: prefix + text,
  ...(removed && { removed: [removed[0] + prefix.length, removed[1] + prefix.length] }),
});

/** The first line gets the prefix, and the others as many spaces. */
const hanging = (prefix: string, lines: readonly FragmentLine[]): FragmentLine[] =>
  lines.map((line, i) => prefixed(i === 0 ? prefix : ' '.repeat(prefix.length), line));

function ended(lines: readonly FragmentLine[], end: string): FragmentLine[] {
  // A full stop must not become part of a name.
  const gap = (text: string): string => (end === '.' && /[-+*/\\^<>=~:.?@#&$]$/.test(text) ? ' ' : '');
  return lines.map((line, i) => (i < lines.length - 1 ? line : { ...line, text: line.text + gap(line.text) + end }));
}

function partLines(part: Part, show: Show): FragmentLine[] {
  const braced = (line: FragmentLine): FragmentLine[] => ended([prefixed('{ ', line)], ' }');
  if (part.isRemoved) {
    const text = `* ${show(part.term, REMOVED_PRIORITY)}`;
    const line: FragmentLine = { text, removed: [2, text.length] };
    return part.notation === 'plain' || describesText(part) ? [line] : braced(line);
  }
  if (part.kind === 'goal') {
    const line = { text: show(part.term, GOAL_PRIORITY) };
    return part.notation === 'braces' ? braced(line) : [line];
  }
  const lines = part.branches.flatMap(({ condition, body }, i) => {
    const opening = i === 0 ? '(   ' : ';   ';
    if (condition === undefined) return hanging(opening, bodyLines(body, show));
    return [
      { text: opening + show(condition.term, GOAL_PRIORITY + 1) },
      ...hanging(condition.arrow.padEnd(INDENT.length), bodyLines(body, show)),
    ];
  });
  return [...lines, { text: ')' }];
}

const bodyLines = (body: readonly Part[], show: Show): FragmentLine[] =>
  body.flatMap((part, i) => ended(partLines(part, show), i < body.length - 1 ? ',' : ''));

function arrowLines({ head, body }: Clause, { notation, goalMark }: LoadedProgram): FragmentLine[] {
  const goals = bodyLines(body, (term) => notation.term(term));
  if (head === undefined) return ended(hanging(`${goalMark} `, goals), ';');
  return ended([{ text: notation.clause(head.term, []) }, ...goals.map((line) => prefixed(INDENT, line))], ';');
}

export function clauseLines(clause: Clause, operators: Operators, program: LoadedProgram): FragmentLine[] {
  if (program.reading !== undefined) return arrowLines(clause, program);
  const names = namesFor(clause);
  const view = { inspect: (term: Term): Term => names.get(term) ?? term };
  const write: Show = (term, priority) =>
    writeTerm(term, view, { operators, quoted: true, priority, spacing: 'next_argument' });
  const show: Show = (term, priority) => {
    if (hasFunctor(term, '\\+', 1)) return `\\+ ${show(term.args[0], NEGATED_PRIORITY)}`;
    const isBinary = term instanceof Compound && term.args.length === 2;
    if (!isBinary || operators.infix(term.name)?.priority !== RELATION_PRIORITY) return write(term, priority);
    return term.args.map((side) => write(side, RELATION_PRIORITY - 1)).join(` ${quoteAtom(term.name)} `);
  };
  const { head, neck, body } = clause;
  if (head === undefined) return ended(hanging('?- ', bodyLines(body, show)), '.');
  const text = show(head.term, HEAD_PRIORITY);
  const goals = bodyLines(body, show).map((line) => prefixed(INDENT, line));
  return ended(body.length === 0 ? [{ text }] : [{ text: `${text} ${neck}` }, ...goals], '.');
}
