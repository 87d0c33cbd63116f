import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';

const HIGHEST_PORT = 65_535;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT)
    throw new InvalidArgumentError(`It must be a number from 0 to ${HIGHEST_PORT}.`);
  return Number(text);
}

export function addPlaygroundCommand(program: Command): void {
  program
    .command('playground')
    .description('serve the playground to this machine, and print its URL')
    .argument('[file]', 'a source file to open in it')
    .option('--port <n>', 'the port; 0 takes any that is free (default: 8642, or the next that is free)', parsePort)
    .action(async (file: string | undefined, { port }: { port?: number }, command: Command) => {
      const [other] = Object.keys(command.opts()).filter((name) => name !== 'port');
      if (other !== undefined) command.error(`error: the option ${other} has no effect on the playground`);
      await (await import('../playground-server.js')).servePlayground(file, port);
    });
}
