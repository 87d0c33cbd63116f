/** Preloaded into a Node process to report its peak memory. Plain JavaScript, so that no loader adds to the figure. */
import { writeSync } from 'node:fs';
import process from 'node:process';

process.on('exit', () => writeSync(2, `\n@peak-kilobytes ${process.resourceUsage().maxRSS}\n`));
