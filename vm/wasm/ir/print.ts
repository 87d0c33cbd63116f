// The IR as text.
import { Predicate } from '../../link/predicate.js';
import { Native, Rebuild } from '../../kernel/abi/exits.js';
import { ValueType } from '../encoding/opcodes.js';
import { Graph, Type } from './graph.js';
import type { Block, Exit, Label, Node } from './graph.js';
import { OP } from './operations.js';
import { Meanings } from './print-constants.js';
import type { Meaning } from './print-constants.js';

/** Puts words to the machine's numbers. */
export interface Wording {
  /** A term is in angle brackets, which tell it from a plain number. */
  cell(cell: number): string;
  functor(functor: number): string;
  register(register: number): string;
  /** Undefined unless the number is a position in some clause. */
  position(position: number): string | undefined;
  predicate(predicate: Predicate): string;
}

const TYPE_NAMES = ['variable', 'integer', 'atom', 'string', 'box', 'list', 'structure'];
const HAS_OFFSET = /^(load|store)/;
const NUMBERED = /^(stackPlace|shiftedOf|remainderOf)$/;

const typesOf = (types: Type): string =>
  types === Type.Bound ? 'bound' : TYPE_NAMES.filter((_, bit) => (types >> bit) & 1).join('|');

/** The steps of an exit, with `tn` for the n-th thing that they make. */
function describeExit({ steps }: Exit, values: readonly string[], words: Wording): string[] {
  const lines: string[] = [];
  let [at, made] = [0, 0];
  const next = (): number => steps[at++];
  const place = (label: number): string => words.position(~label) ?? 'a stub';
  const term = (code: number = next()): string =>
    (code & 7) === 0 ? (values[code >> 3] ?? `t${(code >> 3) - values.length - 1}`) : words.cell(code);
  const terms = (count: number): string => Array.from({ length: count }, () => term()).join(', ');
  const make = (text: string): string => `t${made++} = ${text}`;
  const label = (code: number = next()): string => (code < 0 ? place(code) : term(code));
  const describers: Record<number, () => string> = {
    [Rebuild.Variable]: () => make('variable'),
    [Rebuild.Holder]: () => make(`word of ${term()}`),
    [Rebuild.Compound]: (functor = words.functor(next())) =>
      make(`${functor} of ${terms(Number(functor.split('/').at(-1)))}`),
    [Rebuild.Number]: () => (next(), make(`number of ${terms(2)}`)),
    [Rebuild.Level]: () => make('level'),
    [Rebuild.Take]: () => make('output'),
    [Rebuild.Give]: () => `give ${term()}`,
    [Rebuild.Assign]: () => `assign ${terms(2)}`,
    [Rebuild.Choice]: (alternative = place(next())) => (
      (at += 2),
      `choice point for ${alternative} [${terms(next())}]`
    ),
    [Rebuild.Frame]: () => `environment of ${next()} words`,
    [Rebuild.Slot]: () => `Y${next() + 1} = ${term()}`,
    [Rebuild.Deallocate]: () => 'deallocate',
    [Rebuild.Register]: (name = words.register(next())) => `${name} = ${name === 'CP' ? label() : term()}`,
    [Rebuild.Entry]: () => `B0 = ${term()}`,
    [Rebuild.Check]: () => (next(), 'or at a safepoint'),
  };
  for (let step = next(); step !== Rebuild.End; step = next()) lines.push(describers[step]());
  return lines;
}

function printConstant({ type, number, detail }: Node, meaning: Meaning, words: Wording): string {
  if (type === ValueType.I64) return `${detail}L`;
  if (type === ValueType.F64) return Object.is(number, -0) ? '-0.0' : `${number}`.replace(/^-?\d+$/, '$&.0');
  return printWord(number, meaning, words);
}

function printWord(word: number, meaning: Meaning, words: Wording): string {
  if (meaning === 'cell') return words.cell(word);
  if (meaning === 'functor' && (word & 1) === 1) return `<${words.functor(word)}>`;
  if (meaning === 'outcome' && word === Native.Failed) return 'failed';
  if (meaning === 'outcome' && word === Native.Exited) return 'exited';
  const place = meaning === 'label' && word < 0 ? words.position(~word) : undefined;
  return place === undefined ? `${word}` : `&(${place})`;
}

