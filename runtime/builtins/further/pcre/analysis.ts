// What can be known of a pattern before it runs. Each answer errs on the side that only costs time.
import { refuse } from './scanner.js';
import { TABLE_SIZE } from './sets.js';
import type { CharacterSet } from './sets.js';
import { Greed, Op, UNBOUNDED } from './tree.js';
import type { Node, Pattern, Target } from './tree.js';

/** A bit for each character of Latin-1, and a last word that is not zero if any other is possible. */
export type Bits = Int32Array;
export const BITS_WORDS = TABLE_SIZE / 32 + 1;
const MAX_LOOKBEHIND_STEPS = 1 << 12;

export interface Start {
  readonly bits: Bits;
  /** It may match no character, so that `bits` rule nothing out. */
  readonly mayBeEmpty: boolean;
}

const NOTHING: Start = { bits: new Int32Array(BITS_WORDS), mayBeEmpty: true };
export const ANYTHING: Start = { bits: new Int32Array(BITS_WORDS).fill(-1), mayBeEmpty: true };
const starts = new WeakMap<Node | CharacterSet, Start>();

const either = (a: Start, b: Start): Start => ({
  bits: a.bits.map((word, i) => word | b.bits[i]),
  mayBeEmpty: a.mayBeEmpty || b.mayBeEmpty,
});

export const followedBy = (a: Start, b: Start): Start =>
  a.mayBeEmpty ? { ...either(a, b), mayBeEmpty: b.mayBeEmpty } : a;

export const areApart = (a: Start, b: Start): boolean =>
  !b.mayBeEmpty && a.bits.every((word, i) => (word & b.bits[i]) === 0);

function newStart(node: Node): Start {
  const bits = new Int32Array(BITS_WORDS);
  switch (node.kind) {
    case 'character':
      bits[Math.min(node.code >> 5, BITS_WORDS - 1)] = node.code < TABLE_SIZE ? 1 << node.code : -1;
      return { bits, mayBeEmpty: false };
    case 'set':
      node.set.table.forEach((has, code) => (bits[code >> 5] |= has << code));
      bits[BITS_WORDS - 1] = -1;
      return { bits, mayBeEmpty: false };
    case 'sequence':
      return node.items.reduce((start, item) => (start.mayBeEmpty ? followedBy(start, startOf(item)) : start), NOTHING);
    case 'choice':
      return node.items.map(startOf).reduce(either);
    case 'group':
    case 'atomic':
      return startOf(node.body);
    case 'repeat':
      return node.least === 0 ? either(startOf(node.body), NOTHING) : startOf(node.body);
    case 'look':
    case 'boundary':
      return NOTHING;
    case 'simple':
      return node.op >= Op.Grapheme ? ANYTHING : NOTHING;
    default:
      return ANYTHING;
  }
}

/** The characters with which a match of it can start. */
export function startOf(node: Node): Start {
  const key = node.kind === 'set' ? node.set : node;
  let start = starts.get(key);
  if (start === undefined) starts.set(key, (start = newStart(node)));
  return start;
}

/** What every match begins with, through groups. */
export function headOf(node: Node): Node {
  if (node.kind === 'group') return headOf(node.body);
  return node.kind === 'sequence' && node.items.length > 0 ? headOf(node.items[0]) : node;
}

/** If a match that starts with a run of these fails, so does any that starts further on in the run. */
export function leadingRun({ root, isIrregular }: Pattern): CharacterSet | undefined {
  const head = headOf(root);
  if (isIrregular || head.kind !== 'repeat' || head.most !== UNBOUNDED || head.greed === Greed.Lazy) return undefined;
  return head.body.kind === 'set' ? head.body.set : undefined;
}

/** The text that every match starts with. */
export function prefixOf(root: Node): string {
  let prefix = '';
  for (const item of root.kind === 'sequence' ? root.items : []) {
    if (item.kind !== 'character') break;
    prefix += String.fromCodePoint(item.code);
  }
  return prefix;
}

/** A character that every match has, late in it. Empty if none is known. */
export function requiredIn(node: Node): string {
  if (node.kind === 'character') return String.fromCodePoint(node.code);
  if (node.kind === 'sequence') return node.items.reduceRight((found, item) => found || requiredIn(item), '');
  const isNeeded = node.kind === 'group' || node.kind === 'atomic' || (node.kind === 'repeat' && node.least > 0);
  return isNeeded ? requiredIn(node.body) : '';
}

export function groupsNamed({ groups, names }: Pattern, target: Target): readonly number[] {
  const found = typeof target === 'string' ? names.get(target) : target < groups.length ? [target] : undefined;
  return found ?? refuse('reference to non-existent subpattern');
}

/** In characters, for a branch of a lookbehind. */
export function fixedLength(pattern: Pattern, branch: Node): number {
  let references = 0;
  let depth = 0;
  const same = (lengths: number[]): number => (lengths.every((length) => length === lengths[0]) ? lengths[0] : NaN);
  const lengthOf = (node: Node): number => {
    if (++depth > MAX_LOOKBEHIND_STEPS / 4 || references > MAX_LOOKBEHIND_STEPS) refuse(NOT_FIXED);
    const length = ownLength(node);
    depth--;
    return length;
  };
  const ownLength = (node: Node): number => {
    switch (node.kind) {
      case 'character':
      case 'set':
        return 1;
      case 'sequence':
        return node.items.reduce((sum, item) => sum + lengthOf(item), 0);
      case 'choice':
        return same(node.items.map(lengthOf));
      case 'condition':
        return same([lengthOf(node.yes), lengthOf(node.no)]);
      case 'group':
      case 'atomic':
        return lengthOf(node.body);
      case 'repeat':
        return node.least === node.most ? node.least * lengthOf(node.body) : NaN;
      case 'reference':
      case 'call':
        references++;
        return same(groupsNamed(pattern, node.target).map((index) => lengthOf(pattern.groups[index])));
      default:
        return node.kind === 'simple' && node.op === Op.Grapheme ? NaN : 0;
    }
  };
  const length = lengthOf(branch);
  return Number.isNaN(length)
    ? refuse(NOT_FIXED)
    : length > 0xffff
      ? refuse('lookbehind assertion is too long')
      : length;
}

const NOT_FIXED = 'lookbehind assertion is not fixed length';
