import { printable } from './picture.js';
import type { DrawingOptions, Picture } from './picture.js';

/** A labelled branch takes two lines: the step, and what is left after it. */
export function drawText(root: Picture, { heading = [], notes = [] }: DrawingOptions): string[] {
  const lines = [...heading, ...(heading.length > 0 ? [''] : []), root.label.join(' ')];
  const draw = ({ branches }: Picture, indent: string): void =>
    branches.forEach(({ label, node }, index) => {
      const [fork, below] = index === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      if (label.length === 0) lines.push(indent + fork + node.label.join(' '));
      else lines.push(indent + fork + label.join(' '), indent + below + node.label.join(' '));
      draw(node, indent + below);
    });
  draw(root, '');
  return [...lines, ...(notes.length > 0 ? [''] : []), ...notes].map(printable);
}
