/** `tak` beside the same function in plain JavaScript, both warm and under the same Node. */
import { readFileSync } from 'node:fs';
import type { Context } from '../context.js';
import { measureRow, type Column } from '../report/comparison.js';
import { timeScript, timeWorkload } from '../steady-state.js';
import { benchPath } from '../systems.js';
import { ownWorkload } from '../workload.js';
import type { Result } from './section.js';

const PROGRAM = benchPath('programs/classic/tak.pl');

interface Contender extends Column {
  time(): Promise<number>;
}

function takArguments(): string[] {
  const call = /tak\((\d+), (\d+), (\d+),/.exec(readFileSync(PROGRAM, 'utf8'));
  if (call === null) throw new Error(`${PROGRAM} does not call tak/4 with three integers`);
  return call.slice(1);
}

export async function* plainJavaScript({ node, wants, systems, quick }: Context): AsyncIterable<Result> {
  const workload = ownWorkload(PROGRAM);
  if (!wants(workload.name)) return;
  const columns: Contender[] = [
    {
      id: 'node',
      label: 'plain JavaScript',
      time: () => timeScript([node, benchPath('hosts/tak.js'), ...takArguments()], workload, quick),
    },
    // A column for swipl would become the baseline.
    ...systems(['wambat'])
      .filter(({ id }) => id !== 'swipl')
      .map((system) => ({ ...system, time: () => timeWorkload(workload, system, quick) })),
  ];
  const row = await measureRow(workload.name, columns, ({ time }) => time());
  yield { title: 'Against plain JavaScript', columns, rows: [row] };
}
