/** The sections that time the programs of bench/programs warm. */
import type { Group } from '../report/comparison.js';
import { compareWorkloads } from '../steady-state.js';
import { SYSTEM_IDS, type SystemId } from '../systems.js';
import { ownWorkloads } from '../workload.js';
import type { Section } from './section.js';

const CLASSIC_SYSTEMS = SYSTEM_IDS.filter((id) => id !== 'one-core' && id !== 'embedded');

const BEYOND_PLAIN_CLAUSES: Group = {
  label: 'big integers, the database, tabling, constraints, `=>` rules and evaluating built terms',
  names: [
    'bigints',
    'asserted_rules',
    'database',
    'closure',
    'edit_distance',
    'queens_ff',
    'send_more',
    'sudoku',
    'single_sided',
    'built_terms',
  ],
};

function folderSection(title: string, folder: string, defaults: readonly SystemId[], group?: Group): Section {
  return async function* ({ wants, systems, quick }) {
    const workloads = ownWorkloads(folder).filter(({ name }) => wants(name));
    yield { ...(await compareWorkloads(title, workloads, systems(defaults), quick)), group };
  };
}

export const classic = folderSection('Classic programs', 'classic', CLASSIC_SYSTEMS);
export const everyday = folderSection('Everyday work', 'everyday', ['wambat', 'no-jit', 'swipl'], BEYOND_PLAIN_CLAUSES);
/** Nothing is tuned on these, so they show whether gains on the classic programs carry over. */
export const heldOutClassic = folderSection('Held-out classic programs', 'held-out/classic', [
  'wambat',
  'no-jit',
  'swipl',
  'gplc',
]);
