// The two kinds of WebAssembly function: that of a deterministic predicate, and that of a group of the others.
import { Native } from '../../kernel/abi/exits.js';
import { Area, Choice, Reg } from '../../kernel/abi/layout.js';
import { Head, Slot, Stub } from '../../kernel/abi/opcodes.js';
import type { Predicate } from '../../link/predicate.js';
import type { FunctionBody } from '../encoding/function-body.js';
import { Opcode, ValueType } from '../encoding/opcodes.js';
import { REGISTER_ARGUMENTS } from '../ir/graph.js';
import type { Graph, Label, Node } from '../ir/graph.js';
import { OP } from '../ir/operations.js';
import { GraphWriter, Locals } from './graph-writer.js';
import type { Linkage } from './graph-writer.js';
import { undoTrail } from './helpers.js';
import type { TemplateSet } from './templates.js';

/** It takes H, E and a label, and returns the position at which the kernel goes on. */
export const GROUP_SIGNATURE = 'iii:i';

const LETTERS = { [ValueType.I32]: 'i', [ValueType.I64]: 'l', [ValueType.F64]: 'd' };
export const signatureOf = ({ parameters }: Graph): string =>
  `${parameters.map(({ type }) => LETTERS[type as ValueType]).join('')}:ii`;

export function writeFunction(graph: Graph, body: FunctionBody, linkage: Linkage, templates: TemplateSet): void {
  const writer = new GraphWriter(graph, body, new Locals(body), linkage, templates);
  const isLoop = graph.blocks.some(
    ({ nodes }) => nodes.at(-1)?.operation === OP.tailCall && nodes.at(-1)?.detail === graph,
  );
  const again = isLoop ? body.open(Opcode.Loop) : 0;
  const leave = ({ operation, detail, inputs }: Node): void => {
    if (operation === OP.backtrack) {
      body.constant(Native.Failed);
      body.constant(0);
    }
    if (operation !== OP.tailCall) return body.byte(Opcode.Return);
    if (detail !== graph) return body.op(Opcode.TailCall, linkage.functionIndex(detail as Graph));
    for (let i = inputs.length - 1; i >= 0; i--) body.op(Opcode.Set, i);
    body.branch(Opcode.Branch, again);
  };
  writer.writeBlock(graph.blocks[0], { parameterLocal: (number) => number, backtrack: undefined, leave });
  if (isLoop) body.close();
}

export interface Group {
  readonly graphs: readonly Graph[];
  /** Its own slot, which those of its labels follow. */
  readonly slot: number;
  /** The index of the type of all groups. */
  readonly type: number;
  /** That of a predicate that may be called without asking its header. */
  entryOf(predicate: Predicate): Label | undefined;
}

const ARGUMENTS = [...'abcdef'].slice(0, REGISTER_ARGUMENTS);
const LOAD_ARGUMENTS = ARGUMENTS.map((name, i) => `@${Area.X + i} =${name}`).join(' ');
const STORE_ARGUMENTS = ARGUMENTS.map((name, i) => `0 $${name} !${Area.X + i}`).join(' ');
const SAVE = `0 $H !${Reg.H} 0 $E !${Reg.E}`;
const SLOT_OF_HEADER = `@${Reg.Store} add load+${4 * Head.Slot}`;
const saved = (field: Choice): string => `$b load+${4 * field}`;

// The group's own code. `L` is the label, or the inverted header of a predicate to call. The targets are `d`, which
// dispatches on it, `z`, which first clears the arguments so that they are not kept alive, and `p` and `f` below.
const FIND_ELSEWHERE = `
  $L 0 lt_s if 0 $L -1 xor ~t !${Reg.Callee} $t ${SLOT_OF_HEADER} ~L ${Slot.Outside} ne br_if:d end
  ${STORE_ARGUMENTS} $L ${Slot.Outside} ne`;
const CALL_OUTSIDE = `${SAVE} call:callOutside =a`;
/** `a` is the position that the kernel has returned. */
const GO_ON = `
  @${Reg.H} =H @${Reg.E} =E
  $a ${Stub.Callee} eq if ${LOAD_ARGUMENTS} @${Reg.Callee} ${SLOT_OF_HEADER} =L br:d end
  $a ${Stub.Fail} eq br_if:f
  $a ${Stub.Proceed} ne if $a return end`;
