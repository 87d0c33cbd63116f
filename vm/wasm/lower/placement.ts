// Decides where each node is computed, and where each block goes.
//
// A node that is used once is computed on the operand stack of its user, if the table of effects lets it move there; any
// other gets a local. A block that one branch leads to goes in that branch. The rest follow their dominators.
import { Part, partsOf } from '../encoding/template.js';
import type { Block, Graph, Node } from '../ir/graph.js';
import { OP, State } from '../ir/operations.js';

const enum Use {
  /** Before anything else is done. */
  First,
  Once,
  Often,
}

interface Form {
  readonly uses: Use[];
  /** It leaves its result in a local. */
  readonly hasResult: boolean;
}

const forms = new Map<string, Form>();

export function formOf(template: string): Form {
  let form = forms.get(template);
  if (form !== undefined) return form;
  const uses: Use[] = [];
  const words = template.match(/\S+/g) ?? [];
  const firstEffect = words.findIndex((word) => /^(if|block|loop|call|br|[!~=]|.*store)/.test(word));
  words.forEach((word, at) => {
    if (/^\$\d/.test(word))
      uses[+word[1]] =
        uses[+word[1]] !== undefined ? Use.Often : firstEffect < 0 || at < firstEffect ? Use.First : Use.Once;
  });
  forms.set(
    template,
    (form = { uses, hasResult: partsOf(template).some(({ kind, name }) => kind !== Part.Get && name === 'r') }),
  );
  return form;
}

const STATES = [State.Terms, State.NewTerms, State.Stack, State.Registers];

/** Sets `root` of every node. `templateOf` is undefined for one that takes its inputs in order and only then acts. */
export function placeNodes(graph: Graph, templateOf: (node: Node) => string | undefined): void {
  let index = 0;
  for (let i = graph.blocks.length - 1; i >= 0; i--) {
    const { nodes } = graph.blocks[i];
    // Indexes count from the end. This is that of the nearest later node that writes each state, or ends the block.
    const writers = STATES.map(() => index + 1);
    for (let j = nodes.length - 1; j >= 0; j--) {
      const node = nodes[j];
      const { operation, inputs } = node;
      const template = templateOf(node);
      const form = template === undefined ? undefined : formOf(template);
      node.index = ++index;
      const user = node.root;
      let moves =
        user !== undefined &&
        node.uses === 1 &&
        operation.writes === State.Nothing &&
        operation.control === 'none' &&
        operation !== OP.parameter &&
        form?.hasResult !== true;
      for (let k = 0; moves && k < STATES.length; k++)
        if ((operation.reads & STATES[k]) !== 0) moves = !node.isLate && (user as Node).index >= writers[k];
      if (!moves) {
        node.root = node;
        node.isLate = false;
      }
      for (let k = 0; k < STATES.length; k++) if ((operation.writes & STATES[k]) !== 0) writers[k] = index;
      for (let k = 0; k < inputs.length; k++) {
        const use = form === undefined ? Use.First : (form.uses[k] ?? Use.Often);
        if (inputs[k].operation === OP.phi || inputs[k].operation === OP.constant) continue;
        inputs[k].root = use === Use.Often ? undefined : node.root;
        inputs[k].isLate = node.isLate || use === Use.Once;
      }
    }
  }
}

/** Follows blocks that only jump on, unless that ends in a block that has no place of its own. */
export function threaded(block: Block): Block {
  let next = block;
  while (next.sources === 1 && next.nodes[0].operation === OP.jump && next.nodes[0].inputs.length === 0)
    next = next.nodes[0].targets[0];
  return next.sources > 1 || next.nodes[0].operation === OP.backtrack ? next : block;
}

/** For each dominator, in order, the blocks that follow its code. `backtrack` may have a place outside the graph. */
export function placeBlocks(graph: Graph): Map<Block | undefined, Block[]> {
  const placed = new Set<Block>(graph.labels.map(({ block }) => block));
  for (const { nodes } of graph.blocks) {
    for (const { operation, targets } of nodes) {
      for (let i = 0; i < targets.length; i++) {
        const target = threaded(targets[i]);
        if (
          target.sources > 1 ||
          (operation !== OP.jump && operation !== OP.branch) ||
          target.nodes[0].operation === OP.backtrack
        )
          placed.add(target);
      }
    }
  }
  const followers = new Map<Block | undefined, Block[]>();
  for (const block of graph.blocks) {
    if (!placed.has(block) || (!graph.isFunction && block.nodes[0].operation === OP.backtrack)) continue;
    const dominator = block.nodes[0].operation === OP.backtrack ? graph.blocks[0] : block.dominator;
    if (followers.get(dominator)?.push(block) === undefined) followers.set(dominator, [block]);
  }
  return followers;
}
