/** Programs that are timed as whole processes. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { benchPath, type Launch, type System } from './systems.js';

export interface ColdProgram {
  name: string;
  /** Lays out what the program needs in a directory, and says what to load and run. */
  install(directory: string, system: System): Omit<Launch, 'directory'>;
  /** Drops what may differ between two right outputs. */
  normalise?(output: string): string;
}

/** The programs of one folder of programs/. Each stands alone, and defines `main/0`. */
export function programsIn(folder: string): ColdProgram[] {
  const directory = benchPath(`programs/${folder}`);
  if (!existsSync(directory)) return [];
  return readdirSync(directory)
    .filter((file) => file.endsWith('.pl'))
    .map((file) => ({ name: basename(file, '.pl'), install: () => ({ file: join(directory, file), goal: 'main' }) }));
}
