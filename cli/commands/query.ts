import type { Command } from 'commander';
import { answerAsJson } from '../answer-json.js';
import { forEachAnswer } from '../answers.js';
import { parseCount, withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Session } from '../session.js';
import { tuneV8 } from '../v8-flags.js';

interface QueryOptions extends ProgramOptions {
  readonly limit?: number;
  readonly json?: boolean;
}

export function addQueryCommand(program: Command): void {
  const command = program
    .command('query')
    .description('print the answers of a goal, one a line')
    .argument('<goal>')
    .argument('[files...]', 'source or .wamb files to load first')
    .option('--limit <n>', 'stop after this many answers', parseCount)
    .option('--json', 'print each answer as a JSON object');
  withProgramOptions(command).action((goal: string, files: string[], options: QueryOptions) => {
    if (files.length > 0) tuneV8();
    new Session(options).runAndExit((session) => {
      session.load(files);
      printAnswers(session, goal, options);
    });
  });
}

function printAnswers(session: Session, goal: string, { limit = Infinity, json = false }: QueryOptions): void {
  let count = 0;
  forEachAnswer(session.engine, session.parseGoal(goal), (answer) => {
    if (!json) for (const line of answer.preamble()) session.writeLine(line);
    session.writeLine(json ? answerAsJson(answer) : answer.conjuncts().join(', '));
    return ++count < limit;
  });
  if (count > 0) return;
  if (!json) session.writeLine('false');
  session.fail();
}
