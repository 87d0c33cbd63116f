/** Takeuchi's function in plain JavaScript. Prints its answer and samples as programs/driver.pl does. */
import { performance } from 'node:perf_hooks';
import process from 'node:process';

// The arguments come from outside, so that V8 cannot fold them.
const [x, y, z, warmMs, sampleMs, samples] = process.argv.slice(2).map(Number);
const RUNS_PER_CLOCK_READING = 100;
let answer;

function tak(x, y, z) {
  return x <= y ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

function runFor(ms) {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < ms) {
    for (let run = 0; run < RUNS_PER_CLOCK_READING; run++) answer = tak(x, y, z);
    count += RUNS_PER_CLOCK_READING;
  }
  return `@sample ${count} ${Math.round(performance.now() - start)}\n`;
}

runFor(warmMs);
for (let sample = 0; sample < samples; sample++) process.stdout.write(runFor(sampleMs));
process.stdout.write(`@answer\n${answer}\n@end\n@done\n`);
