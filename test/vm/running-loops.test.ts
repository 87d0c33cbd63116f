import { expect, test } from 'vitest';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import type { WasmTier } from '../../vm/wasm/tier.js';

const PROGRAM = `
  main :- State = sum(0), ( between(1, 3000000, I), add(I, State), fail ; arg(1, State, Sum), write(Sum) ).
  add(I, State) :- arg(1, State, Old), New is (Old + I) mod 1000003, nb_setarg(1, State, New).`;

test('a loop by failure that began before it was observed goes on in translated code', () => {
  let written = '';
  const write = (text: string): void => void (written += text);
  const engine = createEngine({ host: { stdout: write, stderr: write }, libraries: LIBRARIES });
  const labels: string[] = [];
  (engine.hotTier as WasmTier).observer = ({ entries }) => {
    for (const [{ name }, graph] of entries) if (name === 'main') labels.push(...graph.labels.map(({ kind }) => kind));
  };
  engine.loader.consultText(PROGRAM, 'program.pl');
  engine.solve(parseTerm('main', engine.readOptions()).term);
  expect(written).toBe(String(((3000000 * 3000001) / 2) % 1000003));
  expect(labels).toContain('continuation');
});
