import {
  disassemble,
  drawSldTree,
  leastModel,
  leastModelText,
  sldTree,
  termTree,
  ToolError,
  unify,
} from 'wambat/tools';
import type { DrawingFormat, SldNode } from 'wambat/tools';
import chr from 'wambat/library/chr';

const lines = ({ edges }: SldNode): number[] =>
  edges.flatMap(({ clause, node }) => [clause?.line ?? 0, ...lines(node)]);

export function useTools(format: DrawingFormat, error: unknown): unknown[] {
  const data = sldTree('p(a).', 'p(X)', { view: 'proof', timeout: 100, libraries: [chr] });
  // @ts-expect-error There is no such algorithm.
  unify('x = a', { algorithm: 'fast' });
  return [
    lines(data.tree),
    drawSldTree(data, format).length,
    unify(['f(x)', 'f(a)'], { vars: ['x'] }).steps[0].disagreement,
    leastModelText(leastModel('p.', { steps: 1 })),
    termTree('f(X)').reading.variables,
    disassemble('p.', 'ir', { predicate: 'p/0' }).problems,
    error instanceof ToolError && error.message,
  ];
}
