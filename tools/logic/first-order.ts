/** `explain clauses` and `explain prove`, which both read TPTP. */
import type { Engine } from '../../runtime/core/engine.js';
import { describeThrown } from '../../runtime/messages/describe.js';
import { Float, listTerm, PrologString } from '../../vm/code/term.js';
import type { Term, Variable } from '../../vm/code/term.js';
import { Thrown } from '../../vm/run/exceptions.js';
import { ToolError } from '../engine/tool-error.js';
import { argsOf, ask, counted, holds, itemsOf, nameOf, optionList, setText } from '../engine/library.js';
import { clauseText, formulaText, termText } from './notation.js';
import type { Names } from './notation.js';

export interface ClausesOptions {
  readonly instances?: number;
}

export interface ProveOptions {
  readonly strategy: string;
  /** In seconds. */
  readonly timeout?: number;
}

const STAGES = ['formula', 'implications removed', 'negation inward', 'prenex form', 'Skolem form'];
/** One long row should not push all the others aside. */
const WIDEST_ALIGNED = 60;

const VERDICTS: Record<string, string> = {
  CounterSatisfiable: 'A complete search ran out, so the conjecture does not follow.',
  Satisfiable: 'A complete search ran out, so the clauses have a model.',
  GaveUp: 'The search was incomplete or ran out of memory, so nothing follows.',
  Timeout: 'The time ran out (see --timeout).',
};

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

function readFormulas(engine: Engine, { name, text }: NamedText): Term {
  try {
    return ask(engine, 'tptp', 'tptp_formulas', [new PrologString(text)])[0];
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    const [formal, place] = argsOf(describeThrown(engine, error).ball);
    if (nameOf(formal) !== 'syntax_error') throw error;
    throw new ToolError(`${name}:${argsOf(place)[0]}: syntax error: ${argsOf(formal)[0]}`);
  }
}

/** Numbered rows of a clause and a remark on it. */
function table(rows: [clause: string, remark: string][], first: number = 1): string[] {
  const digits = String(first + rows.length - 1).length;
  const width = rows.reduce((most, [{ length }]) => (length > most && length <= WIDEST_ALIGNED ? length : most), 0);
  return rows.map(
    ([clause, remark], index) => `${String(first + index).padStart(digits)}. ${clause.padEnd(width)}   ${remark}`,
  );
}

const indented = (line: string): string => `    ${line}`;

export function explainClauses(engine: Engine, file: NamedText, options: ClausesOptions): string[] {
  const [stages] = ask(engine, 'clauses', 'clausal_stages', [readFormulas(engine, file)]);
  const blocks: string[][] = [];
  const all: Term[] = [];
  let horn = 0;
  for (const [name, role, forms, clauses] of itemsOf(stages).map(argsOf)) {
    const rows = itemsOf(clauses).map((clause): [string, string] => {
      const isHorn = holds(engine, 'clauses', 'is_horn_clause', clause);
      if (isHorn) horn++;
      all.push(clause);
      return [clauseText(clause), isHorn ? 'Horn' : 'not Horn'];
    });
    blocks.push([
      `${name} (${String(role).replace('_', ' ')})`,
      ...itemsOf(forms).map((form, index) => `  ${`${STAGES[index]}:`.padEnd(22)}${formulaText(form)}`),
      rows.length === 0 ? '  clauses: none, as the formula is always true' : '  clauses:',
      ...table(rows, all.length - rows.length + 1).map(indented),
      '',
    ]);
  }
  blocks.push([`${counted(all.length, 'clause')}, ${horn} Horn.`]);

  if (options.instances !== undefined) {
    const [instances] = ask(engine, 'herbrand', 'herbrand_expansion', [listTerm(all), options.instances + 1]);
    const rows = itemsOf(instances)
      .map(argsOf)
      .map(([number, instance]): [string, string] => [clauseText(instance), `from ${number}`]);
    const extent = rows.length > options.instances ? `the first ${options.instances}` : 'whole';
    blocks.push(['', `Herbrand expansion (${extent}):`], table(rows.slice(0, options.instances)).map(indented));
  }
  return blocks.flat();
}

/** In a unifier, the X of clause 3 is X3. If a clause meets itself, the second copy has X3'. */
function inference(rule: Term, parents: Term, unifier: Term): string {
  if (nameOf(rule) === 'input') return String(argsOf(rule)[0]);
  const names: Names = new Map();
  const numbers: Term[] = [];
  for (const [number, clause] of itemsOf(parents).map(argsOf)) {
    clauseText(clause, numbers.includes(number) ? `${number}'` : String(number), names);
    numbers.push(number);
  }
  const spell = (variable: Variable): string => names.get(variable) as string;
  const bindings = itemsOf(unifier).map((binding) =>
    argsOf(binding)
      .map((side) => termText(side, spell))
      .join(' = '),
  );
  return `${rule} ${numbers.join(', ')}${bindings.length === 0 ? '' : ` ${setText(bindings)}`}`;
}

export function explainProve(
  engine: Engine,
  file: NamedText,
  options: ProveOptions,
): { lines: string[]; isRefuted: boolean } {
  const { strategy, timeout } = options;
  const settings = optionList({ strategy, timeout: timeout === undefined ? undefined : new Float(timeout) });
  const [status, steps] = ask(engine, 'prove', 'resolution_proof', [readFormulas(engine, file), settings], 2);
  const verdict = `% SZS status ${status} for ${file.name.replace(/.*[/\\]/, '')}`;
  const rows = itemsOf(steps)
    .map(argsOf)
    .map(([, clause, rule, parents, unifier]): [string, string] => [
      clauseText(clause),
      inference(rule, parents, unifier),
    ]);
  return {
    lines: [...(rows.length > 0 ? table(rows) : [`% ${VERDICTS[String(status)]}`]), verdict],
    isRefuted: rows.length > 0,
  };
}
