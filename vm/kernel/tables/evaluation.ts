// SLG resolution with local scheduling.
//
// The first call of a variant is its generator: it pushes a choice point and runs the clauses, whose answers go into
// the table, and then fail. A call that finds its table incomplete is a consumer: the host copies its environments, down
// to the nearest generator, off the stack, and it fails too. Incomplete tables form a stack, which the leaders divide
// into strongly connected components, as in Gabow's algorithm: a consumer merges all components from its table's up.
//
// When backtracking reaches a generator that still leads a component, it feeds each consumer the answers that this has
// not seen until none is left, marks the component complete, and only then returns its own answers. Any other
// generator becomes a consumer of its own table. So no cut can reach the choice point of a generator, and only an
// exception or the end of a query can leave tables unfinished: those are removed.
import { Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { ABSENT, Answer, Consumer, Entry, Role, Subgoal, Tabled, Variants } from '../abi/variants.js';
import { cutTo } from '../control/constructs.js';
import { outcome } from '../control/errors.js';
import { enter } from '../control/procedures.js';
import { addTabledAnswer, callTabled, captureConsumer, discardTable } from '../host.js';
import { startOf, usedBytes } from '../memory/buffers.js';
import { argument } from '../memory/heap.js';
import { currentLevel, popChoice, restoreArguments } from '../memory/stack.js';
import { allocateBlock, free } from '../memory/store.js';
import { addressOf, copyWords, field, set, setField, word, WORD } from '../memory/words.js';
import { currentAnswer, entryAfter, entryAt, pushReader, readAnswers, Reader, readOn, unifyEntry } from './answers.js';
import { resume } from './resume.js';
import { sweepSetsIfDue } from './retired.js';
import { addVariant, appendVariant, dropVariantIndex, findVariant } from './sets.js';
import { freeVariantSet, holdsVariant, newVariantSet } from './sets.js';
import { callTemplate, findSubgoal, newSubgoal, removeSubgoal, runningTabled } from './subgoals.js';
import { setProducerArguments } from './subgoals.js';
import { takeVariant } from './variant.js';

// The tops of three stacks of tables.
let incomplete: Ref = 0;
let leader: Ref = 0;
let generator: Ref = 0;
/** Consumers that may have answers to see. Taking them in rounds keeps shortest paths polynomial. */
let work: Ref = 0;

/** The table that the running code finds answers for, or zero. */
export function currentTarget(): Ref {
  if (generator === 0) return 0;
  return field(generator, Subgoal.Fed) === 0 ? generator : field(field(generator, Subgoal.Fed), Consumer.Target);
}

function ownerOf(table: Ref): Ref {
  return field(field(table, Subgoal.Predicate), Tabled.Owner);
}

/** Moves the consumers before `end` to the front of another list, in reverse order, and returns that. */
function reversedOnto(consumer: Ref, end: Ref, list: Ref): Ref {
  while (consumer !== end) {
    const next = field(consumer, Consumer.Link);
    setField(consumer, Consumer.Link, list);
    list = consumer;
    consumer = next;
  }
  return list;
}

/** The running built-in is the tabled predicate. */
export function callSubgoal(): Ref {
  const predicate = runningTabled();
  if (field(predicate, Tabled.HostCalls) !== 0) return callTabled(predicate);
  const table = findSubgoal(predicate);
  return table === 0 ? generate(predicate) : consume(table, callTemplate);
}

/** For the call that `findSubgoal` has just missed. */
export function generate(predicate: Ref): Ref {
  const table = newSubgoal(predicate);
  pushReader(table, 0, callTemplate, ownerOf(table), Role.Generator);
  setField(table, Subgoal.Depth, incomplete === 0 ? 1 : field(incomplete, Subgoal.Depth) + 1);
  setField(table, Subgoal.Below, incomplete);
  setField(table, Subgoal.OlderLeader, leader);
  setField(table, Subgoal.OuterGenerator, generator);
  setField(table, Subgoal.OlderWork, work);
  setField(table, Subgoal.Level, currentLevel());
  incomplete = leader = generator = table;
  setProducerArguments(table);
  return enter(field(predicate, Tabled.Producer));
}

export function consume(table: Ref, template: Cell): Ref {
  if (field(table, Subgoal.IsFinal) !== 0) return outcome(readAnswers(table, template, ownerOf(table)));
  captureConsumer(table, template, field(generator, Subgoal.Level));
  const words = usedBytes(Buffer.Image) >>> 2;
  const consumer = allocateBlock(WORD * (Consumer.Image + words), false);
  setField(consumer, Consumer.Source, table);
  setField(consumer, Consumer.Target, currentTarget());
  setField(consumer, Consumer.Unseen, 0);
  setField(consumer, Consumer.Link, work);
  setField(consumer, Consumer.Sibling, field(table, Subgoal.Consumers));
  setField(consumer, Consumer.Words, words);
  copyWords(addressOf(consumer) + WORD * Consumer.Image, startOf(Buffer.Image), words);
  setField(table, Subgoal.Consumers, consumer);
  work = consumer;
  dropLeadersAbove(field(table, Subgoal.Depth));
  return Stub.Fail;
}

function dropLeadersAbove(depth: i32): void {
  while (leader !== 0 && field(leader, Subgoal.Depth) > depth) leader = field(leader, Subgoal.OlderLeader);
}

function announce(table: Ref): void {
  work = reversedOnto(field(table, Subgoal.Idle), 0, work);
  setField(table, Subgoal.Idle, 0);
}

export function addAnswer(template: Cell): void {
  const table = currentTarget();
  if (field(field(table, Subgoal.Predicate), Tabled.HostAnswers) !== 0) addTabledAnswer(table, template);
  else insertAnswer(table, template);
  // A ground call has nothing more to find.
  if (template === Known.Nil) finishEarly(table);
}

export function insertAnswer(table: Ref, answer: Cell): void {
  takeVariant(answer, 0, false);
  if (findVariant(table) !== ABSENT) return;
  addVariant(table, Answer.Current);
  announce(table);
}

export function finishEarly(table: Ref): void {
  setField(table, Subgoal.IsFinal, 1);
  cutTo(field(generator, Subgoal.Level));
}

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
  if (old !== ABSENT) setField(entryAt(table, old), Entry.Value, Answer.Replaced);
  announce(table);
}

