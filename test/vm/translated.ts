import { expect } from 'vitest';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import type { AssemblyOptions } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { emptyListings, listInto } from '../../vm/wasm/listing.js';
import type { WasmTier } from '../../vm/wasm/tier.js';

/** Interprets `rehearsal` once, and translates all that it has called. The listings are those of the latest batch. */
export function translated(program: string, rehearsal: string, options: Partial<AssemblyOptions> = {}) {
  let written = '';
  const write = (text: string): void => void (written += text);
  const engine = createEngine({
    host: { stdout: write, stderr: write },
    libraries: LIBRARIES,
    tier: 'manual',
    ...options,
  });
  const tier = engine.hotTier as WasmTier;
  const run = {
    engine,
    tier,
    batches: 0,
    listings: emptyListings(),
    binary: new Uint8Array() as Uint8Array,
    /** What the goal writes. It must succeed. */
    output(goal: string): string {
      written = '';
      expect(engine.solve(parseTerm(goal, engine.readOptions()).term), goal).toBe(true);
      expect(tier.refusal).toBeUndefined();
      return written;
    },
    /** The graphs whose first lines start so, without the steps of their exits. There must be one. */
    ir(heading: string): string {
      const texts = run.listings.ir.map(({ text }) => text);
      const found = texts.filter((text) => text.startsWith(heading));
      expect(found, `${heading} among\n${texts.map((text) => text.split('\n')[0]).join('\n')}`).not.toEqual([]);
      return found.join('').replace(/^ {6}.*\n/gm, '');
    },
  };
  tier.observer = (batch) => {
    run.batches++;
    const seeModule = listInto((run.listings = emptyListings()))(batch);
    return (assembly, binary) => seeModule?.(assembly, (run.binary = binary));
  };
  engine.loader.consultText(program, 'program.pl');
  expect(written).toBe('');
  run.output(rehearsal);
  tier.translateLinked();
  return run;
}

export type Translated = ReturnType<typeof translated>;
