import { BLANK } from '../work/work.js';
import type { Work } from '../work/work.js';

/** What a first visit shows. */
export const WELCOME: Work = {
  ...BLANK,
  program: `% Welcome. Prolog runs here, in your browser.
% Press Run for the answers, open a tab to
% see how they are found, or try Examples.

parent(ann, bob).
parent(ann, cy).
parent(bob, dee).
parent(dee, eve).

ancestor(Old, Young) :-
    parent(Old, Young).
ancestor(Old, Young) :-
    parent(Old, Child),
    ancestor(Child, Young).
`,
  query: 'ancestor(ann, Who)',
};
