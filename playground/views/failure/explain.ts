import type { Workbench } from '../../page/view.js';

/** Fills `place` with the reason why the query fails on the program. */
export async function showWhyItFails(
  _place: HTMLElement,
  _program: string,
  _query: string,
  _bench: Workbench,
): Promise<void> {}
