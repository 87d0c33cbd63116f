/** How much WebAssembly the hot tier makes of the largest programs. It measures the sources, not the built command. */
import { resolve } from 'node:path';
import type { Listings } from '../../vm/wasm/listing.js';
import type { WasmTier } from '../../vm/wasm/tier.js';
import { programsIn, type ColdProgram } from '../cold-program.js';
import { inScratchDirectory, type Context } from '../context.js';
import { figure, paragraphs, table } from '../report/format.js';
import { swipl } from '../systems.js';
import { examples } from './cold.js';
import type { Result } from './section.js';

const EXAMPLES = ['boyer', 'chat_parser', 'nand', 'reducer'];

async function measure(path: string, goal: string): Promise<Listings> {
  // These need a built kernel, which the other sections do without.
  const { createEngine } = await import('../../runtime/assembly.js');
  const { LIBRARIES } = await import('../../runtime/library/index.js');
  const { nodeFiles } = await import('../../runtime/node-host.js');
  const { emptyListings, listInto } = await import('../../vm/wasm/listing.js');
  const host = { stdout: (): void => {}, stderr: (): void => {}, files: nodeFiles };
  const engine = createEngine({ host, libraries: LIBRARIES, tier: 'manual' });
  engine.loader.load(path, engine.user);
  if (!engine.solve(goal)) throw new Error(`${goal} has failed in ${path}`);
  const tier = engine.hotTier as WasmTier;
  const listings = emptyListings();
  tier.observer = listInto(listings);
  tier.translateLinked();
  if (tier.refusal !== undefined) throw tier.refusal;
  return listings;
}

function row(name: string, { instructions, bytes }: Pick<Listings, 'instructions' | 'bytes'>): string[] {
  return [name, instructions.toLocaleString('en-US'), bytes.toLocaleString('en-US'), figure(bytes / instructions)];
}

export async function* codeSize({ wants }: Context): AsyncIterable<Result> {
  const programs: [ColdProgram[], string][] = [
    [examples().filter(({ name }) => EXAMPLES.includes(name)), 'bench_work'],
    [programsIn('applications'), 'main'],
  ];
  const rows: string[][] = [];
  const total = { instructions: 0, bytes: 0 };
  for (const [list, goal] of programs) {
    for (const { name, install } of list.filter(({ name }) => wants(name))) {
      // The system gives only the clock of the driver, which is not read here.
      const size = await inScratchDirectory((directory) =>
        measure(resolve(directory, install(directory, swipl).file), goal),
      );
      rows.push(row(name, size));
      total.instructions += size.instructions;
      total.bytes += size.bytes;
    }
  }
  if (rows.length === 0) return;
  yield paragraphs(
    '## Size of translated code',
    'Each program runs once in the interpreter. All that it has called, libraries included, is then translated as one module.',
    table(['', 'WAM instructions', 'bytes of WebAssembly', 'bytes an instruction'], [...rows, row('**all**', total)]),
  );
}
