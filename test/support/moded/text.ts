// Between the text of generated programs and terms.
import { parseTerm } from '../../../compiler/syntax/reader.js';
import { createEngine } from '../../../runtime/assembly.js';
import { LIBRARIES } from '../../../runtime/library/index.js';
import { Compound, Float, hasFunctor, Variable } from '../../../vm/code/term.js';
import type { Term } from '../../../vm/code/term.js';
import type { Clause } from '../oracle.js';

export const SILENT_HOST = { stdout(): void {}, stderr(): void {} };
const SYNTAX = createEngine({ host: SILENT_HOST, libraries: LIBRARIES, tier: 'interpreter' }).readOptions();
const INFIX = new Set(
  String.raw`:- ; -> *-> = \= == \== @< @> @=< @>= =.. is < > =< >= =:= =\= + - * / // mod rem div /\ \/ xor << >>`.split(
    ' ',
  ),
);

export const read = (text: string): Term => parseTerm(text, SYNTAX).term;

export function readClause(text: string): Clause {
  const term = read(text);
  return hasFunctor(term, ':-', 2) ? { head: term.args[0], body: term.args[1] } : { head: term, body: 'true' };
}

export function conjuncts(body: Term): Term[] {
  return hasFunctor(body, ',', 2) ? body.args.flatMap(conjuncts) : [body];
}

export function conjunction(goals: readonly Term[]): Term {
  return goals.length === 0 ? 'true' : goals.reduceRight((rest, goal) => new Compound(',', [goal, rest]));
}

/** The generator's atoms that begin with a small letter are all alphanumeric. */
const isPlain = (atom: string): boolean => (atom >= 'a' && atom < '{') || atom === '[]' || atom === '!';
const quoted = (atom: string): string => `'${atom.replaceAll('\\', '\\\\')}'`;

/** Variables are named by their first occurrence, so variants have the same text. */
export function write(term: Term, names: Map<Variable, string> = new Map()): string {
  if (typeof term === 'number') return `${term}`;
  if (typeof term === 'string') return isPlain(term) ? term : `(${quoted(term)})`;
  if (term instanceof Variable) return names.get(term) ?? names.set(term, `_${names.size}`).get(term)!;
  if (term instanceof Float)
    return Object.is(term.value, -0) ? '-0.0' : `${term.value}`.replace(/^(-?\d+)(e|$)/, '$1.0$2');
  if (!(term instanceof Compound)) return `${term}`;
  if (term.name === '.' && term.args.length === 2) {
    let text = '';
    for (; hasFunctor(term, '.', 2); term = term.args[1]) text += `${text ? ',' : '['}${write(term.args[0], names)}`;
    return term === '[]' ? `${text}]` : `${text}|${write(term, names)}]`;
  }
  const { name } = term;
  const args = term.args.map((arg) => write(arg, names));
  if (args.length === 2 && name === ',')
    return `(${args[0]}, ${(term.args[1] as Compound).name === ',' ? args[1].slice(1, -1) : args[1]})`;
  if (args.length === 2 && INFIX.has(name)) return `(${args[0]} ${name} ${args[1]})`;
  return `${isPlain(name) ? name : quoted(name)}(${args.join()})`;
}

export function writeClause({ head, body }: Clause): string {
  const names = new Map<Variable, string>();
  return `${write(head, names)}${
    body === 'true'
      ? ''
      : ` :- ${conjuncts(body)
          .map((goal) => write(goal, names))
          .join(', ')}`
  }.\n`;
}
