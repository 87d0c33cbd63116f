import type { clausalForm, ClausalForm } from 'wambat/tools';
import { inPortions } from '../../page/bounded.js';
import { html } from '../../page/dom.js';
import type { Child } from '../../page/dom.js';
import { formula, list, readingSection, section, table, tag, verdict } from './parts.js';

const FORMULAS_AT_ONCE = 20;

function conversionSections({ conversions }: ClausalForm): Child {
  let count = 0;
  const numbered = conversions.map((each) => ({
    ...each,
    first: (count += each.clauses.length) - each.clauses.length + 1,
  }));
  return inPortions(
    html('div'),
    numbered,
    ({ title, stages, clauses, first }) =>
      section(
        stages.length === 0 ? 'Clauses' : `Clauses of ${title}`,
        // A stage that changes nothing is faint, so that the eye finds those that do.
        list(
          stages.map(({ name, formula: text }, index) => [
            name,
            html('span', { class: text === stages[index - 1]?.formula && 'faint' }, formula(text)),
          ]),
        ),
        clauses.length === 0
          ? html('p', { class: 'faint' }, 'None: it is always true.')
          : table(['No.', 'Clause', 'Kind'], clauses, ({ text, isHorn }, index) => [
              String(first + index),
              formula(text),
              tag(isHorn ? 'Horn' : 'not Horn'),
            ]),
      ),
    FORMULAS_AT_ONCE,
  );
}

export function showClausalForm(form: ReturnType<typeof clausalForm>): Child {
  const { reading, horn, expansion, summary } = form;
  return [
    verdict('plain', summary),
    readingSection(reading),
    conversionSections(form),
    horn.kind === 'renamable' &&
      section(
        'Renamed to be Horn',
        table(['No.', 'Clause'], horn.clauses, (clause, index) => [String(index + 1), formula(clause)]),
      ),
    expansion &&
      section(
        expansion.isWhole ? 'The whole Herbrand expansion' : 'The start of the Herbrand expansion',
        table(['No.', 'Instance', 'Of clause'], expansion.instances, ({ text, from }, index) => [
          String(index + 1),
          formula(text),
          from,
        ]),
      ),
  ];
}
