// Immutable sets of small natural numbers. A set is a binary trie of words: word 0 is at the root, and the other words
// alternate between the two subtrees. A change copies one path and a merge skips shared subtrees, so a clause
// with thousands of slots and thousands of branches does not cost their product.

/** The empty set is `undefined`. */
export type BitSet = { readonly bits: number; readonly even: BitSet; readonly odd: BitSet } | undefined;

/** Few enough for a word to be a small integer in every engine. */
const WORD_BITS = 16;

export function has(set: BitSet, member: number): boolean {
  for (let word = Math.floor(member / WORD_BITS); set && word > 0; word = (word - 1) >> 1) {
    set = word & 1 ? set.odd : set.even;
  }
  return set !== undefined && (set.bits & (1 << (member % WORD_BITS))) !== 0;
}

export function withMember(set: BitSet, member: number, present: boolean): BitSet {
  return has(set, member) === present ? set : flip(set, Math.floor(member / WORD_BITS), 1 << (member % WORD_BITS));
}

function flip(set: BitSet, word: number, mask: number): BitSet {
  const bits = set?.bits ?? 0;
  if (word === 0) return { bits: bits ^ mask, even: set?.even, odd: set?.odd };
  const below = (word - 1) >> 1;
  if (word & 1) return { bits, even: set?.even, odd: flip(set?.odd, below, mask) };
  return { bits, even: flip(set?.even, below, mask), odd: set?.odd };
}

export const intersection = (a: BitSet, b: BitSet): BitSet => merge(a, b, false);
export const union = (a: BitSet, b: BitSet): BitSet => merge(a, b, true);

function merge(a: BitSet, b: BitSet, eitherSuffices: boolean): BitSet {
  if (a === b) return a;
  if (!a || !b) return eitherSuffices ? (a ?? b) : undefined;
  const bits = eitherSuffices ? a.bits | b.bits : a.bits & b.bits;
  const even = merge(a.even, b.even, eitherSuffices);
  const odd = merge(a.odd, b.odd, eitherSuffices);
  // Keeping a node that did not change keeps it shared for the next merge.
  if (bits === a.bits && even === a.even && odd === a.odd) return a;
  if (bits === b.bits && even === b.even && odd === b.odd) return b;
  return { bits, even, odd };
}
