// All that the kernel asks of the host. vm/run/kernel-host.ts answers.
//
// A function that says "may leave" can end in a JavaScript exception, which passes through the kernel. The host then
// calls `recover`. One that says "may move" can move the store, as allocating on the heap can.
import type { Cell } from './abi/cells.js';
import type { Ref } from './abi/layout.js';

/** Makes the memory reach that offset in the store. May leave. */
export declare function growMemory(storeBytes: u32): void;
/** Makes room for that many more words on the heap. May leave, and may move. */
export declare function growHeap(words: i32): void;
/** Leaves if that many more bytes would pass the memory limit. */
export declare function requireBytes(bytes: u32): void;
/** Leaves if the time is up. */
export declare function checkClock(): void;
/** Leaves. The part is a variable, or the compound term that is being built for one. */
export declare function refuseOccurrence(part: Cell, value: Cell): void;
/** Leaves. It takes a member of `Invariant`. */
export declare function reportBroken(invariant: i32): void;

/** These return the next position. They may leave, and may move. */
export declare function callBuiltin(id: i32): Ref;
export declare function redoBuiltin(id: i32): Ref;
/** Runs the handlers above a level, and cuts to it. May leave, and may move. */
export declare function cutWithCleanups(level: i32, isUnwinding: boolean): void;
/** A ball has found its catcher. May move. */
export declare function unwound(): void;
/** The header of a name in a module. May leave. */
export declare function findProcedure(module: Cell, functor: Cell): Ref;
/** Whether the running built-in must refuse what ISO refuses. */
export declare function isStrict(): boolean;
/** From now on bindings may wake goals. May move. */
export declare function expectAttributes(): void;
/** Translated code has returned or backtracked into the interpreter. May move. */
export declare function sampleCrossing(position: Ref): void;
/** The interpreter is at a `Pause`, with that S. The host may read the machine, and must move nothing. */
export declare function pause(position: Ref, S: i32): void;
/** Translated code keeps leaving by an exit, this time with that many records. May move. */
export declare function noteHotExit(id: i32, records: i32): void;
/** What a name is to the reader, as bits of `Fixity`. */
export declare function operatorsOf(name: Cell): i32;

// Arithmetic on huge integers, and its rare functions. After an error these have thrown a ball, and return 0.
export declare function evaluate(expression: Cell): Cell;
export declare function apply(functor: Cell, a: Cell, b: Cell, c: Cell): Cell;
export declare function isEvaluable(functor: Cell): boolean;
// JavaScript's own functions, which V8 calls without leaving WebAssembly.
export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function tan(x: f64): f64;
export declare function asin(x: f64): f64;
export declare function acos(x: f64): f64;
export declare function atan(x: f64): f64;
export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;
export declare function log2(x: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
export declare function realPower(base: f64, exponent: f64): f64;
/** At least 0 and less than 1. */
export declare function random(): f64;
/** Takes two numbers, and returns a member of `Order`. */
export declare function compareNumbers(a: Cell, b: Cell): i32;
export declare function equalBigs(handle: Cell, other: Cell): boolean;
export declare function hashOfBig(handle: Cell): i32;
export declare function markBig(handle: Cell): void;
/** The string that writes a number. */
export declare function numberText(number: Cell): Cell;
/** The number that an atom or a string spells, or zero. May leave, and may move. */
export declare function parseNumber(symbol: Cell, iso: boolean): Cell;
export declare function codeInCase(code: i32, isUpper: boolean): i32;

// Tabling. These may leave, and may move.
/** Goes on with `takeVariant` for terms that are large, cyclic or attributed. */
export declare function largeVariant(list: Cell, skipped: i32, listsVariables: boolean): Cell;
/** For a predicate whose calls, or whose answers, are left to the host. The first returns the next position. */
export declare function callTabled(predicate: Ref, isNegated: boolean): Ref;
export declare function addTabledAnswer(table: Ref, template: Cell): void;
/** The answer was found under delays, or has been so before. */
export declare function noteCondition(table: Ref, entry: i32, answer: Cell): void;
/** The number of the literal that says that the table has no answer. */
export declare function negationOf(table: Ref): i32;
/** A component has all its answers, and one of its tables is noted. */
export declare function completeTables(newest: Ref, oldest: Ref): void;
/** A clause of a tracked predicate has been asserted. */
export declare function extendTables(): void;
/** Removes a table that is noted. It neither leaves nor moves. */
export declare function discardTable(table: Ref): void;
/** Leaves in the buffer Image a copy of the template, and of the continuation down to a level. */
export declare function captureConsumer(table: Ref, template: Cell, level: i32): void;
/** Pushes a continuation that is not plain, whose image is on the heap at an address, and then a feeder. */
export declare function restoreConsumer(consumer: Ref, roots: i32): void;

// Writing. All of these may leave.
/** Bits of `Style`. If that is plain, the host has brought the writer's operators up to date. */
export declare function writingStyle(): i32;
/** Sends what is held back, and makes the stream of an argument, or of zero, the one that the next two mean. */
export declare function selectOutput(stream: Cell): void;
/** Sends what is held back, and then the text. */
export declare function sendOutput(): void;
export declare function outputColumn(): i32;
/** A string or a `NoText`, for a letter or a `Complaint`. A missing count is -1, and a missing argument 0. May move. */
export declare function directiveText(letter: i32, count: f64, value: Cell, options: Cell, column: i32): Cell;

// Stored clauses. The first three may move, and return -1 after they have thrown a ball.
/** The table that a change to a predicate goes to. Without `makes`, 0 if there is none. */
export declare function tableToChange(header: Ref, makes: boolean): Ref;
export declare function tableToInspect(header: Ref): Ref;
/** The body of a clause that one module gives to another. */
export declare function qualifyBody(body: Cell, module: Cell): Cell;
/** Goes on with `clause/3` where the reference is known. */
export declare function followReference(): Ref;
export declare function noteChange(table: Ref, clause: Ref): void;
/** It is being searched for the arguments at an address. May leave, and may move if they are the X registers. */
export declare function noteSearch(table: Ref, args: i32): void;
/** It is called often without a change. Returns a position to go on at instead, or 0. May move. */
export declare function noteHotTable(table: Ref): Ref;
/** A block of that many words, which becomes the code of the clause. May leave, and may move. */
export declare function allocateRuleCode(table: Ref, clause: Ref, words: i32): Ref;
