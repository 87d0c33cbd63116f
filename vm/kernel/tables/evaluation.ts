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
//
// A negation of an incomplete table waits too. Only when its component has no other work, and if the table still has no
// true answer, it goes on as a delay: see delays.ts. The host decides the conditional answers when the component is done.
import { isSmallInteger, Known } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Buffer, Reg } from '../abi/layout.js';
import type { Address, Ref } from '../abi/layout.js';
import { Stub } from '../abi/opcodes.js';
import { ABSENT, Answer, Consumer, Entry, Purpose, Role, Subgoal, Tabled, Variants } from '../abi/variants.js';
import { cutTo } from '../control/constructs.js';
import { outcome } from '../control/errors.js';
import { enter } from '../control/procedures.js';
import { addTabledAnswer, captureConsumer, completeTables, discardTable, negationOf, noteCondition } from '../host.js';
import { startOf, usedBytes } from '../memory/buffers.js';
import { argument } from '../memory/heap.js';
import { currentLevel, popChoice, restoreArguments } from '../memory/stack.js';
import { allocateBlock, free } from '../memory/store.js';
import { addressOf, copyWords, exchangeWord, field, get, set, setField, word, WORD } from '../memory/words.js';
import { currentAnswer, entryAfter, entryAt, pushReader, readAnswers, readEntry, Reader, readOn } from './answers.js';
import { currentDelaysInline, delay, setDelays } from './delays.js';
import { resume } from './resume.js';
import { sweepSetsIfDue } from './retired.js';
import { addVariant, dropVariantIndex, findVariant, freeVariantSet } from './sets.js';
import { newSubgoal, outrunsRivals, removeSubgoal, setProducerArguments } from './subgoals.js';
import { takeVariant } from './variant.js';

// The tops of three stacks of tables.
let incomplete: Ref = 0;
let leader: Ref = 0;
let generator: Ref = 0;
/** Consumers that may have answers to see. Taking them in rounds keeps shortest paths polynomial. */
let work: Ref = 0;
let negations: Ref = 0;

/** A `Consumer.Unseen` that no table reaches. */
const ALL_SEEN: i32 = 0x7fffffff;

/** Each set of stacks has an evaluation of its own. */
export function exchangeEvaluation(parked: Address): void {
  incomplete = exchangeWord(parked, 0, incomplete);
  leader = exchangeWord(parked, 1, leader);
  generator = exchangeWord(parked, 2, generator);
  work = exchangeWord(parked, 3, work);
  negations = exchangeWord(parked, 4, negations);
}

/** The table that the running code finds answers for, or zero. */
export function currentTarget(): Ref {
  if (generator === 0) return 0;
  return field(generator, Subgoal.Fed) === 0 ? generator : field(field(generator, Subgoal.Fed), Consumer.Target);
}

