/** Preloaded into a Node process to report its peak memory. Plain JavaScript, so that no loader adds to the figure. */
import { readFileSync, writeSync } from 'node:fs';
import process from 'node:process';

function peakKilobytes() {
  // On Linux, maxRSS starts from the size of the parent at the fork, which would count the harness's memory.
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

process.on('exit', () => writeSync(2, `\n@peak-kilobytes ${peakKilobytes()}\n`));
