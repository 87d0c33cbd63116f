import { expect, test } from 'vitest';
import { Operators } from '../../compiler/syntax/operators.js';

test('the ISO table lacks the extensions', () => {
  expect(Operators.standard(false).prefix('dynamic')).toEqual({ priority: 1150, type: 'fx' });
  expect(Operators.standard(true).prefix('dynamic')).toBeUndefined();
});

test('a table inherits, overrides and hides, and leaves its parent alone', () => {
  const parent = new Operators();
  const child = new Operators(parent);
  parent.define(200, 'fy', '-');
  parent.define(500, 'yfx', '-');
  parent.define(100, 'xf', '!');
  child.define(0, 'xfx', '-');
  child.define(150, 'yf', '!');
  expect(child.infix('-')).toBeUndefined();
  expect([...child.entries()]).toEqual([
    { name: '!', priority: 150, type: 'yf' },
    { name: '-', priority: 200, type: 'fy' },
  ]);
  expect(parent.infix('-')).toEqual({ priority: 500, type: 'yfx' });
});
