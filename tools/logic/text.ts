/** Readings, truth tables, clausal forms and proofs as text. */
import { printable } from '../drawing/picture.js';
import { counted, setText } from '../engine/library.js';
import type { ClausalForm } from './clauses.js';
import type { HornVerdict } from './horn.js';
import type { Interpretation } from './models.js';
import type { Proof, ProofStep } from './prove.js';
import type { Reading } from './reading.js';
import type { TruthTable } from './table.js';

/** One long row should not push all the others aside. */
const WIDEST_ALIGNED = 60;
/** A truth table that would be wider has numbers over its columns, and a key. */
const WIDEST_TABLE = 200;

const indented = (line: string): string => `    ${line}`;
const widest = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => (length > most && length <= WIDEST_ALIGNED ? length : most), 0);

/** @internal */
export const joinLines = (lines: readonly string[]): string => lines.map(printable).join('\n');

function numbered(rows: readonly (readonly [number: number, clause: string, remark: string])[]): string[] {
  const digits = String(rows.at(-1)?.[0]).length;
  const width = widest(rows.map(([, clause]) => clause));
  return rows.map(([number, clause, remark]) =>
    `${String(number).padStart(digits)}. ${clause.padEnd(width)}   ${remark}`.trimEnd(),
  );
}

/** @internal */
export function readingLines({ notation, formulas, variables, constants, closed, notes }: Reading): string[] {
  const rows = formulas.map(({ name, text, isClaim }) => [
    isClaim && notation === 'TPTP' ? `${name} (conjecture)` : name,
    text,
  ]);
  if (variables.length + constants.length > 0) rows.push(['variables', variables.join(', ') || 'none']);
  if (constants.length > 0) rows.push(['constants', constants.join(', ')]);
  for (const each of closed) rows.push(['free', `${each.variables.join(', ')}, closed with ${each.quantifier}`]);
  const width = widest(rows.map(([name]) => name)) + 1;
  return [
    `Reading (${notation}):`,
    ...rows.map(([name, text]) => `  ${`${name}:`.padEnd(width)} ${text}`),
    ...notes.map((note) => `  Note: ${note}`),
  ];
}

const assignmentText = (values: Interpretation['propositions']): string =>
  values.map(({ name, value }) => `${name} = ${value}`).join(', ');

/** @internal */
export function verdictLine({ reading, atoms, rows, results, verdict }: TruthTable): string {
  const isSequent = reading.formulas.some(({ isClaim }) => isClaim);
  if (verdict === 'valid') return `valid: ${isSequent ? 'the conclusion follows' : 'true in every row'}`;
  if (verdict === 'unsatisfiable')
    return `unsatisfiable: false in every row${isSequent ? ', so the conclusion does not follow' : ''}`;
  const first = (result: boolean): string =>
    assignmentText(atoms.map((name, index) => ({ name, value: rows[results.indexOf(result)][index] })));
  const count = `true in ${results.filter(Boolean).length} of ${rows.length} rows`;
  if (isSequent) return `satisfiable, but the conclusion does not follow; a countermodel is ${first(false)}`;
  return `satisfiable: ${count}; a model is ${first(true)}; a countermodel is ${first(false)}`;
}

export function truthTableText(table: TruthTable): string {
  const { reading, atoms, columns, rows } = table;
  const isWide = [...atoms, ...columns].join(' │ ').length > WIDEST_TABLE;
  const heads = [...atoms, ...columns.map((column, index) => (isWide ? `#${index + 1}` : column))];
  const widths = heads.map((head) => Math.min([...head].length, WIDEST_TABLE));
  const line = (cells: readonly string[], gap: string, bar: string): string =>
    cells
      .map((cell, index) => (index === 0 ? '' : index < atoms.length ? gap : bar) + cell)
      .join('')
      .trimEnd();
  const centred = (value: boolean, index: number): string =>
    (value ? 'T' : 'F').padStart((widths[index] + 1) >> 1).padEnd(widths[index]);
  return joinLines([
    ...readingLines(reading),
    '',
    ...(isWide ? [...columns.map((column, index) => `#${index + 1}: ${column}`), ''] : []),
    line(heads, ' ', ' │ '),
    line(
      widths.map((width) => '─'.repeat(width)),
      '─',
      '─┼─',
    ),
    ...rows.map((row) => line(row.map(centred), ' ', ' │ ')),
    '',
    verdictLine(table),
  ]);
}

function hornLine(horn: HornVerdict): string {
  if (horn.kind === 'renamable')
    return `The set is not Horn, but can be renamed to be: swap the sign of ${horn.renamed.join(', ')} everywhere.`;
  return horn.kind === 'Horn' ? 'The set is Horn.' : 'The set is not Horn, and no renaming makes it Horn.';
}

/** @internal */
export function clausalFormSummary({ conversions, horn }: ClausalForm): string {
  const all = conversions.flatMap(({ clauses }) => clauses);
  return `${counted(all.length, 'clause')}, ${all.filter(({ isHorn }) => isHorn).length} Horn.\n${hornLine(horn)}`;
}

