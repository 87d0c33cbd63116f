import { arch, cpus, totalmem, type } from 'node:os';
import type { System } from '../systems.js';

/** The versions and hardware that a reader needs to repeat a run. */
export function environment(systems: System[], wambatNode: string | undefined): string {
  const ownNode = process.versions.node;
  const node = wambatNode === ownNode ? `Node ${ownNode}` : `Node ${wambatNode} (${ownNode} for the peers from npm)`;
  const versions = new Set(
    systems.map(({ label, version }) => `${label.replace(/^wambat .*/, 'wambat')} ${version()}`),
  );
  const processors = cpus();
  const model = processors[0]?.model.trim() ?? 'unknown processor';
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return [
    `- Versions: ${[...versions, node].join(', ')}`,
    `- Hardware: ${model}, ${processors.length} cores, ${memory}, ${type()} ${arch()}`,
  ].join('\n');
}
