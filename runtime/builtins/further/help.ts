// The searches of library(help). Each gives a text, which is empty if it has found nothing.
import { isVariable } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { TermEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asTerm, asText, builtin, editDistance } from '../kit.js';
import { indicatorOf, librariesPage, libraryPage, listLine, topicPage } from './help/pages.js';
import type { Form, Topic } from './help/topic.js';
import { allTopics } from './help/topics.js';

const MOST_SUGGESTIONS = 6;
const MOST_EDITS = 3;

/** The topics that have the name, with the arity if there is one. Those that are mainly about it come first. */
function topicsOf(name: string, arity: number | undefined): Topic[] {
  const matches = (form: Form): boolean =>
    form.name === name && (arity === undefined || (arity >= form.arity && arity <= (form.maxArity ?? form.arity)));
  const rank = ({ forms, needsImport }: Topic): number => (needsImport ? 2 : forms[0].name === name ? 0 : 1);
  return allTopics()
    .filter(({ forms }) => forms.some(matches))
    .sort((a, b) => rank(a) - rank(b));
}

const libraryNames = (): string[] => [...new Set(allTopics().flatMap(({ library }) => library ?? []))];

/** Those that are fewest edits away, and then those that start with it. */
function nearestNames(wanted: string): string[] {
  const spelling = [...wanted.toLowerCase()];
  const tolerance = Math.min(MOST_EDITS, Math.ceil(spelling.length / 4));
  const distanceTo = (name: string): number => {
    const isNear = Math.abs(name.length - spelling.length) <= tolerance;
    const distance = isNear ? editDistance([...name.toLowerCase()], spelling) : Infinity;
    return distance <= tolerance ? distance : wanted !== '' && name.startsWith(wanted) ? MOST_EDITS + 1 : Infinity;
  };
  const scored = [
    ...allTopics().flatMap(({ forms }) =>
      forms.map((form) => ({ text: indicatorOf(form), distance: distanceTo(form.name) })),
    ),
    ...libraryNames().map((name) => ({ text: `library(${name})`, distance: distanceTo(name) })),
  ];
  const near = scored.filter(({ distance }) => distance < Infinity).sort((a, b) => a.distance - b.distance);
  const best = near[0]?.distance === 0 ? near.filter(({ distance }) => distance === 0) : near;
  return [...new Set(best.map(({ text }) => text))].slice(0, MOST_SUGGESTIONS);
}

/** Every word must be part of a name, or start a word of the description. Matches in names come first. */
function search(text: string): string {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const found = allTopics().flatMap((topic) => {
    const described = `${topic.library ?? ''} ${topic.summary}`.toLowerCase().match(/\w+/g) ?? [];
    const missing = words.filter((word) => !described.some((each) => each.startsWith(word)));
    const scored = topic.forms
      .filter(({ name }) => missing.every((word) => name.toLowerCase().includes(word)))
      .map((form) => {
        const inName = words.filter((word) => form.name.toLowerCase().includes(word)).length;
        return { topic, form, score: inName + Number(words.includes(form.name)) };
      });
    const named = scored.filter(({ score }) => score > 0);
    return named.length > 0 ? named : scored.slice(0, 1);
  });
  found.sort((a, b) => b.score - a.score);
  return found.map(({ topic, form }) => listLine(topic, form)).join('');
}

const give = (engine: TermEngine, cell: Cell, text: string): boolean => engine.unify(cell, engine.string(text));

export const BUILTINS: Builtins<TermEngine> = {
  '$help_on_name/3': builtin([asAtom, asTerm], (engine, name, arity, page) => {
    const topics = topicsOf(name, isVariable(arity) ? undefined : Number(engine.numberOf(arity)));
    return give(engine, page, topics.map(topicPage).join('\n'));
  }),
  '$help_on_library/2': builtin([asAtom], (engine, name, page) => {
    const topics = allTopics().filter(({ library }) => library === name);
    return give(engine, page, topics.length === 0 ? '' : libraryPage(topics));
  }),
  '$help_libraries/1': (engine, page) => give(engine, page, librariesPage(libraryNames())),
  '$help_nearest/2': builtin([asAtom], (engine, name, names) => give(engine, names, nearestNames(name).join(', '))),
  '$help_search/2': builtin([asText], (engine, words, lines) => give(engine, lines, search(words))),
};
