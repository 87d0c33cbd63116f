// Runs each query of these pages on the last program before it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { directoryWith, wambat } from './support.js';

function examplesOf(page) {
  let program = '';
  return [...readFileSync(page, 'utf8').matchAll(/^```(prolog|text)\n(.*?)^```/gms)].flatMap(([, language, text]) => {
    if (language === 'prolog') return ((program = text), []);
    return text.split('\n\n').map((example) => {
      const [query, ...answers] = example.trimEnd().split('\n');
      return { program, query: query.slice('?- '.length), stdout: `${answers.join('\n')}\n` };
    });
  });
}

const bytecodes = new Map();

function compiled(program) {
  if (!bytecodes.has(program)) {
    const cwd = directoryWith({ 'example.pl': program });
    expect(wambat(['compile', 'example.pl'], { cwd })).toMatchObject({ stderr: '', status: 0 });
    bytecodes.set(program, readFileSync(join(cwd, 'example.wamb')));
  }
  return bytecodes.get(program);
}

describe.each([
  'docs/coroutines.md',
  'docs/tabling.md',
  'docs/clpfd.md',
  'docs/clpqr.md',
  'docs/clpb.md',
  'docs/chr.md',
])('%s', (page) => {
  test.each(examplesOf(page))('$query', ({ program, query, stdout }) => {
    const cwd = directoryWith({ 'example.wamb': compiled(program) });
    expect(wambat(['query', query, 'example.wamb'], { cwd })).toMatchObject({ stdout, stderr: '' });
  });
});