export function generatorLevel(): i32 {
  return field(generator, Subgoal.Level);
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

/** For the call that `findSubgoal` has just missed. */
export function generate(predicate: Ref, template: Cell): Ref {
  const table = newSubgoal(predicate);
  pushReader(table, 0, template, ownerOf(table), Role.Generator);
  setField(table, Subgoal.Depth, incomplete === 0 ? 1 : field(incomplete, Subgoal.Depth) + 1);
  setField(table, Subgoal.Below, incomplete);
  setField(table, Subgoal.OlderLeader, leader);
  setField(table, Subgoal.OuterGenerator, generator);
  setField(table, Subgoal.OlderWork, work);
  setField(table, Subgoal.OlderNegations, negations);
  setField(table, Subgoal.Level, currentLevel());
  incomplete = leader = generator = table;
  setDelays(Known.Nil);
  setProducerArguments(table);
  return enter(field(predicate, Tabled.Producer));
}

/** From the image that the host has left in the buffer Image. It is in no list yet. */
export function newConsumer(source: Ref): Ref {
  const words = usedBytes(Buffer.Image) >>> 2;
  const consumer = allocateBlock(WORD * (Consumer.Image + words), false);
  setField(consumer, Consumer.Source, source);
  setField(consumer, Consumer.Target, currentTarget());
  setField(consumer, Consumer.Unseen, 0);
  setField(consumer, Consumer.Words, words);
  copyWords(addressOf(consumer) + WORD * Consumer.Image, startOf(Buffer.Image), words);
  return consumer;
}

/** Makes the running code wait for an incomplete table, at the front of a list of consumers. */
function suspend(table: Ref, template: Cell, list: Ref): Ref {
  captureConsumer(table, template, generatorLevel());
  const consumer = newConsumer(table);
  setField(consumer, Consumer.Link, list);
  setField(consumer, Consumer.Sibling, field(table, Subgoal.Consumers));
  setField(table, Subgoal.Consumers, consumer);
  dropLeadersAbove(field(table, Subgoal.Depth));
  return consumer;
}

/** The template may be a `Purpose`. */
export function consume(table: Ref, template: Cell): Ref {
  if (isSmallInteger(template)) return template === Purpose.Negation ? negate(table) : Stub.Fail;
  if (field(table, Subgoal.IsFinal) !== 0) return outcome(readAnswers(table, template, ownerOf(table)));
  work = suspend(table, template, work);
  return Stub.Fail;
}

function hasTrueAnswer(table: Ref): boolean {
  if (field(table, Subgoal.Conditional) === 0) return field(table, Variants.End) !== 0;
  return field(table, Subgoal.ModedCount) === 0 && field(table, Variants.Count) > field(table, Subgoal.Conditional);
}

function negate(table: Ref): Ref {
  if (hasTrueAnswer(table)) return Stub.Fail;
  const isFinal = field(table, Subgoal.IsFinal) !== 0;
  if (isFinal && field(table, Variants.End) === 0) return Stub.Proceed;
  delay(negationOf(table), Known.Nil);
  if (isFinal) return Stub.Proceed;
  negations = suspend(table, Known.Nil, negations);
  setField(negations, Consumer.Unseen, ABSENT);
  return Stub.Fail;
}

/** Lets a consumer that the host has kept see more answers of its source, when its own table is complete already. */
export function extendTable(consumer: Ref): void {
  const table = field(consumer, Consumer.Target);
  pushReader(table, 0, Known.Nil, ownerOf(table), Role.Extender);
  setField(table, Subgoal.OuterGenerator, generator);
  setField(table, Subgoal.Level, currentLevel());
  setField(table, Subgoal.Query, get(Reg.QueryId));
  setField(table, Subgoal.Fed, 0);
  setField(table, Subgoal.Idle, 0);
  generator = table;
  resume(consumer, ownerOf(table));
}

function dropLeadersAbove(depth: i32): void {
  while (leader !== 0 && field(leader, Subgoal.Depth) > depth) leader = field(leader, Subgoal.OlderLeader);
}

export function announce(table: Ref): void {
  work = reversedOnto(field(table, Subgoal.Idle), 0, work);
  setField(table, Subgoal.Idle, 0);
}

export function addAnswer(template: Cell): void {
  const table = currentTarget();
  if (field(field(table, Subgoal.Predicate), Tabled.HostAnswers) !== 0) addTabledAnswer(table, template);
  else insertAnswer(table, template);
  // A ground call has nothing more to find.
  if (template === Known.Nil && currentDelaysInline() === Known.Nil) finishEarly(table);
}

export function insertAnswer(table: Ref, answer: Cell): void {
  takeVariant(answer, 0, false);
  let entry = findVariant(table);
  if (entry === ABSENT) {
    entry = addVariant(table, Answer.Current);
    announce(table);
    if (currentDelaysInline() === Known.Nil) return;
  } else if (field(entryAt(table, entry), Entry.Value) === Answer.Current) return;
  noteCondition(table, entry, answer);
}

export function finishEarly(table: Ref): void {
  setField(table, Subgoal.IsFinal, 1);
  cutTo(generatorLevel());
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
  const isExtender = word(reader, Reader.Role) === Role.Extender;
  if (isExtender || !hasUnseen(consumer)) {
    if (isExtender) generator = field(table, Subgoal.OuterGenerator);
    popChoice();
    return Stub.Fail;
  }
  if (field(consumer, Consumer.Unseen) === ABSENT) {
    setField(consumer, Consumer.Unseen, ALL_SEEN);
    return Stub.Proceed;
  }
  const entry = currentAnswer(table, field(consumer, Consumer.Unseen));
  setField(consumer, Consumer.Unseen, entryAfter(table, entry));
  return outcome(readEntry(table, entry, argument(0)));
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
    if (isAnyNoted(table)) completeTables(incomplete, table);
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
      if ((consumer = reversedOnto(work, field(table, Subgoal.OlderWork), 0)) === 0) return nextNegation(table);
      work = field(table, Subgoal.OlderWork);
    }
    setField(table, Subgoal.Round, field(consumer, Consumer.Link));
  }
}

function nextNegation(table: Ref): Ref {
  while (negations !== field(table, Subgoal.OlderNegations)) {
    const consumer = negations;
    negations = field(consumer, Consumer.Link);
    const isWanted = field(field(consumer, Consumer.Target), Subgoal.IsFinal) === 0;
    if (isWanted && !hasTrueAnswer(field(consumer, Consumer.Source))) return consumer;
  }
  return 0;
}

/** Of a table and all newer ones. */
function isAnyNoted(oldest: Ref): boolean {
  let table = incomplete;
  while (table !== oldest && field(table, Subgoal.IsNoted) === 0) table = field(table, Subgoal.Below);
  return field(table, Subgoal.IsNoted) !== 0;
}

/** An exception, or the end of a query, has removed choice points. */
export function abandonUnwoundTables(): void {
  let oldest: Ref = 0;
  while (generator !== 0 && field(generator, Subgoal.Level) > currentLevel()) {
    // One that is being extended is complete.
    if (field(generator, Subgoal.Depth) !== 0) oldest = generator;
    generator = field(generator, Subgoal.OuterGenerator);
  }
  if (oldest === 0) return;
  // Only newer tables can have consumed these, and all newer work is theirs.
  work = field(oldest, Subgoal.OlderWork);
  negations = field(oldest, Subgoal.OlderNegations);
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
    if (!abandons && field(table, Subgoal.IsDoomed) === 0 && outrunsRivals(table)) continue;
    if (field(table, Subgoal.IsNoted) !== 0) discardTable(table);
    else removeSubgoal(table);
  }
}
