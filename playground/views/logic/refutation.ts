import type { Proof, ProofStep, prove } from 'wambat/tools';
import type { ToolRunner } from '../../engine/tool-runner.js';
import { shortened } from '../../page/bounded.js';
import { button, download, fill, html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { textOf } from '../../page/messages.js';
import { formula, list, readingSection, section, setOf, table, tag, verdict } from './parts.js';
import type { Row, Tone } from './parts.js';

const MOST_STEPS_DRAWN = 200;

const VERDICTS: Readonly<Record<Proof['status'], readonly [Tone, string]>> = {
  Theorem: ['good', 'Theorem.'],
  Unsatisfiable: ['good', 'Unsatisfiable.'],
  CounterSatisfiable: ['bad', 'Not a theorem.'],
  Satisfiable: ['plain', 'Satisfiable.'],
  GaveUp: ['open', 'Undecided.'],
  Timeout: ['open', 'Undecided.'],
};

const stepTable = (steps: readonly ProofStep[]): HTMLElement =>
  table(['No.', 'Clause', 'From'], steps, ({ number, clause, rule, source, parents, unifier }) => [
    String(number),
    formula(clause),
    source === undefined
      ? [tag(rule), ` ${parents.join(', ')} `, unifier.length > 0 && setOf(unifier)]
      : html('span', { class: 'faint' }, shortened(source, 100)),
  ]);

function modelRows({ domain, propositions, functions, predicates }: NonNullable<Proof['model']>): Row[] {
  const bracketed = (items: readonly string[]): string => `(${items.join(', ')})`;
  const rows: Row[] = [
    ...functions.map(({ name, entries }): Row => {
      const values = entries.map(({ args, value }) => `${name}${args.length === 0 ? '' : bracketed(args)} = ${value}`);
      return [name, formula(values.join(', '))];
    }),
    ...propositions.map(({ name, value }): Row => [name, formula(String(value))]),
    ...predicates.map(({ name, arity, tuples }): Row => [
      `${name}/${arity}`,
      ['true of ', setOf(tuples.map((tuple) => (arity === 1 ? tuple[0] : bracketed(tuple))))],
    ]),
  ];
  if (domain.length > 0) return [['domain', setOf(domain)], ...rows];
  return rows.length > 0 ? rows : [['values', 'any']];
}

/** As an image, the drawing is a document of its own, in which nothing runs. */
function picture(drawing: string): HTMLElement {
  const image = html('img', {
    src: `data:image/svg+xml,${encodeURIComponent(drawing)}`,
    alt: 'The steps above as a tree, with the empty clause at its root',
    onload: () => image.style.setProperty('--width', `${image.naturalWidth}px`),
  });
  return html(
    'div',
    { class: 'logic-frame logic-drawing', role: 'group', 'aria-label': 'Drawing', tabindex: 0 },
    image,
  );
}

async function drawingSection(proof: Proof, tools: ToolRunner): Promise<HTMLElement> {
  const problem = html('p', { class: 'faint', role: 'status' });
  const complain = (error: unknown): void => fill(problem, textOf(error));
  const exporter = (label: string, format: 'svg' | 'latex', file: string, type: string): HTMLElement =>
    button(
      label,
      () =>
        void tools.call('drawRefutation', proof, format).then((text) => download(file, `${text}\n`, type), complain),
    );
  const drawing =
    proof.steps.length > MOST_STEPS_DRAWN
      ? complain(`Over ${MOST_STEPS_DRAWN} steps are too many to draw here.`)
      : await tools.call('drawRefutation', proof, 'svg', { bare: true }).then(picture, complain);
  return section(
    'As a tree',
    drawing ?? undefined,
    problem,
    html(
      'div',
      { class: 'toolbar' },
      exporter('Export SVG', 'svg', 'refutation.svg', 'image/svg+xml'),
      exporter('Export LaTeX', 'latex', 'refutation.tex', 'application/x-tex'),
    ),
  );
}

export async function showProof(proof: ReturnType<typeof prove>, tools: ToolRunner): Promise<Child> {
  const { reading, status, steps, model, levels, summary } = proof;
  const [tone, title] = VERDICTS[status];
  return [
    verdict(tone, summary.replaceAll('\n', ' '), title),
    readingSection(reading),
    model && section(status === 'CounterSatisfiable' ? 'Countermodel' : 'Model', list(modelRows(model))),
    levels?.clauses.map((clauses, level) => section(`Level ${level}`, stepTable(clauses))),
    steps.length > 0 && [section('Refutation', stepTable(steps)), await drawingSection(proof, tools)],
    html('p', { class: 'faint' }, `SZS status ${status}`),
  ];
}
