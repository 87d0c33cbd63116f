import type { unify } from 'wambat/tools';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { formula, readingSection, section, setOf, table, tag, verdict } from './parts.js';

export function showUnification({ reading, problem, steps, outcome, summary }: ReturnType<typeof unify>): Child {
  return [
    verdict(outcome === 'mgu' ? 'good' : 'bad', summary),
    readingSection(reading),
    section(
      'Steps',
      html(
        'div',
        { class: 'logic-unification' },
        table(['Step', 'Rule', 'To solve', 'Solved'], [undefined, ...steps], (step, index) => {
          if (step === undefined) return ['0', tag('start'), setOf(problem), setOf([])];
          const { rule, equation, disagreement, pending, solved } = step;
          const found = rule === 'bind' && html('div', { class: 'faint' }, 'disagreement set ', setOf(disagreement));
          return [
            String(index),
            [found, tag(rule), ' ', html('span', { class: 'logic-member' }, formula(equation))],
            setOf(pending),
            setOf(solved),
          ];
        }),
      ),
    ),
  ];
}
