import type { ReadClause } from '../../compiler/syntax/reader.js';
import type { Engine } from '../../runtime/core/engine.js';
import { argsOf, ask, bindingList, itemsOf, setText, textsOf } from '../engine/library.js';

const REASONS: Record<string, string> = {
  clash: 'clash of different symbols in',
  occurs: 'occurs check fails in',
};

export function explainUnify(engine: Engine, sides: ReadClause[]): string[] {
  const inputs = sides.flatMap(({ term, variables }) => [term, bindingList(variables)]);
  const [problem, steps, kind, equations] = argsOf(ask(engine, 'report', 'explain_unify_report', inputs)[0]);

  const lines = [`   to solve: {${problem}}`];
  itemsOf(steps).forEach((step, index) => {
    const [rule, equation, pending, solved] = argsOf(step);
    lines.push(
      `${index + 1}. ${rule} ${equation}`,
      `   to solve: ${setText(textsOf(pending))}`,
      `   solved:   ${setText(textsOf(solved))}`,
    );
  });
  if (kind === 'mgu') return [...lines, `mgu: ${setText(textsOf(equations))}`];
  return [...lines, `no unifier: ${REASONS[String(kind)]} ${textsOf(equations)[0]}`];
}
