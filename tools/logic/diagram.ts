/** A refutation as a tree, with the empty clause at its root. */
import { draw } from '../drawing/draw.js';
import { listed } from '../drawing/picture.js';
import type { DrawingFormat, Picture } from '../drawing/picture.js';
import { ToolError } from '../engine/tool-error.js';
import type { Proof, ProofStep } from './prove.js';
import { joinLines, outcomeLines, proofLines, readingLines, statusLine } from './text.js';

/** The drawings recurse on the tree. */
const MAX_DEPTH = 500;

/** A derived clause is derived once, and referred to where it is used again, or the tree could double at each level. */
function refutationPicture(steps: readonly ProofStep[]): Picture {
  const byNumber = new Map(steps.map((step) => [step.number, step]));
  const drawn = new Set<ProofStep>();
  const picture = (step: ProofStep, depth: number): Picture => {
    if (depth > MAX_DEPTH) throw new ToolError(`A diagram can be ${MAX_DEPTH} steps deep at most`);
    const { number, clause, rule, parents, unifier } = step;
    const label = [`${number}. ${clause}`];
    if (rule === 'input') return { label, branches: [] };
    if (drawn.has(step)) return { label: [...label, '(again)'], tone: 'faint', branches: [] };
    drawn.add(step);
    const remark = [...(rule === 'resolve' ? [] : [rule]), ...listed(unifier, '{', '}')];
    return {
      label: remark.length === 0 ? label : [...label, 'by', ...remark],
      tone: depth === 0 ? 'good' : 'open',
      branches: parents.map((parent) => ({ label: [], node: picture(byNumber.get(parent) as ProofStep, depth + 1) })),
    };
  };
  return picture(steps[steps.length - 1], 0);
}

/**
 * A whole document that ends with the SZS status, as a comment where it must be. A model is shown among the notes.
 * With `bare`, it is the tree alone.
 */
export function drawRefutation(
  proof: Proof,
  format: DrawingFormat = 'text',
  { bare = false }: { readonly bare?: boolean } = {},
): string {
  const { reading, steps, status } = proof;
  const root: Picture =
    steps.length > 0 ? refutationPicture(steps) : { label: ['no refutation'], tone: 'bad', branches: [] };
  if (bare) return draw(root, format, { upward: true });
  const last = joinLines([statusLine(proof)]);
  if (format === 'text') {
    const diagram = steps.length === 0 ? [] : ['', draw(root), ''];
    return [joinLines(proofLines(proof)), ...diagram, last].join('\n');
  }
  const notes = [...outcomeLines(proof).map((line) => line.replace(/^% /, '')), `SZS status ${status}`];
  const drawing = draw(root, format, { heading: readingLines(reading), notes, upward: true });
  const comments = { svg: `<!-- ${last.replace(/-(?=-)/g, '- ')} -->`, dot: `// ${last}`, latex: last };
  return `${drawing}\n${comments[format]}`;
}
