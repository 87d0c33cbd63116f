// Work in the fragment of a URL, which a browser never sends to the host.
import { BLANK } from './work.js';
import type { Work } from './work.js';

/** Plain parameters, so that a link can be read before it is followed, and written by hand or by a script. */
export function fragmentOf({ program, query, view, settings }: Work): string {
  return `#${new URLSearchParams({ program, query, view, ...settings })}`;
}

/** Undefined if it has no work. */
export function workOfFragment(fragment: string): Work | undefined {
  const { program, query, view, ...settings } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  if ((program ?? query ?? view) === undefined) return undefined;
  return { program: program ?? '', query: query ?? '', view: view ?? BLANK.view, settings };
}
