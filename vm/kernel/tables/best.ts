// The answers of a table with moded arguments, of which a better one replaces the current one.
import { Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { ABSENT, Answer, Entry, Subgoal, Variants } from '../abi/variants.js';
import { noteCondition } from '../host.js';
import { addToField, field, setField } from '../memory/words.js';
import { entryAt, unifyEntry } from './answers.js';
import { currentDelaysInline } from './delays.js';
import { announce, currentTarget } from './evaluation.js';
import { addVariant, appendVariant, findVariant, holdsVariant, newVariantSet } from './sets.js';
import { takeVariant } from './variant.js';

/** The entry in the set of best answers for the part of a template that is not moded. */
function findBest(table: Ref, template: Cell): i32 {
  if (field(table, Subgoal.Best) === 0) setField(table, Subgoal.Best, newVariantSet(Variants.Size));
  takeVariant(template, field(table, Subgoal.ModedCount), false);
  return findVariant(field(table, Subgoal.Best));
}

/** Unifies the moded arguments of a template with those of the current answer for the rest of it, if there is one. */
export function unifyBest(template: Cell): boolean {
  const table = currentTarget();
  const key = findBest(table, template);
  return key !== ABSENT && unifyEntry(table, field(entryAt(field(table, Subgoal.Best), key), Entry.Value), template);
}

export function replaceBest(template: Cell): void {
  const table = currentTarget();
  let key = findBest(table, template);
  const best = field(table, Subgoal.Best);
  if (key === ABSENT) key = addVariant(best, ABSENT);
  const old = field(entryAt(best, key), Entry.Value);
  takeVariant(template, 0, false);
  if (old !== ABSENT && holdsVariant(table, old)) return;
  const entry = appendVariant(table, Answer.Current);
  setField(entryAt(best, key), Entry.Value, entry);
  if (old !== ABSENT) {
    if (field(entryAt(table, old), Entry.Value) !== Answer.Current) addToField(table, Subgoal.Conditional, -1);
    setField(entryAt(table, old), Entry.Value, Answer.Replaced);
  }
  announce(table);
  if (currentDelaysInline() !== Known.Nil) noteCondition(table, entry, template);
}
