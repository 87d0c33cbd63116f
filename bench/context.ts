/** What every section is given: the user's choices, and scratch space. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { System, SystemId } from './systems.js';

export interface Context {
  /** The built `wambat` command. */
  cli: string;
  /** The Node that runs it. */
  node: string;
  quick: boolean;
  /** How often a whole process is run for one cell, which shows the best. */
  runs: number;
  /** Whether `--only` lets this row through. */
  wants(name: string): boolean;
  /** The installed systems that `--systems` names, or else those among a section's defaults. */
  systems(defaults: readonly SystemId[]): System[];
}

export async function inScratchDirectory<T>(job: (directory: string) => Promise<T>): Promise<T> {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-bench-'));
  try {
    return await job(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
