// Looks ahead over the part of a clause that one function will hold: from a start up to the calls on every path.
import { BACKTRACK, declarationOf } from '../../code/instructions.js';
import type { ClauseCode, Instruction, Label, Register } from '../../code/instructions.js';
import { branchTarget } from '../../code/operands.js';
import { Size } from '../../kernel/abi/cells.js';
import { Choice, Frame } from '../../kernel/abi/layout.js';
import { INTRINSIC_WORDS } from './intrinsics.js';

/** Each inline built-in has a continuation that repeats the rest, so a long run of them would be quadratic. */
const MAX_INLINE_CALLS = 8;

export interface Survey {
  /** The labels that it reaches, in order, and whether each joins paths that differ in state. */
  readonly labels: Map<Label, boolean>;
  /** The positions of calls that are inline, and of each `get_choice` whose if-then-else needs no choice point. */
  readonly inline: Set<number>;
  /** A bound on the words that it puts on the heap, or on the stack. */
  readonly words: number;
  /** It may allocate and then return, so no call pays for that. */
  readonly allocatesAndReturns: boolean;
}

export interface ClauseFacts {
  readonly code: ClauseCode;
  readonly live: readonly (readonly Register[])[];
  isIntrinsic(instruction: Instruction): boolean;
}

const isTest = ({ op }: Instruction): boolean => op.startsWith('test_');

function wordsOf(instruction: Instruction, sizeOf: (instruction: Instruction) => number): number {
  switch (instruction.op) {
    case 'allocate':
      return Frame.Slots + instruction.size;
    case 'try_me_else':
      return Choice.Arguments;
    case 'unify_void':
      return instruction.count;
    case 'evaluate':
    case 'test_arithmetic':
    case 'get_constant':
    case 'put_constant':
    case 'get_ground':
    case 'put_ground':
      return sizeOf(instruction);
    default:
      return Number(/^unify_|_structure$|^put_variable/.test(instruction.op));
  }
}

/** Whether `get_choice` starts a condition that runs straight to its cut. */
function isSimpleCondition({ code, live, isIntrinsic }: ClauseFacts, at: number, inlineCalls: number): boolean {
  const opening = code[at];
  if (opening.op !== 'get_choice' || code[at + 1].op !== 'try_me_else') return false;
  for (let i = at + 2; ; i++) {
    const instruction = code[i];
    if (instruction.op === 'cut') return instruction.level === opening.to && !live[i + 1].includes(opening.to);
    if (instruction.op === 'call' && isIntrinsic(instruction) && inlineCalls++ < MAX_INLINE_CALLS) continue;
    const isPlain = /^(unify_|put_|get_(?!level|choice)|evaluate|wake)/.test(instruction.op);
    if (!isPlain && !(isTest(instruction) && branchTarget(instruction) === BACKTRACK)) return false;
  }
}

export function survey(facts: ClauseFacts, start: number, sizeOf: (instruction: Instruction) => number): Survey {
  const { code } = facts;
  const sources = new Map<Label, number[]>();
  const labels = new Map<Label, boolean>();
  const inline = new Set<number>();
  let [words, inlineCalls, returns, isReached] = [0, 0, false, true];
  for (let at = start; at < code.length && (isReached || sources.size > 0); at++) {
    const instruction = code[at];
    if (instruction.op === 'label' && sources.has(instruction.id)) {
      const from = sources.get(instruction.id) as number[];
      // Tests in a row change nothing that their common target depends on.
      const isOneRun = code.slice(from[0], from[from.length - 1] + 1).every(isTest);
      labels.set(instruction.id, isReached || (from.length > 1 && !isOneRun));
      sources.delete(instruction.id);
      isReached = true;
    }
    if (!isReached) continue;
    words += wordsOf(instruction, sizeOf);
    if (isSimpleCondition(facts, at, inlineCalls)) inline.add(at);
    const target = instruction.op === 'try_me_else' && !inline.has(at - 1) ? BACKTRACK : branchTarget(instruction);
    if (target !== BACKTRACK) sources.set(target, [...(sources.get(target) ?? []), at]);
    if (facts.isIntrinsic(instruction) && inlineCalls++ < MAX_INLINE_CALLS) {
      inline.add(at);
      words += INTRINSIC_WORDS + Size.Box;
    }
    returns ||= instruction.op === 'proceed' || (instruction.op === 'execute' && inline.has(at));
    isReached = !declarationOf(instruction.op).ends && (instruction.op !== 'call' || inline.has(at));
  }
  return { labels, inline, words, allocatesAndReturns: returns && words > 0 };
}
