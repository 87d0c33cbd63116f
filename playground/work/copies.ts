// Links, examples and files that the visitor has edited. They are kept beside the visitor's own work.
import { keep, recallList } from './storage.js';
import { isWork } from './work.js';
import type { Work } from './work.js';

export interface Copy {
  readonly id: string;
  /** What it is a copy of. */
  readonly title: string;
  readonly work: Work;
  /** When it was last changed, as by `Date.now()`. */
  readonly time: number;
}

const MOST_COPIES = 20;

function isCopy(value: unknown): value is Copy {
  const { id, title, work, time } = (value ?? {}) as Partial<Copy>;
  return typeof id === 'string' && typeof title === 'string' && typeof time === 'number' && isWork(work);
}

/** The latest first. */
export const copies = (): Copy[] => recallList('copies', isCopy);

export const newCopyId = (): string => Math.random().toString(36).slice(2, 10);

/** Returns whether the browser has kept it. */
export function keepCopy(id: string, title: string, work: Work): boolean {
  const others = copies().filter((other) => other.id !== id);
  return keep('copies', [{ id, title, work, time: Date.now() }, ...others].slice(0, MOST_COPIES));
}

export function dropCopy(id: string): void {
  keep(
    'copies',
    copies().filter((other) => other.id !== id),
  );
}
