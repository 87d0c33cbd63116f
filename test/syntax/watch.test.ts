import { expect, test } from 'vitest';
import { Operators } from '../../compiler/syntax/operators.js';
import { TermReader } from '../../compiler/syntax/reader.js';

test('a watcher can stop a long clause, and the next is still read', () => {
  const reader = new TermReader(`[${'f(a),'.repeat(50_000)}a]. next.`, 'text');
  const watchTokens = (count: number): void => {
    if (count > 100_000) throw new RangeError('too long');
  };
  const options = { operators: Operators.standard(false), iso: false, doubleQuotes: 'string', watchTokens } as const;
  expect(() => reader.read(options)).toThrow('too long');
  expect(reader.read(options)?.term).toBe('next');
});
