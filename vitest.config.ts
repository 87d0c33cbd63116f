import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import type { TestSpecification } from 'vitest/node';
import { bundledImports } from './test/support/bundle.js';

const OTHER_SUITES = ['test/package', 'test/browser'];
/** `wambat/worker` takes its classes from the first entry that a process loads, which here must be the built one. */
const ALONE = 'test/worker';
const LONG = /cases|library\/examples|-programs|every-predicate|brute-force/;

/** By itself the runner starts with the largest files. The longest are small, and would end on one core. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(!LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const plugins = [bundledImports(OTHER_SUITES)];
const common = {
  // No test uses TLS, and reading the certificates would double the start of each of hundreds of processes.
  env: { NODE_EXTRA_CA_CERTS: '' },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    sequence: { sequencer: LongFirst },
    projects: [
      // A process loads the engine and warms it up once. So a test must undo what it does to the process.
      {
        plugins,
        test: {
          ...common,
          name: 'shared',
          isolate: false,
          include: ['test/**/*.test.ts'],
          exclude: [...OTHER_SUITES, ALONE],
        },
      },
      { plugins, test: { ...common, name: 'alone', include: [`${ALONE}/*.test.ts`] } },
    ],
  },
});
