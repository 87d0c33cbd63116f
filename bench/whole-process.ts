/** Times a command from its start to its exit, with Benchmark.js. */
import Benchmark from 'benchmark';
import { execute, type Command } from './process.js';

const CAP_SECONDS = 30;

/** Milliseconds for the fastest of several runs. `check` sees the output of each. */
export function timeProcess(
  command: Command,
  directory: string,
  check: (stdout: string) => void,
  quick: boolean,
): Promise<number> {
  return new Promise((resolve, reject) => {
    const benchmark = new Benchmark({
      defer: true,
      minSamples: quick ? 1 : 3,
      maxTime: quick ? 0.3 : 1,
      // A process outlasts the clock's resolution many times over, so one run makes a sample.
      minTime: 0.001,
      fn(deferred: Benchmark.Deferred): void {
        execute(command, directory, CAP_SECONDS)
          .then(({ stdout }) => check(stdout))
          .then(() => deferred.resolve(), reject);
      },
      onComplete: () => resolve(Math.min(...benchmark.stats.sample) * 1000),
    });
    benchmark.run();
  });
}
