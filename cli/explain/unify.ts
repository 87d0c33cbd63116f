import type { Session } from '../session.js';
import { argsOf, ask, bindingList, itemsOf, setText, textsOf } from './library.js';

const REASONS: Record<string, string> = {
  clash: 'clash of different symbols in',
  occurs: 'occurs check fails in',
};

export function explainUnify(session: Session, left: string, right: string): string[] {
  const sides = [session.parse(left, 'first term'), session.parse(right, 'second term')];
  const inputs = sides.flatMap(({ term, variables }) => [term, bindingList(variables)]);
  const [problem, steps, kind, equations] = argsOf(ask(session, 'report', 'explain_unify_report', inputs)[0]);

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
  session.fail();
  return [...lines, `no unifier: ${REASONS[String(kind)]} ${textsOf(equations)[0]}`];
}
