// Follows each node of the IR, and each byte of WebAssembly, back to its clause. Only listings import this file.
import type { Predicate } from '../link/predicate.js';
import type { Whereabouts, Witness } from './build/source.js';
import type { Block, Graph, Node } from './ir/graph.js';
import { OP } from './ir/operations.js';

/** A clause, from 0. Without one, it is what the clauses share, such as the choice among them. */
export interface Owner<Named = Predicate> {
  readonly predicate: Named;
  readonly clause?: number;
}

export interface Origin<Named = Predicate> extends Owner<Named> {
  /** Whose code it is, if that has been built in the place of a call. */
  readonly inlined?: Owner<Named>;
}

/** Whole lines of a listing. */
export interface Passage<Named = Predicate> {
  readonly text: string;
  readonly origin?: Origin<Named>;
}

const isSame = (a: Owner | undefined, b: Owner | undefined): boolean =>
  a?.predicate === b?.predicate && a?.clause === b?.clause;

/** The most that is true of both. */
function common(a: Origin | undefined, b: Origin | undefined): Origin | undefined {
  if (a === undefined || a.predicate !== b?.predicate) return undefined;
  if (a.clause !== b.clause) return { predicate: a.predicate };
  return isSame(a.inlined, b.inlined) ? a : { predicate: a.predicate, clause: a.clause };
}

export class Origins implements Witness {
  private readonly ofNodes = new Map<Node, Origin>();
  /** Where each activation has last built a node. An inline call starts with one, so this is where it is made. */
  private readonly latest = new Map<object, Owner>();
  private readonly ofBytes = new Map<object, (Origin | undefined)[]>();
  private checked: number | undefined;

  checks(clause?: number): void {
    this.checked = clause;
  }

  built(node: Node, { activation, steps }: Whereabouts): void {
    const owner = { predicate: activation.source.predicate, clause: this.checked ?? steps?.number };
    const caller = this.latest.get(activation.callers[0]?.activation);
    this.latest.set(activation, owner);
    this.ofNodes.set(node, caller === undefined ? owner : { ...caller, inlined: owner });
  }

  written(node: Node, body: { readonly size: number }, start: number): void {
    const origins = this.ofBytes.get(body) ?? [];
    this.ofBytes.set(body, origins);
    for (let offset = start; offset < body.size; offset++) origins[offset] ??= this.ofNodes.get(node);
  }

  /** It must come before the graph is lowered. An exit, which no builder makes, is of the code that leads to it. */
  ofGraph(graph: Graph, lines: readonly { text: string; node?: Node }[]): Passage[] {
    const whole = { predicate: graph.predicate };
    const ofSources = new Map<Block, Origin | undefined>();
    for (const block of graph.blocks)
      for (const node of block.nodes) {
        const origin =
          this.ofNodes.get(node) ?? (node.operation === OP.backtrack ? whole : (ofSources.get(block) ?? whole));
        this.ofNodes.set(node, origin);
        for (const target of node.targets) ofSources.set(target, common(origin, ofSources.get(target) ?? origin));
      }
    return lines.map(({ text, node }) => ({ text, origin: (node && this.ofNodes.get(node)) ?? whole }));
  }

  /** The lines that open and close blocks are of no node, and get what the code on both sides has in common. */
  ofFunction(
    body: object,
    predicates: readonly Predicate[],
    lines: readonly { text: string; offset?: number }[],
  ): Passage[] {
    const whole = predicates.length === 1 ? { predicate: predicates[0] } : undefined;
    const ofBytes = this.ofBytes.get(body) ?? [];
    const own = lines.map(({ offset }) => (offset === undefined ? undefined : ofBytes[offset]));
    const following = [...own];
    for (let i = own.length - 2; i >= 0; i--) following[i] ??= following[i + 1];
    let preceding: Origin | undefined;
    return lines.map(({ text }, i) => {
      preceding = own[i] ?? preceding;
      return { text, origin: own[i] ?? common(preceding, following[i]) ?? whole };
    });
  }
}
