import { isAbsolute, relative } from 'node:path';
import type { Command } from 'commander';
import { nodeFiles } from '../../runtime/node-host.js';
import { withProgramOptions } from '../options.js';
import type { ProgramOptions } from '../options.js';
import { Exit } from '../session.js';
import { readSource } from '../source-file.js';
import { output } from '../stdio.js';

/** In seconds. A hook or a condition of the program may loop. */
const USUAL_TIMEOUT = 60;
const USUAL_MEMORY_LIMIT = 2 ** 30;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report what is wrong with a program, without running it')
    .argument('<files...>', 'the source files of one program')
    .option('--json', 'print the findings as a JSON array');
  withProgramOptions(command).action(async (names: string[], options: ProgramOptions & { json?: boolean }) => {
    const { check, findingText } = await import('../../tools/check/check.js');
    const { iso, dialect, encoding, memoryLimit = USUAL_MEMORY_LIMIT, timeout = USUAL_TIMEOUT } = options;
    const given = names.map(readSource);
    const settings = { iso, dialect, encoding, memoryLimit, timeout: 1000 * timeout, files: nodeFiles };
    const findings = check(given, settings).map((finding) => {
      const isLoaded = isAbsolute(finding.file) && !given.some(({ name }) => name === finding.file);
      return isLoaded && !isAbsolute(names[0]) ? { ...finding, file: relative('.', finding.file) } : finding;
    });
    if (options.json) output.write(`${JSON.stringify(findings, undefined, 2)}\n`);
    else for (const finding of findings) output.write(`${findingText(finding)}\n`);
    output.flush();
    if (findings.some(({ severity }) => severity === 'error')) process.exit(Exit.Error);
    process.exit(findings.length > 0 ? Exit.Failure : Exit.Success);
  });
}
