// Lays out a new machine in a memory of zeroes, and puts it right after a JavaScript exception has passed through.
import { Area, Buffer, Label, Reg, Span } from './abi/layout.js';
import type { Address, Ref } from './abi/layout.js';
import { Head, Op, Slot, Stub } from './abi/opcodes.js';
import { Use } from './abi/tables.js';
import { Part } from './abi/texts.js';
import { openProcedures } from './control/procedures.js';
import { openReferences } from './database/references.js';
import { openBuffer, push, trim, truncate } from './memory/buffers.js';
import { openCollector } from './memory/collector.js';
import { openGlobals } from './memory/globals.js';
import { openTexts } from './memory/texts.js';
import { trimTrail } from './memory/trail.js';
import { addressOf, set, setField, WORD } from './memory/words.js';
import { openStacks } from './stack-sets.js';
import { sweepSetsIfDue } from './tables/retired.js';
import { forget, openRepeats, pairs, singles } from './terms/repeats.js';
import { restoreOccursCheck } from './terms/unify.js';
import { dropMarked, unmarkVariables } from './terms/walk.js';
import { dropDraft } from './text/drafts.js';
import { dropText } from './writing/text.js';

function stub(position: Ref, op: Op, info: i32 = 0): void {
  setField(position, Label.Info, info);
  setField(position, 0, op);
}

/** The caller gives it its stub. */
export function openHeader(header: Ref, arity: i32): void {
  memory.fill(addressOf(header), 0, WORD * Head.Size);
  setField(header, Head.Entry, header + WORD * Head.Stub);
  setField(header, Head.Enter, Op.Enter);
  setField(header, Head.Enter + 1, header);
  setField(header, Head.Check, Op.CheckCall);
  setField(header, Head.Check + 1, header);
  stub(header + WORD * Head.Redo, Op.Redo, arity);
  setField(header, Head.Redo + 2, header);
  setField(header, Head.Slot, Slot.Outside);
}

function writeStubs(): void {
  stub(Stub.Fail, Op.Fail);
  stub(Stub.Proceed, Op.Proceed);
  stub(Stub.CheckReturn, Op.CheckReturn);
  stub(Stub.Succeed, Op.Succeed);
  stub(Stub.Suspend, Op.Suspend);
  stub(Stub.Resume, Op.Resume, 1);
  stub(Stub.Exhausted, Op.Exhausted, 1);
  stub(Stub.Disarmed, Op.TrustMe);
  setField(Stub.FailOutside, 0, Op.Fail);
  setField(Stub.Uncaught, 0, Op.Uncaught);
  stub(Stub.Throw, Op.Throw);
  for (let position: Ref = Stub.Conjoin; position < Stub.Else; position += 16) stub(position, Op.SolveRest, 0b1111);
  stub(Stub.Else, Op.SolveElse, 3);
  for (let use: i32 = Use.Inspect; use <= Use.Refer; use++) {
    stub(Stub.NextClause + 16 * use, Op.NextClause, use === Use.Refer ? 3 : 2);
    setField(Stub.NextClause + 16 * use, 1, use);
  }
  stub(Stub.NextAnswer, Op.NextAnswer, 1);
  stub(Stub.NextPart, Op.NextPart, Part.Size);
  openHeader(Stub.Solve, 3);
  setField(Stub.Solve, Head.Stub, Op.Solve);
}

export function start(store: Address, memoryBytes: i32, stackBytes: i32): void {
  set(Reg.Store, store);
  set(Reg.StoreTop, Stub.End);
  set(Reg.StoreEnd, memoryBytes - store);
  set(Reg.H, Area.Heap << 3);
  set(Reg.PlainFloats, 1);
  writeStubs();
  for (let buffer: i32 = Buffer.Pairs; buffer < Buffer.End; buffer += Span.Size) {
    if (buffer < Buffer.Ball || buffer > Buffer.Cleanups) openBuffer(buffer);
  }
  for (let slot = 0; slot < Slot.FirstFree; slot++) push(Buffer.Slots, 0);
  openTexts();
  openRepeats();
  openGlobals();
  openProcedures();
  openReferences();
  openCollector();
  openStacks(stackBytes);
}

export function recover(): void {
  unmarkVariables();
  dropMarked();
  dropDraft();
  dropText();
  truncate(Buffer.Pairs, 0);
  truncate(Buffer.Pending, 0);
  truncate(Buffer.Exits, 0);
  forget(singles);
  forget(pairs);
  restoreOccursCheck();
}

/** Between built-ins: gives back what huge terms and abolished tables have needed. */
export function trimBuffers(): void {
  truncate(Buffer.Image, 0);
  truncate(Buffer.Sorted, 0);
  for (let buffer: i32 = Buffer.Pairs; buffer < Buffer.End; buffer += Span.Size) trim(buffer);
  trimTrail();
  sweepSetsIfDue(0);
}
