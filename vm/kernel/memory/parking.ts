// Sets of stacks. Each independent computation has a stack, a trail and some buffers of its own, and all share the heap.
// The machine runs on one set. Each of the others is parked: a record holds its registers, in the same layout.
//
// The heap is frozen at each switch. So no backtracking frees what another set has built, and every later binding of
// an older variable is trailed.
import { Buffer, Parked, Reg, Span } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { add, field, get, set, setField } from './words.js';

let first: Ref = 0;
/** The record whose registers are in place for a visit, or zero. */
export let visited: Ref = 0;

function exchangeRange(record: Ref, from: i32, to: i32): void {
  for (let register = from; register < to; register++) {
    const value = get(register);
    set(register, field(record, register));
    setField(record, register, value);
  }
}

export function exchangeRegisters(record: Ref): void {
  exchangeRange(record, Reg.E, Reg.CP + 1);
  exchangeRange(record, Reg.Wake, Reg.StackEnd + 1);
  exchangeRange(record, Reg.Running, Reg.Stack + 1);
  exchangeRange(record, Reg.QueryLevel, Reg.HasOwnGlobals + 1);
  exchangeRange(record, Buffer.Trail, Buffer.Trail + Span.Size);
  exchangeRange(record, Buffer.Ball, Buffer.Cleanups + Span.Size);
}

/**
 * For `do ... while (visitNextSet())`, which runs for the present set, and then with the registers of each that was
 * parked when the heap reached above `floor`. Nothing may throw meanwhile.
 */
export function visitNextSet(floor: i32 = 0): boolean {
  if (visited !== 0) exchangeRegisters(visited);
  do visited = visited === 0 ? first : field(visited, Parked.Next);
  while (visited !== 0 && field(visited, Parked.Top) >> 3 <= floor);
  if (visited !== 0) exchangeRegisters(visited);
  return visited !== 0;
}

function wordsToScan(record: Ref): i32 {
  return Parked.Registers + ((field(record, Reg.StackEnd) - field(record, Reg.B)) >>> 2);
}

export function enlist(record: Ref): void {
  setField(record, Parked.Next, first);
  setField(record, Parked.Previous, 0);
  if (first !== 0) setField(first, Parked.Previous, record);
  first = record;
  add(Reg.ParkedWords, wordsToScan(record));
}

export function delist(record: Ref): void {
  const next = field(record, Parked.Next);
  const previous = field(record, Parked.Previous);
  if (next !== 0) setField(next, Parked.Previous, previous);
  if (previous !== 0) setField(previous, Parked.Next, next);
  else first = next;
  add(Reg.ParkedWords, -wordsToScan(record));
}
