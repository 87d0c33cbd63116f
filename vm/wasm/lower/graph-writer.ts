// Writes the WebAssembly of a graph into a function.
import { UNCHECKED_WORDS } from '../../run/schedule.js';
import type { Witness } from '../build/source.js';
import type { FunctionBody, Names } from '../encoding/function-body.js';
import { Opcode, OPCODES, ValueType } from '../encoding/opcodes.js';
import { writeDouble } from '../encoding/template.js';
import { Type } from '../ir/graph.js';
import type { Block, Exit, Graph, Label, Node } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { exitName } from './helpers.js';
import type { Callees } from './helpers.js';
import { formOf, placeBlocks, placeNodes, threaded } from './placement.js';
import { writeSwitch } from './switch.js';
import { entryTemplate, LOAD_BELOW, typeTest } from './templates.js';
import type { TemplateSet } from './templates.js';

/** A call pays for the code before it, and for the start of the predicate that it enters. */
const UNCHECKED_PATH = UNCHECKED_WORDS / 2;
const DENIALS: Readonly<Record<string, string>> = {
  eq: 'ne',
  lt_s: 'ge_s',
  le_s: 'gt_s',
  gt_s: 'le_s',
  ge_s: 'lt_s',
  lt_u: 'ge_u',
};

/** What a graph needs of its module. */
export interface Linkage {
  readonly callees: Callees;
  readonly witness: Witness | undefined;
  functionIndex(graph: Graph): number;
  /** The reference to its description. */
  exitRef(exit: Exit, values: number): number;
}

/** The locals of a function. One is used again once all its readers are written, since control only goes forward. */
export class Locals {
  /** `t` and `u` are scratch, and `o` has the output of the latest call. */
  readonly named: Record<string, number>;
  private readonly free: Record<number, number[]> = { [ValueType.I32]: [], [ValueType.I64]: [], [ValueType.F64]: [] };

  constructor(private readonly body: FunctionBody) {
    this.named = { t: this.take(ValueType.I32), u: this.take(ValueType.I32), o: this.take(ValueType.I32) };
  }

  take(type: ValueType): number {
    return this.free[type].pop() ?? this.body.addLocal(type);
  }

  release({ type, local }: Node): void {
    this.free[type as ValueType].push(local);
  }
}

/** How a graph is entered and left. The inputs of a node that leaves are on the operand stack. */
export interface Convention {
  parameterLocal(number: number): number;
  /** The depth of the block that backtracks, if it is not the graph's own. */
  readonly backtrack: number | undefined;
  leave(node: Node): void;
}

export class GraphWriter implements Names {
  readonly followers: Map<Block | undefined, Block[]>;
  /** Of the WebAssembly block that ends where each starts. */
  readonly depths = new Map<Block, number>();
  number = 0;
  private node!: Node;
  private convention!: Convention;
  /** What a call of it takes of the host's stack: see `Native.Stack`. */
  private readonly frameBytes: number;

  constructor(
    private readonly graph: Graph,
    private readonly body: FunctionBody,
    private readonly locals: Locals,
    private readonly linkage: Linkage,
    private readonly templates: TemplateSet,
  ) {
    placeNodes(graph, (node) => this.templateOf(node));
    this.followers = placeBlocks(graph);
    let [values, words] = [0, 0];
    for (const { nodes } of graph.blocks) {
      for (const node of nodes) if (node.root === node && node.uses > 0) values++;
      if (nodes.at(-1)?.operation === OP.exit) words = Math.max(words, (nodes.at(-1)?.detail as Exit).words);
    }
    graph.words += words;
    this.frameBytes = 64 + 4 * Math.max(values, graph.words);
  }

  private templateOf(node: Node): string | undefined {
    const { operation, number } = node;
    if (operation === OP.is) return typeTest(number);
    if (operation === OP.enter)
      return entryTemplate(this.graph.isFunction, this.graph.words > UNCHECKED_PATH, this.graph.isRecursive);
    if (operation === OP.switch) return '$0 $0';
    if (operation === OP.unify) return this.templates.unify(number);
    return operation === OP.load && number < 0 ? LOAD_BELOW : this.templates.byName[operation.name as keyof typeof OP];
  }

  get(name: string): void {
    const input = this.node.inputs[+name];
    if (input === undefined) return this.body.op(Opcode.Get, this.local(name));
    const { node, number } = this;
    this.value(input);
    this.node = node;
    this.number = number;
  }

  local(name: string): number {
    return name === 'r' ? this.node.local : this.locals.named[name];
  }

  target(): number {
    return this.depthOf(this.node.targets[0]) as number;
  }

  callee(name: string): number {
    return this.linkage.callees.indexOf(name);
  }

  private depthOf(block: Block): number | undefined {
    const target = threaded(block);
    return target.nodes[0].operation === OP.backtrack
      ? (this.convention.backtrack ?? this.depths.get(target))
      : this.depths.get(target);
  }

