// All that `npm test` leaves to CI is left through this file. With ALL_WAYS set, nothing is left out.
import { beforeEach, describe } from 'vitest';

const ALL_WAYS = Boolean(process.env.ALL_WAYS);

/** How many random problems or rounds to try. The few are the first of them all, wherever the seed is fixed. */
export const runs = (all: number, few: number): number => (ALL_WAYS ? all : few);

export const hashOf = (key: string): number =>
  [...key].reduce((sum, character) => (31 * sum + character.charCodeAt(0)) % 1_000_003, 0);

/** The key alone decides, so a new test changes the lot of no other. */
export const isSampled = (key: string, oneIn: number): boolean => ALL_WAYS || hashOf(key) % oneIn === 0;

/** As `describe.each`, but the ways take turns: each test runs in one of them, and is skipped in the others. */
export function describeWays<Way>(ways: readonly Way[], title: string, body: (way: Way) => void): void {
  describe.each([...ways])(title, (way) => {
    beforeEach(({ task, skip }) =>
      skip(!ALL_WAYS && ways[task.suite!.tasks.indexOf(task) % ways.length] !== way, 'left to ALL_WAYS=1'),
    );
    body(way);
  });
}
