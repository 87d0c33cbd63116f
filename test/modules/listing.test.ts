import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ROUTES } from './support.js';

const ROUND_TRIP = fileURLToPath(new URL('round-trip.pl', import.meta.url));

test.each([false, true])('random clauses read back as they were, with iso %s', (iso) => {
  expect(ROUTES.source(ROUND_TRIP, 'check(500)', { iso })).toEqual({ stdout: '', stderr: '', succeeded: true });
});

test('a listing has no operator for a declaration where ISO has none', () => {
  const { stdout } = ROUTES.source(ROUND_TRIP, 'assertz(p(1)), listing(p/1)', { iso: true });
  expect(stdout).toBe(':- dynamic(p/1).\n\np(1).\n\n');
});

test('an option of listing/2 that does nothing is named', () => {
  const { stdout, stderr } = ROUTES.source(ROUND_TRIP, 'listing(check/1, [source(true)])');
  expect(stdout).toContain('check(Count) :-');
  expect(stderr).toContain('source(true)');
});