const PROCEED = `
  $H @${Reg.Limit} gt_s if? ${SAVE} ${Stub.CheckReturn} return end
  @${Reg.CP} ~L 0 gt_s br_if:z ${SAVE} ${Stub.Proceed} return`;
const BACKTRACK = `
  @${Reg.B} =b 0 @${Reg.TranslatedRetries} 1 add !${Reg.TranslatedRetries}
  ${saved(Choice.H)} ~H @${Reg.Frozen} ~t $H $t gt_s select =H
  ${saved(Choice.E)} =E ${saved(Choice.Alternative)} =L ${saved(Choice.TR)} =a
  0 ${saved(Choice.CP)} !${Reg.CP} 0 $H !${Reg.HB}
  ${undoTrail('$a')}
  $L 0 lt_s if? ${SAVE} call:redoOutside ~a eqz if ${Stub.Fail} return end # =L br:y end`;

export function* writeGroup(
  group: Group,
  body: FunctionBody,
  linkage: Linkage,
  templatesOf: (graph: Graph) => TemplateSet,
): Generator<void> {
  const locals = new Locals(body);
  const named: Record<string, number> = { ...locals.named, H: 0, E: 1, L: 2 };
  for (const name of ARGUMENTS) named[name] = locals.take(ValueType.I32);
  const registers = ['H', 'E', ...ARGUMENTS, 'L'].map((name) => named[name]);
  const targets: Record<string, number> = {};
  const write = (template: string): void =>
    body.write(template, {
      number: group.slot,
      get: (name) => body.op(Opcode.Get, named[name]),
      local: (name) => named[name],
      target: (name) => targets[name],
      callee: (name) => linkage.callees.indexOf(name),
    });
  const writers = group.graphs.map((graph) => new GraphWriter(graph, body, locals, linkage, templatesOf(graph)));

  write(LOAD_ARGUMENTS);
  targets.d = body.open(Opcode.Loop);
  // A call with that many arguments goes to the dispatch through this.
  const clearing = [...ARGUMENTS.map(() => body.open(Opcode.Block)).reverse(), targets.d];
  [targets.z, targets.y] = clearing;
  const [backtrack, proceed, goOn, elsewhere] = [0, 1, 2, 3].map(() => body.open(Opcode.Block));
  [targets.f, targets.p] = [backtrack, proceed];
  for (const writer of writers.toReversed()) writer.open(writer.followers.get(undefined) ?? []);
  const ahead = new Map(
    group.graphs.flatMap(({ labels }, i) =>
      labels.map((label) => [label.block, writers[i].depths.get(label.block) as number]),
    ),
  );
  const labels = group.graphs.flatMap((graph) => graph.labels);
  write('$L # sub');
  body.branchByIndex([goOn, ...labels.map(({ block }) => ahead.get(block) as number), elsewhere]);

  const leave = ({ operation, inputs, detail, number }: Node): void => {
    for (let i = inputs.length - 1; i >= 0; i--) body.op(Opcode.Set, registers[i]);
    if (operation !== OP.execute) return body.branch(Opcode.Branch, operation === OP.proceed ? proceed : backtrack);
    const entry = group.entryOf(detail as Predicate);
    const direct = entry && ahead.get(entry.block);
    if (direct !== undefined) return body.branch(Opcode.Branch, direct);
    if (entry === undefined) {
      body.constant(0);
      body.constant(number);
      write(`!${Reg.Site}`);
    }
    body.constant(entry?.slot ?? ~(detail as Predicate).header);
    body.op(Opcode.Set, named.L);
    body.branch(Opcode.Branch, clearing[inputs.length - 2]);
  };
  for (const writer of writers) {
    for (const block of writer.followers.get(undefined) ?? []) {
      body.close();
      ahead.delete(block);
      writer.writeBlock(block, { parameterLocal: (number) => registers[number], backtrack, leave });
      yield;
    }
  }

  body.close();
  write(`${FIND_ELSEWHERE} if $H $E $L $L`);
  body.append([Opcode.TailCallSlot, group.type, 0]);
  for (const template of [`end ${CALL_OUTSIDE}`, GO_ON, PROCEED, BACKTRACK, ...ARGUMENTS.map((name) => `0 =${name}`)]) {
    write(template);
    if (body.depth > targets.d) body.close();
  }
  body.branch(Opcode.Branch, targets.d);
  body.close();
}
