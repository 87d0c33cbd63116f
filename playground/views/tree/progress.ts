// The picks of the latest exercises, kept in the browser. They are no settings, so a shared link gives no solution away.
import type { SldPick } from 'wambat/tools';
import { keep, recallList } from '../../work/storage.js';
import type { Job } from './job.js';

interface Progress {
  readonly exercise: number;
  readonly picks: readonly SldPick[];
}

const MOST_EXERCISES = 20;

/** A hash (FNV-1a), since a program may take much of the browser's storage. */
function exerciseOf({ program, goal, options }: Job): number {
  const text = JSON.stringify([program, goal, options.occursCheck, options.unfold]);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

const kept = (): Progress[] =>
  recallList('exercises', (value): value is Progress => Array.isArray((value as Progress | null)?.picks));

export function keptPicks(job: Job): readonly SldPick[] {
  const exercise = exerciseOf(job);
  return kept().find((each) => each.exercise === exercise)?.picks ?? [];
}

export function keepPicks(job: Job, picks: readonly SldPick[]): void {
  const exercise = exerciseOf(job);
  const others = kept().filter((each) => each.exercise !== exercise);
  keep('exercises', [{ exercise, picks }, ...others].slice(0, MOST_EXERCISES));
}
