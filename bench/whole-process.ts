/** Times a command from its start to its exit. */
import { existsSync, readFileSync } from 'node:fs';
import { execute, type Command } from './process.js';

export interface Times {
  clockMs: number;
  /** User and system time of all the process's threads. Means nothing unless `KNOWS_CPU_TIME`. */
  cpuMs: number;
}

const CAP_SECONDS = 60;
const OWN_STATUS = '/proc/self/stat';
const MS_PER_TICK = 10;

export const KNOWS_CPU_TIME = existsSync(OWN_STATUS);

/** Node does not tell what a child used, but Linux adds it to the parent's totals when the child ends. */
function childrenCpuMs(): number {
  if (!KNOWS_CPU_TIME) return 0;
  const status = readFileSync(OWN_STATUS, 'utf8');
  // cutime and cstime are counted from the end of the command's name, which may hold spaces.
  const [user, system] = status.slice(status.lastIndexOf(')')).split(' ').slice(14, 16);
  return (Number(user) + Number(system)) * MS_PER_TICK;
}

/** The best of several runs, since other work on the machine only ever adds time. `check` sees the output of each. */
export async function timeProcess(
  command: Command,
  directory: string,
  check: (stdout: string) => void,
  runs: number,
): Promise<Times> {
  const best: Times = { clockMs: Infinity, cpuMs: Infinity };
  for (let run = 0; run < runs; run++) {
    const before = childrenCpuMs();
    const { stdout, ms } = await execute(command, directory, CAP_SECONDS);
    best.cpuMs = Math.min(best.cpuMs, Math.max(MS_PER_TICK, childrenCpuMs() - before));
    best.clockMs = Math.min(best.clockMs, ms);
    check(stdout);
  }
  return best;
}
