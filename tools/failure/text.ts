// The explanation of a failure as text.
import { readingLines } from '../notation/reading.js';
import type { FailureExplanation, FragmentLine, FragmentPredicate } from './fragment.js';

type Fragment = NonNullable<FailureExplanation['fragment']>;
type Strike = (goal: string) => string;

const NAMES: Readonly<Record<string, string>> = {
  '!/0': 'the cut',
  '\\+/1': 'negation',
  '->/2': 'if-then-else',
  '*->/2': 'if-then-else',
};

function lineText({ text, removed }: FragmentLine, strike: Strike): string {
  return removed === undefined
    ? text
    : text.slice(0, removed[0]) + strike(text.slice(...removed)) + text.slice(removed[1]);
}

const row = (line: number | undefined, text: string): string => `${String(line ?? '').padStart(5)} │ ${text}`;

function noteOn({ predicate, isKept, clauseCount, clauses }: FragmentPredicate): string | undefined {
  if (clauses.length > 0) return isKept ? `${predicate} is kept as it is.` : undefined;
  return `${predicate} ${clauseCount === 0 ? 'has no clauses' : `is a table of ${clauseCount} facts, kept as it is`}.`;
}

function programLines(predicates: readonly FragmentPredicate[], strike: Strike): string[] {
  const lines: string[] = [];
  let lastFile: string | undefined;
  for (const predicate of predicates) {
    const { clauses } = predicate;
    const note = noteOn(predicate);
    const enter = (file: string | undefined): void => {
      if (file !== undefined && file !== lastFile) lines.push(`${(lastFile = file)}:`);
    };
    lines.push('');
    enter(clauses[0]?.file);
    if (note !== undefined) lines.push(row(undefined, `% ${note}`));
    for (const { file, line, lines: own } of clauses) {
      enter(file);
      own.forEach((each, i) => lines.push(row(i === 0 ? line : undefined, lineText(each, strike))));
    }
  }
  return lines;
}

/** Each is a sentence or two, with a newline where a terminal should have one. */
function notesOn({ careful, usesState, isGeneralised, isMinimal, predicates }: Fragment): string[] {
  const notes = [
    isGeneralised
      ? 'The goal fails whatever stands in the place of a * goal or of a new _, so the reason is in what is left,\n' +
        'or in a clause that is missing.'
      : 'No goal or subterm could be removed. The reason is in all of this, or in a clause that is missing.',
  ];
  const names = [...new Set(careful.map((each) => NAMES[each] ?? each))];
  if (names.length > 0)
    notes.push(
      `Not monotonic: ${names.join(', ')}. With fewer bindings such a goal could fail for another reason,\n` +
        'so what it depends on is kept.',
    );
  else if (predicates.some(({ isKept }) => isKept))
    notes.push('Tabled predicates, => rules and clauses that may change are kept, with all that they depend on.');
  if (usesState) notes.push('The program uses state, so all that runs before its last use of state is kept.');
  if (!isMinimal) notes.push('Time ran out, so a smaller part may be enough.');
  return notes;
}

/** For whoever lays the fragment out in another way than as text. @internal */
export function withNotes({ fragment, ...rest }: FailureExplanation): FailureExplanation {
  if (fragment === undefined) return rest;
  const predicates = fragment.predicates.map((each) => {
    const note = noteOn(each);
    return note === undefined ? each : { ...each, note };
  });
  const notes = notesOn(fragment).map((note) => note.replace('\n', ' '));
  return { ...rest, fragment: { ...fragment, predicates, notes } };
}

/** `strike` marks a goal that has been removed, beyond the `*` before it. */
export function failureText(
  { reading, message, fragment }: FailureExplanation,
  strike: Strike = (goal) => goal,
): string {
  const opening = [...(reading === undefined ? [] : [...readingLines(reading), '']), message, ''];
  if (fragment === undefined) return opening.join('\n');
  const goal = fragment.goal.map((line) => row(undefined, lineText(line, strike)));
  return [...opening, ...goal, ...programLines(fragment.predicates, strike), '', ...notesOn(fragment), ''].join('\n');
}
