/** What an application pays for each call into an engine that is already running. */
import { dirname } from 'node:path';
import type { Context } from '../context.js';
import { execute, type Command } from '../process.js';
import { measureRow, type Row } from '../report/comparison.js';
import { benchPath, type System, type SystemId } from '../systems.js';
import type { Result } from './section.js';

const EMBEDDABLE: readonly SystemId[] = ['wambat', 'swipl-wasm', 'trealla'];
const KINDS = ['query', 'prepared', 'object'];
const SAMPLE_MS = 400;
const QUICK_SAMPLE_MS = 60;
const CAP_SECONDS = 60;

async function timeCall({ cli, node, quick }: Context, { id }: System, kind: string): Promise<number> {
  // The peers get optimised code from the start, as in systems.ts.
  const start: Command = id === 'wambat' ? [node] : [process.execPath, '--no-liftoff'];
  const args = [benchPath('hosts/calls.js'), id, kind, dirname(cli), String(quick ? QUICK_SAMPLE_MS : SAMPLE_MS)];
  return Number((await execute([...start, ...args], benchPath('.'), CAP_SECONDS)).stdout);
}

export async function* calls(context: Context): AsyncIterable<Result> {
  const columns = context.systems(EMBEDDABLE).filter(({ id }) => EMBEDDABLE.includes(id));
  const rows: Row[] = [];
  for (const kind of columns.length === 0 ? [] : KINDS.filter(context.wants)) {
    rows.push(await measureRow(kind, columns, (system) => timeCall(context, system, kind)));
  }
  yield { title: 'Calls from JavaScript', columns, rows };
}
