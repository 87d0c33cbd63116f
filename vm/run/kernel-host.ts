// The host's answers to the kernel. vm/kernel/host.ts says what each must do.
import { realPower } from '../arithmetic/functions-power.js';
import { compareNumbers, hasHugePart, isHuge } from '../arithmetic/numbers.js';
import { toLower, toUpper } from '../code/letter-case.js';
import { compound } from '../code/term.js';
import type { NumberTerm } from '../code/term.js';
import { Fault, held, resourceError } from '../errors.js';
import { isCompound, Size, Tag } from '../kernel/abi/cells.js';
import type { Cell } from '../kernel/abi/cells.js';
import { Hash, Order, Stub } from '../kernel/abi/opcodes.js';
import { Threshold } from '../kernel/abi/thresholds.js';
import { NoText } from '../kernel/abi/writing.js';
import type { Builtin, Outcome, Predicate } from '../link/predicate.js';
import type { KernelHost } from '../memory/kernel.js';
import { largeVariant } from '../terms/variants.js';
import { cutTo, raiseError } from './exceptions.js';
import { BrokenInvariant } from './machine.js';
import type { Machine } from './machine.js';
import { Abort, NotYet } from './thrown.js';

const HASH_MODULUS = BigInt(Hash.Modulus);
/** The kernel asks for this many bytes when a limit of its own is passed. */
const TOO_MANY = -1;

const { sin, cos, tan, asin, acos, atan, atan2, exp, log, log2 } = Math;

function positionAfter(machine: Machine, outcome: Outcome): number {
  if (typeof outcome === 'object') return raiseError(machine, outcome);
  return outcome === true ? Stub.Proceed : outcome === false ? Stub.Fail : outcome;
}

/** An error that a service has thrown is caught here, since it would cost more to pass through the kernel. */
function thrownPosition(machine: Machine, error: unknown): number {
  if (!(error instanceof Fault || error instanceof NotYet)) throw error;
  machine.kernel.recover();
  if (error instanceof NotYet)
    return machine.waitFor(error.awaited, machine.tailCall(machine.running as Predicate)) as number;
  return raiseError(machine, error);
}

function argumentsOf(machine: Machine, arity: number): Cell[] {
  const args: Cell[] = [];
  for (let i = 0; i < arity; i++) args.push(machine.argument(i));
  return args;
}

/** A box goes in the margin that the linker has kept for it, so that nothing moves. */
function resultCell(machine: Machine, value: NumberTerm): Cell {
  if (typeof value === 'number' && value >= -0x40000000 && value < 0x40000000) return (value << 1) | 1;
  const { H } = machine;
  machine.writeBox(machine.mem, H, value);
  machine.H = H + Size.Box;
  return (H << 4) | Tag.Box;
}

function apply(machine: Machine, functor: Cell, a: Cell, b: Cell, c: Cell): NumberTerm {
  const { evaluator } = machine;
  return evaluator.apply(functor, evaluator.evaluate(a), evaluator.evaluate(b), evaluator.evaluate(c));
}

/** What the functions on stored clauses return: see host.ts. */
function referenceOr(machine: Machine, result: number | Fault): number {
  return typeof result === 'number' ? result : (raiseError(machine, result), -1);
}