  /** Puts it on the operand stack. */
  private value(node: Node): void {
    const { body } = this;
    const { detail } = node;
    if (node.operation !== OP.constant) return node.local < 0 ? this.compute(node) : body.op(Opcode.Get, node.local);
    if (node.type === ValueType.F64) return writeDouble(body, node.number);
    if (typeof detail === 'bigint') {
      body.byte(Opcode.LongConst);
      return body.long(detail);
    }
    body.constant(detail === undefined ? node.number : (detail as Label).slot);
  }

  private values({ inputs }: Node): void {
    for (let i = 0; i < inputs.length; i++) this.value(inputs[i]);
  }

  private write(node: Node, template: string): void {
    const { operation, number } = node;
    this.node = node;
    this.number =
      operation === OP.descend ? this.frameBytes : operation === OP.get || operation === OP.set ? 4 * number : number;
    this.body.write(template, this);
  }

  private compute(node: Node): void {
    const { body, linkage } = this;
    const { operation, detail } = node;
    const template = this.templateOf(node);
    if (template !== undefined) return this.write(node, template);
    this.values(node);
    if (operation === OP.call) {
      body.op(Opcode.Call, linkage.functionIndex(detail as Graph));
      body.op(Opcode.Set, this.locals.named.o);
    } else if (typeof detail === 'string') body.op(Opcode.Call, this.callee(detail));
    else body.byte(OPCODES.get(operation.name) as number);
  }

  /** Frees the locals that the code of a node has read for the last time. */
  private release({ inputs }: Node): void {
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      if (input.local < 0) this.release(input);
      else if (--input.uses === 0 && input.operation !== OP.parameter) this.locals.release(input);
    }
  }

  private statement(node: Node): void {
    const { body, locals } = this;
    if (node.operation === OP.parameter) return void (node.local = this.convention.parameterLocal(node.number));
    const template = this.templateOf(node);
    const hasResult = template !== undefined && formOf(template).hasResult;
    if (hasResult) node.local = locals.take(node.type as ValueType);
    this.compute(node);
    this.release(node);
    if (node.type === undefined) return;
    if (!hasResult) body.op(Opcode.Set, (node.local = locals.take(node.type)));
    if (node.uses === 0) locals.release(node);
  }

  private branch(node: Node): void {
    const { body } = this;
    const [[condition], [target]] = [node.inputs, node.targets];
    const isDenied = node.number === 0;
    const denial = isDenied && condition.local < 0 ? DENIALS[condition.operation.name] : undefined;
    if (denial !== undefined) {
      this.values(condition);
      body.byte(OPCODES.get(denial) as number);
    } else if (isDenied && condition.local < 0 && condition.operation === OP.is && condition.number === Type.Reference)
      this.write(condition, typeTest(Type.Bound));
    else {
      this.value(condition);
      if (isDenied) body.byte(OPCODES.get('eqz') as number);
    }
    this.release(node);
    const depth = this.depthOf(target);
    if (depth !== undefined) return body.branch(Opcode.BranchIf, depth, target.isRare);
    body.open(Opcode.If, target.isRare);
    this.block(target);
    body.close();
  }

  private jump(node: Node): void {
    const { body } = this;
    const [target] = node.targets;
    this.values(node);
    this.release(node);
    for (let i = target.phis.length - 1; i >= 0; i--) {
      const phi = target.phis[i];
      if (phi.local < 0) phi.local = this.locals.take(phi.type as ValueType);
      body.op(Opcode.Set, phi.local);
    }
    const depth = this.depthOf(target);
    if (depth === undefined) this.block(target);
    else body.branch(Opcode.Branch, depth);
  }

  private leave(node: Node): void {
    const { body, linkage } = this;
    this.values(node);
    this.release(node);
    if (node.operation !== OP.exit) return this.convention.leave(node);
    body.constant(linkage.exitRef(node.detail as Exit, node.inputs.length));
    body.op(Opcode.TailCall, this.callee(exitName(node.inputs.length + 1, this.graph.isFunction)));
  }

  private block(block: Block): void {
    const { body } = this;
    const followers = this.followers.get(block) ?? [];
    this.open(followers);
    for (const node of block.nodes) {
      const { operation } = node;
      if (node.root !== node) continue;
      const start = body.size;
      if (operation === OP.branch) this.branch(node);
      else if (operation === OP.jump) this.jump(node);
      else if (operation.control === 'ends') this.leave(node);
      else if (operation !== OP.switch) this.statement(node);
      else {
        writeSwitch(
          body,
          () => this.value(node.inputs[0]),
          node.detail as number[],
          node.targets.map((target) => this.depthOf(target) as number),
          node.number,
        );
        this.release(node);
      }
      this.linkage.witness?.written(node, body, start);
    }
    for (const follower of followers) {
      body.close();
      this.block(follower);
    }
  }

  /** Opens a WebAssembly block for each, so that the first is the innermost. */
  open(blocks: readonly Block[]): void {
    for (let i = blocks.length - 1; i >= 0; i--) this.depths.set(blocks[i], this.body.open(Opcode.Block));
  }

  writeBlock(block: Block, convention: Convention): void {
    this.convention = convention;
    this.block(block);
  }
}