export function clausalFormText(form: ClausalForm): string {
  const { reading, conversions, horn, expansion } = form;
  const blocks = [readingLines(reading), ['']];
  let count = 0;
  for (const { title, stages, clauses } of conversions) {
    blocks.push(
      stages.length === 0 ? [] : [title, ...stages.map(({ name, formula }) => `  ${`${name}:`.padEnd(22)}${formula}`)],
      [clauses.length === 0 ? '  clauses: none, as the formula is always true' : '  clauses:'],
      numbered(clauses.map(({ text, isHorn }) => [++count, text, isHorn ? 'Horn' : 'not Horn'])).map(indented),
      [''],
    );
  }
  const renamed = horn.kind === 'renamable' ? horn.clauses : [];
  blocks.push(
    clausalFormSummary(form).split('\n'),
    numbered(renamed.map((clause, index) => [index + 1, clause, ''])).map(indented),
  );
  if (expansion !== undefined) {
    const { instances, isWhole } = expansion;
    blocks.push(
      ['', `Herbrand expansion (${isWhole ? 'whole' : `the first ${instances.length}`}):`],
      numbered(instances.map(({ text, from }, index) => [index + 1, text, `from ${from}`])).map(indented),
    );
  }
  return joinLines(blocks.flat());
}

function stepLines(steps: readonly ProofStep[]): string[] {
  return numbered(
    steps.map(({ number, clause, rule, source, parents, unifier }) => [
      number,
      clause,
      source ?? `${rule} ${parents.join(', ')}${unifier.length === 0 ? '' : ` ${setText([...unifier])}`}`,
    ]),
  );
}

function levelsEnding({ clauses: { length }, end }: NonNullable<Proof['levels']>): string {
  if (end === 'refuted') return `Level ${length - 1} has the empty clause.`;
  if (end === 'saturated') return `Level ${length} adds nothing, and no level has the empty clause.`;
  return `Level ${length} passes the limits of this listing, so the general search takes over.`;
}

function levelLines(levels: NonNullable<Proof['levels']>): string[] {
  const { clauses } = levels;
  const rows = stepLines(clauses.flat());
  const lines = clauses.flatMap(({ length }, level) => [`Level ${level}:`, ...rows.splice(0, length).map(indented)]);
  return [...lines, levelsEnding(levels), ''];
}

function modelLines({ domain, propositions, functions, predicates }: Interpretation, title: string): string[] {
  if (domain.length === 0) return [`${title}: ${assignmentText(propositions) || 'any assignment'}`];
  const isShared = (name: string): boolean => predicates.filter((other) => other.name === name).length > 1;
  const bracketed = (items: readonly string[]): string => `(${items.join(',')})`;
  return [
    `${title} over the domain ${setText([...domain])}${functions.length + propositions.length + predicates.length > 0 ? ':' : ''}`,
    ...[
      ...functions.map(({ name, entries }) =>
        entries.map(({ args, value }) => `${name}${args.length === 0 ? '' : bracketed(args)} = ${value}`).join(', '),
      ),
      ...(propositions.length === 0 ? [] : [assignmentText(propositions)]),
      ...predicates.map(
        ({ name, arity, tuples }) =>
          `${name}${isShared(name) ? `/${arity}` : ''} = ${setText(tuples.map((tuple) => (arity === 1 ? tuple[0] : bracketed(tuple))))}`,
      ),
    ].map((line) => `  ${line}`),
  ];
}

function outcomeSentences({ status, steps, isExhausted, model }: Proof): string[] {
  if (status === 'Timeout') return ['The time ran out (see --timeout).'];
  if (status === 'GaveUp') return ['The search was incomplete or ran out of memory, so nothing follows.'];
  if (status === 'Theorem' || status === 'Unsatisfiable') {
    if (steps.length === 0)
      return ['Every assignment was ruled out, but resolution found no refutation within the limits.'];
    return [`The clauses are refuted, so ${status === 'Theorem' ? 'the conjecture follows' : 'they have no model'}.`];
  }
  const meaning = status === 'CounterSatisfiable' ? 'the conjecture does not follow' : 'the clauses have a model';
  return [
    ...(model === undefined ? ['No model was found among the small domains.'] : []),
    `${isExhausted ? 'A complete search ran out' : 'This interpretation was found'}, so ${meaning}.`,
  ];
}

/** @internal */
export const proofSummary = (proof: Proof): string =>
  [...(proof.levels === undefined ? [] : [levelsEnding(proof.levels)]), ...outcomeSentences(proof)].join('\n');

/** The model, and why there is no refutation to show. @internal */
export function outcomeLines(proof: Proof): string[] {
  const { status, steps, model } = proof;
  if (steps.length > 0) return [];
  return [
    ...(model === undefined ? [] : modelLines(model, status === 'CounterSatisfiable' ? 'Countermodel' : 'Model')),
    ...outcomeSentences(proof).map((sentence) => `% ${sentence}`),
  ];
}

/** @internal */
export const statusLine = ({ status, name }: Proof): string =>
  `% SZS status ${status} for ${name.replace(/^.*[/\\]/s, '')}`;

/** All but the status. @internal */
export function proofLines(proof: Proof): string[] {
  const { reading, levels, steps } = proof;
  return [
    ...readingLines(reading),
    '',
    ...(levels === undefined ? [] : [...levelLines(levels), ...(steps.length > 0 ? ['Refutation:'] : [])]),
    ...stepLines(steps),
    ...outcomeLines(proof),
  ];
}

export const proofText = (proof: Proof): string => joinLines([...proofLines(proof), statusLine(proof)]);
