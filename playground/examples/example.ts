import type { Work } from '../work/work.js';

/** Picking it opens its view, and runs that. */
export interface Example extends Partial<Work> {
  readonly title: string;
}
