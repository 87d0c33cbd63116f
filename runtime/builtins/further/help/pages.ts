// Topics as text for a terminal.
import { firstSentence } from './topic.js';
import type { Form, Topic } from './topic.js';

const WIDTH = 80;
const INDENT = '    ';
const NAME_WIDTH = 26;

export function indicatorOf({ name, arity, mode }: Form): string {
  const shown = /^[a-z]\w*$/.test(name) ? name : mode.startsWith("'") || name === '|' ? `'${name}'` : `(${name})`;
  return mode.endsWith('//') ? `${shown}//${arity - 2}` : `${shown}/${arity}`;
}

function wrapped(text: string, indent: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < WIDTH) lines[last] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

function originOf({ kind, library, needsImport }: Topic): string {
  if (kind !== 'predicate') return kind === 'function' ? 'An arithmetic function.' : 'Syntax.';
  if (library === undefined) return 'Built in.';
  if (library === 'sicstus') return 'Needs :- expects_dialect(sicstus).';
  if (library.startsWith('sicstus/'))
    return `Needs :- expects_dialect(sicstus). and :- use_module(library(${library.replace('sicstus/', '')})).`;
  return needsImport
    ? `Needs :- use_module(library(${library})).`
    : `In library(${library}), which loads on first use.`;
}

export function topicPage(topic: Topic): string {
  const { forms, summary, example } = topic;
  const lines = [...forms.map(({ mode }) => mode), ...wrapped(summary, INDENT), INDENT + originOf(topic)];
  if (example !== undefined) {
    const shown = [`?- ${example.query}`, example.output.trimEnd(), example.answer].filter((text) => text !== '');
    lines.push('', shown.join('\n').replace(/^/gm, INDENT));
  }
  return `${lines.join('\n')}\n`;
}

export function libraryPage(topics: readonly Topic[]): string {
  const entries = topics.flatMap((topic) => [
    ...wrapped(topic.forms.map(indicatorOf).join(', '), ''),
    ...wrapped(firstSentence(topic), INDENT),
  ]);
  return `${[originOf(topics[0]).replace(/^In l/, 'This is l'), '', ...entries].join('\n')}\n`;
}

export function librariesPage(names: readonly string[]): string {
  return `${wrapped(names.join(', '), INDENT).join('\n')}\n`;
}

export function listLine(topic: Topic, form: Form): string {
  const place = topic.kind === 'predicate' ? topic.library : topic.kind;
  const line = `${`${indicatorOf(form)} `.padEnd(NAME_WIDTH)}${place === undefined ? '' : `[${place}] `}${firstSentence(topic)}`;
  return `${line.length > WIDTH ? `${line.slice(0, WIDTH - 3)}...` : line}\n`;
}
