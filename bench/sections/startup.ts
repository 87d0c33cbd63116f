/** What comes before a program's own work: starting, and loading facts and rules. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ColdProgram } from '../cold-program.js';
import { inScratchDirectory, type Context } from '../context.js';
import { factsText } from '../facts.js';
import { compareFromCold } from '../from-cold.js';
import { checkAnswer, execute, type Command } from '../process.js';
import { measureRow, type Column, type Comparison } from '../report/comparison.js';
import { rulesText } from '../rules.js';
import type { System } from '../systems.js';
import { timeProcess } from '../whole-process.js';
import type { Result } from './section.js';

const RULE_CHAINS = 160;
/** A bare start is so short that one or two runs would mostly show noise. */
const STARTS_PER_RUN = 5;
const FACT_COUNT = 100_000;
const COMPILE_CAP_SECONDS = 60;

/** A column that is one command, with what it must print. */
interface Contender extends Column {
  command(directory: string): Promise<Command>;
  expected: string;
}

async function contest(title: string, name: string, columns: Contender[], runs: number): Promise<Comparison> {
  const row = await measureRow(name, columns, ({ command, expected }) =>
    inScratchDirectory(async (directory) => {
      const check = (stdout: string): void => checkAnswer(stdout, expected);
      return (await timeProcess(await command(directory), directory, check, runs)).clockMs;
    }),
  );
  return { title, columns, rows: [row] };
}

function firstAnswer({ cli, node, runs }: Context): Promise<Comparison> {
  const query: Command = [node, cli, 'query', 'append(X,[b],[a,b])'];
  const columns: Contender[] = [
    { id: 'node', label: 'node -e 0', command: async () => [node, '-e', '0'], expected: '' },
    { id: 'wambat', label: 'wambat query', command: async () => query, expected: 'X = [a]' },
  ];
  return contest('Start to first answer, with a library predicate', 'startup', columns, runs * STARTS_PER_RUN);
}

function facts({ cli, node, systems, runs }: Context): Promise<Comparison> {
  const [source, bytecode, last] = ['facts.pl', 'facts.wamb', FACT_COUNT - 1];
  const goal = `fact(${last}, Name, _), write(Name), nl`;
  const fromSource = (system: System): Contender => ({
    id: system.id,
    label: system.label,
    expected: `name_${last}`,
    command(directory) {
      writeFileSync(join(directory, source), factsText(FACT_COUNT));
      return system.command({ directory, file: source, goal });
    },
  });
  const fromBytecode = (system: System): Contender => ({
    ...fromSource(system),
    label: `${system.label} from .wamb`,
    async command(directory) {
      await fromSource(system).command(directory);
      await execute([node, cli, 'compile', source, '-o', bytecode], directory, COMPILE_CAP_SECONDS);
      return system.command({ directory, file: bytecode, goal });
    },
  });
  const columns = systems(['wambat', 'swipl']).flatMap((system) =>
    system.id === 'wambat' ? [fromSource(system), fromBytecode(system)] : fromSource(system),
  );
  return contest(`Loading ${FACT_COUNT.toLocaleString('en-US')} facts`, 'facts', columns, runs);
}

const RULES: ColdProgram = {
  name: 'rules',
  install(directory) {
    writeFileSync(join(directory, 'rules.pl'), rulesText(RULE_CHAINS));
    return { file: 'rules.pl', goal: 'main' };
  },
};

export async function* startup(context: Context): AsyncIterable<Result> {
  if (context.wants('startup')) yield firstAnswer(context);
  if (context.wants('facts')) yield facts(context);
  yield* compareFromCold('1,000 predicates run once', [RULES], context);
}