function hasUnseen(consumer: Ref): boolean {
  return field(consumer, Consumer.Unseen) < field(field(consumer, Consumer.Source), Variants.End);
}

/** After backtracking to a choice point on a table. */
export function nextAnswer(): Ref {
  const reader = restoreArguments(1);
  const table = word(reader, Reader.Table);
  set(Reg.Running, word(reader, Reader.Owner));
  if (word(reader, Reader.Role) === Role.Reader) return readOn(reader);
  if (word(reader, Reader.Role) === Role.Generator) return advance(table);
  const consumer = word(reader, Reader.Next);
  if (!hasUnseen(consumer)) {
    popChoice();
    return Stub.Fail;
  }
  const entry = currentAnswer(table, field(consumer, Consumer.Unseen));
  setField(consumer, Consumer.Unseen, entryAfter(table, entry));
  return outcome(unifyEntry(table, entry, argument(0)));
}

function advance(table: Ref): Ref {
  const template = argument(0);
  let consumer = field(table, Subgoal.Fed);
  if (leader === table) {
    if ((consumer = nextConsumer(table, consumer)) !== 0) {
      setField(table, Subgoal.Fed, consumer);
      resume(consumer, ownerOf(table));
      return Stub.Fail;
    }
    closeFrom(table, false);
  } else {
    if (consumer !== 0) {
      setField(consumer, Consumer.Link, work);
      work = consumer;
    }
    work = reversedOnto(reversedOnto(field(table, Subgoal.Round), 0, 0), 0, work);
  }
  // A doomed table has been retired by now, and lasts until the next sweep.
  generator = field(table, Subgoal.OuterGenerator);
  popChoice();
  return consume(table, template);
}

function nextConsumer(table: Ref, consumer: Ref): Ref {
  while (true) {
    if (consumer !== 0 && field(field(consumer, Consumer.Target), Subgoal.IsFinal) === 0) {
      if (hasUnseen(consumer)) return consumer;
      const source = field(consumer, Consumer.Source);
      setField(consumer, Consumer.Link, field(source, Subgoal.Idle));
      setField(source, Subgoal.Idle, consumer);
    }
    if ((consumer = field(table, Subgoal.Round)) === 0) {
      if ((consumer = reversedOnto(work, field(table, Subgoal.OlderWork), 0)) === 0) return 0;
      work = field(table, Subgoal.OlderWork);
    }
    setField(table, Subgoal.Round, field(consumer, Consumer.Link));
  }
}

/** An exception, or the end of a query, has removed choice points. */
export function abandonUnwoundTables(): void {
  let oldest: Ref = 0;
  while (generator !== 0 && field(generator, Subgoal.Level) > currentLevel()) {
    oldest = generator;
    generator = field(generator, Subgoal.OuterGenerator);
  }
  if (oldest === 0) return;
  // Only newer tables can have consumed these, and all newer work is theirs.
  work = field(oldest, Subgoal.OlderWork);
  closeFrom(oldest, true);
  sweepSetsIfDue(0);
}

/** Takes a table and all newer ones off the stack, and frees what only evaluation needs. */
function closeFrom(oldest: Ref, abandons: boolean): void {
  dropLeadersAbove(field(oldest, Subgoal.Depth) - 1);
  for (let table: Ref = 0; table !== oldest;) {
    table = incomplete;
    incomplete = field(table, Subgoal.Below);
    setField(table, Subgoal.Depth, 0);
    setField(table, Subgoal.IsFinal, 1);
    dropVariantIndex(table);
    if (field(table, Subgoal.Best) !== 0) freeVariantSet(field(table, Subgoal.Best));
    for (let consumer = field(table, Subgoal.Consumers); consumer !== 0;) {
      const next = field(consumer, Consumer.Sibling);
      free(consumer);
      consumer = next;
    }
    if (!abandons && field(table, Subgoal.IsDoomed) === 0) continue;
    if (field(table, Subgoal.IsNoted) !== 0) discardTable(table);
    else removeSubgoal(table);
  }
}
