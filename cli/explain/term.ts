import type { Command } from 'commander';
import { DRAWING_FORMATS } from '../../tools/drawing/draw.js';
import type { DrawingFormat } from '../../tools/drawing/picture.js';
import { drawTermTree, readTermTree } from '../../tools/term/term.js';
import { withProgramOptions } from '../options.js';
import { varsOption } from './program.js';
import type { InputOptions } from './program.js';
import { choice, printLines } from './shared.js';

interface TermOptions extends InputOptions {
  readonly format: DrawingFormat | 'json';
}

export function addTermCommand(explain: Command): void {
  const term = explain
    .command('term')
    .description('draw a term as a tree')
    .argument('<term>')
    .argument('[files...]', 'to load first, for their operators')
    .addOption(varsOption())
    .addOption(choice('--format <format>', 'of the drawing', ...DRAWING_FORMATS, 'json'));
  withProgramOptions(term).action((text: string, files: string[], options: TermOptions) =>
    printLines(options, (session) => {
      session.load(files);
      const data = readTermTree(session.engine, text, options.vars);
      return [options.format === 'json' ? JSON.stringify(data) : drawTermTree(data, options.format)];
    }),
  );
}
