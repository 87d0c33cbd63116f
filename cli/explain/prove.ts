import { Option } from 'commander';
import type { Command } from 'commander';
import type { DrawingFormat } from '../../tools/drawing/picture.js';
import type { ProofOptions } from '../../tools/logic/prove.js';
import { formulasOf, withFormulas } from './formulas.js';
import type { FormulaOptions } from './formulas.js';
import { choice, printLines } from './shared.js';

interface ProveOptions extends FormulaOptions, Pick<ProofOptions, 'strategy' | 'levels'> {
  readonly format: DrawingFormat | 'list' | 'json';
}

export function addProveCommand(explain: Command): void {
  const prove = explain
    .command('prove')
    .description('look for a resolution refutation or a countermodel, for 10 seconds unless --timeout says otherwise')
    .addOption(choice('--strategy <name>', 'of the search', 'general', 'linear', 'input', 'ground'))
    .addOption(new Option('--levels', 'resolve all clauses with each other, level by level'))
    .addOption(
      choice('--format <format>', 'numbered steps, a diagram, or data', 'list', 'text', 'svg', 'dot', 'latex', 'json'),
    );
  withFormulas(prove).action(async (file: string | undefined, options: ProveOptions) => {
    const { proveOn } = await import('../../tools/logic/prove.js');
    const { proofText } = await import('../../tools/logic/text.js');
    const { drawRefutation } = await import('../../tools/logic/diagram.js');
    const { strategy, levels, format, memoryLimit, timeout = 10 } = options;
    const typeset = ['svg', 'dot', 'latex'].includes(format);
    // Running out of time is a result here, so the prover keeps the clock and not the session.
    printLines({ ...options, timeout: undefined }, (session) => {
      const [text, reading] = formulasOf(session, file, options);
      const settings = { ...reading, strategy, levels, typeset, memoryLimit, timeout: 1000 * timeout };
      const proof = proveOn(session.engine, text, settings);
      if (proof.status !== 'Theorem' && proof.status !== 'Unsatisfiable') session.fail();
      if (format === 'json') return [JSON.stringify(proof)];
      return [format === 'list' ? proofText(proof) : drawRefutation(proof, format)];
    });
  });
}
