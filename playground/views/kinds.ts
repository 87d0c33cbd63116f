import type { ViewKind } from '../page/tabs.js';

export const VIEW_KINDS: Readonly<Record<string, ViewKind>> = {
  answers: { title: 'Answers', action: 'Run', load: () => import('./answers/view.js') },
  tree: { title: 'Tree', action: 'Draw', runsWhenOpened: true, load: () => import('./tree/view.js') },
  compiler: { title: 'Compiler', action: 'Compile', runsWhenOpened: true, load: () => import('./compiler/view.js') },
  machine: { title: 'Machine', action: 'Trace', runsWhenOpened: true, load: () => import('./machine/view.js') },
  logic: {
    title: 'Logic',
    texts: ['logic.equations', 'logic.formulas'],
    load: () => import('./logic/view.js'),
  },
  speed: { title: 'Speed', action: 'Time', load: () => import('./speed/view.js') },
};
