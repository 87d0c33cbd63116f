// All that `npm test` leaves to CI is left through this file. With ALL_WAYS set, nothing is left out.
import { beforeEach, describe } from 'vitest';

const ALL_WAYS = Boolean(process.env.ALL_WAYS);

/** How many random problems or rounds to try. The few are the first of them all, wherever the seed is fixed. */
export const runs = (all: number, few: number): number => (ALL_WAYS ? all : few);

export const hashOf = (key: string): number =>
  [...key].reduce((sum, character) => (31 * sum + character.charCodeAt(0)) % 1_000_003, 0);

/** The key alone decides, so a new test changes the lot of no other. */
export const isSampled = (key: string, oneIn: number): boolean => ALL_WAYS || hashOf(key) % oneIn === 0;

/** Runs every so-manyth test of each group in the file or group that calls it. The others are reported as skipped. */
export function sampleTests(oneIn: number, first: number = 0): void {
  beforeEach(({ task, skip }) => {
    const position = (task.suite ?? task.file).tasks.indexOf(task);
    skip(!ALL_WAYS && position % oneIn !== first, 'left to ALL_WAYS=1');
  });
}

/** As `describe.each`, but the ways take turns: each test runs in one of them. */
export function describeWays<Way>(ways: readonly Way[], title: string, body: (way: Way) => void): void {
  describe.each([...ways])(title, (way) => {
    sampleTests(ways.length, ways.indexOf(way));
    body(way);
  });
}
