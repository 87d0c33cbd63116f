// Removes what has no effect and no use, and counts the uses of the rest.
import type { Graph, Node } from '../ir/graph.js';
import { OP, State } from '../ir/operations.js';

/** One backward sweep is enough, since control only goes forward. */
export function removeDeadCode(graph: Graph, removes: boolean): void {
  const isNeeded = ({ uses, operation }: Node): boolean =>
    !removes || uses > 0 || operation.writes !== State.Nothing || operation.control !== 'none';
  const entries = new Set([graph.blocks[0], ...graph.labels.map(({ block }) => block)]);
  graph.blocks = graph.blocks.filter((block) => block.sources > 0 || entries.has(block));
  for (let i = graph.blocks.length - 1; i >= 0; i--) {
    const block = graph.blocks[i];
    const kept: Node[] = [];
    for (let j = block.nodes.length - 1; j >= 0; j--) {
      const node = block.nodes[j];
      if (!isNeeded(node)) continue;
      kept.push(node);
      const { inputs } = node;
      if (node.operation === OP.jump) {
        const { phis } = node.targets[0];
        inputs.splice(0, inputs.length, ...inputs.filter((_, k) => isNeeded(phis[k])));
      }
      for (let k = 0; k < inputs.length; k++) inputs[k].uses++;
    }
    block.nodes = kept.reverse();
  }
  for (const block of graph.blocks) if (block.phis.length > 0) block.phis = block.phis.filter(isNeeded);
}