/** Whole lines, each with its node. The heading of a block has the first. */
export function printGraph(graph: Graph, words: Wording): { text: string; node?: Node }[] {
  const meanings = new Meanings(graph);
  const blocks = graph.blocks.filter((block) => !isDetour(block) || graph.labels.some((each) => each.block === block));
  const blockNames = new Map(blocks.map((block, i) => [block, `b${i}`]));
  const names = new Map<Node, string>();
  const target = (block: Block): string => blockNames.get(block) ?? target(block.nodes[0].targets[0]);
  const value = (node: Node, meaning: Meaning = 'number'): string => {
    const { operation, number, detail } = node;
    if (operation === OP.parameter) return ['H', graph.isFunction ? 'room' : 'E'][number] ?? `a${number - 1}`;
    if (operation !== OP.constant) return names.get(node) ?? (names.set(node, `v${names.size}`).get(node) as string);
    return typeof detail === 'object' ? `&${target((detail as Label).block)}` : printConstant(node, meaning, words);
  };
  const declared = (node: Node): string =>
    value(node) + (node.type === ValueType.I64 ? ': i64' : node.type === ValueType.F64 ? ': f64' : '');
  const operands = (node: Node): string[] => {
    const { operation, inputs, number, detail, targets } = node;
    const values = inputs.map((input, i) => value(input, meanings.of(node, i)));
    if (operation === OP.switch) {
      const keys = (detail as number[]).map((key) => printWord(key, meanings.of(node, 1), words));
      return [...values, ...targets.map((block, i) => `${keys[i]} -> ${target(block)}`)];
    }
    if (operation === OP.is) values.push(typesOf(number));
    else if (operation === OP.get || operation === OP.set) values.unshift(words.register(number));
    else if (HAS_OFFSET.test(operation.name)) values[0] = `[${values[0]}${number < 0 ? '' : '+'}${number}]`;
    else if (NUMBERED.test(operation.name)) values.push(`${number}`);
    if (typeof detail === 'string') values.unshift(detail);
    else if (detail instanceof Graph) values.unshift(detail.name);
    else if (detail instanceof Predicate) values.unshift(words.predicate(detail));
    return values;
  };
  const line = (node: Node): string => {
    const { operation, targets, type, number } = node;
    const name = operation === OP.branch ? (number === 0 ? 'unless' : 'if') : operation.name;
    const result = type === undefined ? '' : `${value(node)} = `;
    const values = operands(node);
    if (operation === OP.exit)
      return `    ${['exit', ...describeExit(node.detail as Exit, values, words)].join('\n      ')}\n`;
    const goes = operation === OP.switch || targets.length === 0 ? '' : ` -> ${target(targets[0])}`;
    return `    ${result}${[name, values.join(', ')].join(' ').trim()}${goes}\n`;
  };
  const lines = blocks.flatMap((block, i) => {
    const label = graph.labels.find((each) => each.block === block);
    const parameters =
      graph.isFunction && i === 0
        ? graph.parameters
        : block.nodes.filter(({ operation }) => operation === OP.parameter);
    const inputs = [...parameters, ...block.phis].map(declared).join(', ');
    const about = [label?.kind, label?.position ? words.position(label.position) : undefined]
      .filter(Boolean)
      .join(', ');
    const heading = `  ${target(block)}${inputs && `(${inputs})`}:${about && `  % ${about}`}\n`;
    const nodes = block.nodes.filter(({ operation }) => operation !== OP.parameter);
    return [{ text: heading, node: nodes[0] }, ...nodes.map((node) => ({ text: line(node), node }))];
  });
  return [{ text: `${graph.isFunction ? 'function' : 'predicate'} ${graph.name}\n` }, ...lines];
}

const isDetour = ({ nodes: [first], phis, sources }: Block): boolean =>
  first.operation === OP.jump && first.inputs.length === 0 && phis.length === 0 && sources > 0;
