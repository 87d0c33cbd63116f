import type { ToolRunner } from '../../engine/tool-runner.js';
import type { Lines, Workbench } from '../../page/view.js';
import type { SearchOptions } from './settings.js';

/** What a tree or an exercise is of, as that was when it was asked for, and what the view does for it. */
export interface Job {
  readonly program: string;
  /** Without one, the program has its own. */
  readonly goal: string | undefined;
  readonly options: SearchOptions;
  readonly tools: ToolRunner;
  readonly bench: Pick<Workbench, 'goTo'>;
  /** Lights nothing once the program has been edited. */
  highlight(lines?: Lines): void;
  /** Offers Stop while `work` waits for a tool, and shows its error. */
  attempt(work: () => Promise<void>): Promise<void>;
}
