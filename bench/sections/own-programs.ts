/** The sections that time the programs of bench/programs warm. */
import { compareWorkloads } from '../steady-state.js';
import { SYSTEM_IDS, type SystemId } from '../systems.js';
import { ownWorkloads } from '../workload.js';
import type { Section } from './section.js';

const CLASSIC_SYSTEMS = SYSTEM_IDS.filter((id) => id !== 'one-core' && id !== 'embedded');

function folderSection(title: string, folder: string, defaults: readonly SystemId[]): Section {
  return async function* ({ wants, systems, quick }) {
    const workloads = ownWorkloads(folder).filter(({ name }) => wants(name));
    yield compareWorkloads(title, workloads, systems(defaults), quick);
  };
}

export const classic = folderSection('Classic programs', 'classic', CLASSIC_SYSTEMS);
export const everyday = folderSection('Everyday work', 'everyday', ['wambat', 'no-jit', 'swipl']);
