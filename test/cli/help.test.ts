import { expect, test } from 'vitest';
import { allTopics } from '../../runtime/builtins/further/help/topics.js';
import { builtinNames } from '../../runtime/builtins/index.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { librariesNeededBy } from '../../runtime/library/needs.js';
import { reference } from '../../tools/reference/entries.js';
import { evaluableIndicators } from '../../vm/arithmetic/functions.js';
import { compound } from '../../vm/code/term.js';
import { wambat } from './support.js';

test.each([
  ['help', /apropos\(sort\)[^]*lists/],
  ['help(append)', /^append\(\?Front, \?Back, \?List\)[^]*library\(lists\)[^]*append\(\+File\)/],
  ['help(call/3)', /^call\(:Goal, \.\.\.\)/],
  ['help(digits//1)', /use_module\(library\(dcg\/basics\)\)/],
  ['help(mod)', /An arithmetic function[^]*op\(400, yfx, mod\)/],
  ['help(:-)', /is a rule/],
  ['op(700, xfx, likes), help(likes)', /^It is an infix operator/],
  ['help(pairs)', /^pairs_keys\/2$/m],
  ['help(lenght)', /nearest names: length\/2/],
  ['help(atom_length/7)', /nearest names: atom_length\/2\./],
  ['assertz(mine(1)), help(mine)', /The program defines mine\/1/],
  ['assertz((help(_) :- write(own))), help(append)', /^own\n/],
  ['apropos("LAST element")', /^last\/2 /],
  ['apropos(zzzz)', /^Nothing/],
  ['catch(help(3), error(E, _), true)', /type_error\(predicate_indicator,3\)/],
])('%s', (goal, printed) => {
  expect(wambat(['query', goal]).stdout).toMatch(printed);
});

test('the reference has every built-in and every function', () => {
  const lacking = (kind, indicators) => {
    const forms = allTopics().flatMap((topic) => (topic.kind === kind ? topic.forms : []));
    const known = new Set(forms.map(({ name, arity, maxArity }) => (maxArity ? name : `${name}/${arity}`)));
    return indicators.filter((each) => !known.has(each) && !known.has(each.replace(/\/\d+$/, '')));
  };
  const inProlog = Object.entries(LIBRARIES.exports).flatMap(([name, list]) =>
    name.startsWith('system/') ? list.split('\n') : [],
  );
  // The predicates of threads only raise an error, and `'.'/2` is `[File]`.
  const predicates = [...builtinNames(), ...inProlog].filter((each) => !/^(\$\w|thread_|\.\/2|$)/.test(each));
  const functions = evaluableIndicators().map(({ name, arity }) => `${name}/${arity}`);
  expect([...lacking('predicate', predicates), ...lacking('function', functions)]).toEqual([]);
});

test('a bundle gets the reference only by asking for its library', () => {
  const needs = (goal) => [...librariesNeededBy([{ kind: 'directive', goal, line: 1 }], LIBRARIES)];
  expect(needs(compound('write', 'help'))).not.toContain('help');
  expect(needs(compound('use_module', compound('library', 'help')))).toContain('help');
});

test('wambat/tools has the reference as data', () => {
  expect(reference().find(({ name }) => name === 'last')).toEqual({
    kind: 'predicate',
    name: 'last',
    arity: 2,
    modes: 'last(?List, ?Last)',
    description: 'Last is the final element of List.',
    library: 'lists',
    needsImport: false,
  });
});