export function kernelHost(machine: Machine): KernelHost {
  return {
    growMemory: (storeBytes) => machine.growMemory(storeBytes >>> 0),
    growHeap: (words) => machine.growHeap(words >>> 0),
    requireBytes(bytes) {
      if (bytes === TOO_MANY) throw resourceError('memory');
      machine.requireBytes(bytes >>> 0);
    },
    checkClock: () => machine.evaluator.checkLimits(),
    refuseOccurrence(part, value) {
      const terms = isCompound(part) ? ['_', '_'] : [held(part), held(value)];
      throw new Fault(compound('occurs_check', ...terms));
    },
    reportBroken(invariant) {
      throw new BrokenInvariant(invariant);
    },

    callBuiltin(id) {
      try {
        machine.writing.catchUp();
        if (machine.schedule.timed) machine.schedule.beforeBuiltin();
        // Nested queries run within this call, so each frame here is one fewer that JavaScript's stack can hold.
        const { arity, implementation } = machine.predicates[id];
        const builtin = implementation as Builtin<Machine>;
        let outcome: Outcome;
        if (arity === 1) outcome = builtin(machine, machine.argument(0));
        else if (arity === 2) outcome = builtin(machine, machine.argument(0), machine.argument(1));
        else if (arity === 3) outcome = builtin(machine, machine.argument(0), machine.argument(1), machine.argument(2));
        else outcome = builtin(machine, ...argumentsOf(machine, arity));
        return positionAfter(machine, outcome);
      } catch (error) {
        return thrownPosition(machine, error);
      }
    },
    redoBuiltin() {
      try {
        machine.writing.catchUp();
        if (machine.schedule.timed) machine.schedule.beforeBuiltin();
        return positionAfter(machine, machine.currentRedo().retry(machine));
      } catch (error) {
        return thrownPosition(machine, error);
      }
    },
    cutWithCleanups: (level, isUnwinding) => cutTo(machine, level, Boolean(isUnwinding)),
    unwound() {
      machine.liveBytes = 0;
      machine.unwound();
    },
    findProcedure: (module, functor) => machine.findProcedure(module, functor).header,
    isStrict: () => machine.isStrict,
    expectAttributes: () => machine.hotTier?.becomeCareful(),
    noteHotExit: (id, records) => machine.hotTier?.noteHotExit(id, records),
    pause: (position, S) => machine.onPause?.(position, S),
    operatorsOf: (name) => machine.operatorsOf(name),
    sampleCrossing(position) {
      const owner = machine.code.blockAt(position)?.owner;
      if (owner !== undefined) machine.hotTier?.sample(owner, Threshold.CrossingsPerSample);
    },

    evaluate(expression) {
      try {
        return resultCell(machine, machine.evaluator.evaluate(expression));
      } catch (error) {
        return (thrownPosition(machine, error), 0);
      }
    },
    apply(functor, a, b, c) {
      try {
        return resultCell(machine, apply(machine, functor, a, b, c));
      } catch (error) {
        return (thrownPosition(machine, error), 0);
      }
    },
    isEvaluable: (functor) => machine.evaluator.isEvaluable(functor),
    ...{ sin, cos, tan, asin, acos, atan, atan2, exp, log, log2, realPower },
    random: () => machine.random(),
    compareNumbers(a, b) {
      const left = machine.numberOf(a);
      const right = machine.numberOf(b);
      if (hasHugePart(left) || hasHugePart(right)) machine.signal();
      const order = compareNumbers(left, right);
      return order === 0 ? Order.Equal : order < 0 ? Order.Less : order > 0 ? Order.Greater : Order.Unordered;
    },
    equalBigs(handle, other) {
      const value = machine.symbols.big(handle);
      if (isHuge(value)) machine.evaluator.checkLimits();
      return value === machine.symbols.big(other);
    },
    hashOfBig: (handle) => Number(machine.symbols.big(handle) % HASH_MODULUS),
    markBig: (handle) => machine.symbols.markBig(handle),
    numberText: (number) => machine.string(machine.numberText(number)),
    parseNumber(symbol, iso) {
      const value = machine.parseNumber(machine.text(symbol), Boolean(iso));
      return value === undefined ? 0 : machine.number(value);
    },
    codeInCase: (code, isUpper) => (isUpper ? toUpper(code) : toLower(code)),

    largeVariant: (list, skipped, listsVariables) => largeVariant(machine, list, skipped, Boolean(listsVariables)),
    callTabled: (predicate, isNegated) => positionAfter(machine, machine.tabler.call(predicate, Boolean(isNegated))),
    addTabledAnswer: (table, template) => machine.tabler.addAnswer(table, template),
    noteCondition: (table, entry, answer) => machine.tabler.noteCondition(table, entry, answer),
    negationOf: (table) => machine.tabler.negationOf(table),
    completeTables: (newest, oldest) => machine.tabler.complete(newest, oldest),
    extendTables: () => machine.tabler.extend(),
    discardTable: (table) => machine.tabler.discard(table),
    captureConsumer: (table, template, level) => machine.tabler.capture(table, template, level),
    restoreConsumer: (consumer, roots) => machine.tabler.restore(consumer, roots >>> 2),

    writingStyle: () => machine.printer.style(),
    selectOutput: (stream) => machine.writing.select(machine.printer.stream(stream || undefined)),
    sendOutput: () => machine.writing.send(),
    outputColumn: () => machine.writing.column,
    directiveText(letter, count, value, options, column) {
      try {
        const args = [value, options].filter((cell) => cell !== 0);
        const text = machine.writing.aside(() =>
          machine.printer.directiveText(letter, count < 0 ? undefined : count, args, column),
        );
        return text === undefined ? NoText.Failed : machine.string(text);
      } catch (error) {
        if (error instanceof Abort || machine.isBroken(error)) throw error;
        // The kernel has still to send what came before.
        machine.writing.aside(() => machine.kernel.recover());
        return (raiseError(machine, error), NoText.Thrown);
      }
    },

    tableToChange: (header, makes) => referenceOr(machine, machine.database.tableToChange(header, Boolean(makes))),
    tableToInspect: (header) => referenceOr(machine, machine.database.tableToInspect(header)),
    qualifyBody: (body, module) => machine.database.qualifyBody(body, module),
    followReference: () => positionAfter(machine, machine.database.followReference()),
    noteChange: (table, clause) => machine.database.noteChange(table, clause),
    noteSearch: (table, args) => machine.database.noteSearch(table, args >>> 2),
    noteHotTable: (table) => machine.database.noteHotTable(table),
    allocateRuleCode: (table, clause, words) => machine.database.allocateRuleCode(table, clause, words),
  };
}
