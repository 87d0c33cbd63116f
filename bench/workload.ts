/** Programs in the form that the driver (programs/driver.pl) runs. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkAnswer } from './process.js';
import { benchPath, type Launch, type System } from './systems.js';

export interface Workload {
  name: string;
  /** Logical inferences in one run, for a program whose speed is also given in LIPS. */
  inferences?: number;
  /** Lays the program and the driver's text out in a directory, and says what to load. */
  install(directory: string, driver: string): Omit<Launch, 'directory' | 'goal'>;
  /** Throws a `Failure` unless this is what `bench_show` should print. */
  check(answer: string): void;
}

const ANSWER_HOOKS = `
bench_show :- answer(Answer), write(Answer).
bench_work :- answer(_).
`;

export function driverFor(system: System): string {
  return `${system.clock}\n${readFileSync(benchPath('programs/driver.pl'), 'utf8')}`;
}

/** The programs of one folder of programs/. Each defines `answer/1`, and states its value in a `% answer:` line. */
export function ownWorkloads(folder: string): Workload[] {
  const directory = benchPath(`programs/${folder}`);
  return readdirSync(directory)
    .filter((file) => file.endsWith('.pl'))
    .map((file) => ownWorkload(join(directory, file)));
}

export function ownWorkload(path: string): Workload {
  const text = readFileSync(path, 'utf8');
  const expected = /^% answer: (.+)$/m.exec(text)?.[1];
  if (expected === undefined) throw new Error(`${path} has no "% answer:" line`);
  const inferences = /^% inferences: (\d+)/m.exec(text)?.[1];
  return {
    name: basename(path, '.pl'),
    inferences: inferences === undefined ? undefined : Number(inferences),
    install(directory, driver) {
      writeFileSync(join(directory, 'main.pl'), text + ANSWER_HOOKS + driver);
      return { file: 'main.pl' };
    },
    check: (answer) => checkAnswer(answer, expected),
  };
}
