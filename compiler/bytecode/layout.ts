// What the writer and the reader agree on about the body of a file. docs/file-format.md has the grammar.
import type { Item } from './program.js';

/** The only flag: the program was compiled under `--iso`. */
export const ISO_FLAG = 1;

/** A file gives the kind of an item as its position here. */
export const ITEM_KINDS: readonly Item['kind'][] = ['definition', 'directive', 'load'];
