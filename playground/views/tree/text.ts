// Terms can be of any size, and the page shows only so much of them.
import { shortened } from '../../page/bounded.js';

export const firstOf = (items: readonly string[], most: number): readonly string[] =>
  items.length > most ? [...items.slice(0, most - 1), '…'] : items;

export const unifierText = (unifier: readonly string[]): string => `{${shortened(unifier.join(', '), 4000)}}`;

const RULES = new Map([
  ['built_in', 'built-in'],
  ['left', 'left side of ;'],
  ['right', 'right side of ;'],
  ['then', 'the condition holds'],
  ['else', 'the condition fails'],
  ['negation', 'negation as failure'],
  ['subproof', 'a search of its own'],
  ['more', 'further branches'],
]);

export const ruleText = (rule: string): string => RULES.get(rule) ?? shortened(rule, 80);
