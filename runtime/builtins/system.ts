// Clocks, statistics, and the predicates of what wambat leaves out.
import { toDouble } from '../../vm/arithmetic/functions.js';
import { compound, Float, listTerm } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { domainError, Fault } from '../../vm/errors.js';
import type { Builtin, Outcome, Predicate } from '../../vm/link/predicate.js';
import { isNumber } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { fromHeap, toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import { areasInUse } from '../core/term-access.js';
import { warnUnsupported } from '../messages/warnings.js';
import { streamsOf } from '../streams/index.js';
import { asAtom, expected } from '../terms/arguments.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';

/** A sleeper wakes so often to look at its limits. */
const NAP_MILLISECONDS = 20;

/** The latest reading of each clock that statistics/2 gives with the time since. */
class Readings {
  private readonly latest = new Map<string, number>();

  take(clock: string, now: number): Term {
    const total = Math.floor(now);
    const since = total - (this.latest.get(clock) ?? 0);
    this.latest.set(clock, total);
    return listTerm([total, since]);
  }
}

function statistic(engine: Engine, key: string): Term | Fault {
  const { schedule } = engine;
  const readings = engine.state(Readings);
  switch (key) {
    case 'runtime':
      return readings.take(key, 1000 * engine.cpuTime());
    case 'walltime':
      return readings.take(key, performance.now());
    case 'real_time':
      return readings.take(key, Date.now() / 1000);
    case 'cputime':
    case 'process_cputime':
      return new Float(engine.cpuTime());
    case 'epoch':
    case 'process_epoch':
      return new Float(performance.timeOrigin / 1000);
    case 'inferences':
      return engine.inferences();
    case 'atoms':
      return engine.symbols.atomCount;
    case 'collections':
      return engine.schedule.collections;
    case 'garbage_collection':
      return listTerm([
        schedule.collections,
        schedule.freedBytes,
        Math.floor(schedule.collectingTime),
        engine.liveBytes,
      ]);
    case 'collected':
      return schedule.freedBytes;
    case 'agc':
      return schedule.symbolCollections;
    case 'predicates':
      return engine.predicates.length;
    case 'modules':
      return engine.modules.size;
    case 'threads':
    case 'threads_created':
      return 1;
    default:
      return memoryStatistic(engine, key);
  }
}

function memoryStatistic(engine: Engine, key: string): Term | Fault {
  const { heap, stack, trail } = areasInUse(engine);
  const program = engine.externalBytes + engine.storedBytes + engine.symbols.bytes;
  const total = heap + stack + trail + program;
  const withFree = (used: number): Term => listTerm([used, Math.max(0, engine.memoryLimit - total)]);
  switch (key) {
    case 'heapused':
      return program;
    case 'globalused':
      return heap;
    case 'localused':
      return stack;
    case 'trailused':
      return trail;
    case 'stack':
      return heap + stack + trail;
    case 'stack_limit':
      return engine.memoryLimit;
    case 'global_stack':
      return withFree(heap);
    case 'local_stack':
      return withFree(stack);
    case 'program':
      return withFree(program);
    case 'memory':
    case 'core':
      return withFree(total);
    default:
      return domainError('statistics_key', key);
  }
}

/** Where a thread may not block, as in a page, this returns at once and the sleeper spins. */
function nap(milliseconds: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof ReferenceError)) throw error;
  }
}

function sleep(engine: Engine, seconds: Cell): Outcome {
  if (!isNumber(seconds)) return expected('float', seconds);
  const end = performance.now() + 1000 * toDouble(engine.numberOf(seconds));
  engine.host.flush?.();
  streamsOf(engine).flushFiles();
  if (engine.mayWait) {
    engine.schedule.attend();
    // An alarm may go off meanwhile.
    const left = end - performance.now() - NAP_MILLISECONDS;
    if (engine.schedule.interrupts.length === 0 || left <= 0) return engine.waitFor(end, true);
    return engine.waitFor(end - left, engine.tailCall(engine.running as Predicate, [engine.float(left / 1000)]));
  }
  for (let left; (left = end - performance.now()) > 0;) {
    nap(Math.min(left, NAP_MILLISECONDS));
    engine.schedule.attend();
  }
  return true;
}

const noThreads: Builtin<Engine> = () => new Fault(compound('unsupported', 'threads'));

export const SYSTEM: Builtins = {
  //! statistics(+Key, -Value)
  //  Gives `cputime` in seconds, `runtime` and `walltime` as milliseconds in all and since last asked, `inferences`,
  //  `atoms`, `collections`, or the bytes of `memory`, `globalused`, `localused` and `trailused`.
  //  ?- statistics(runtime, [_Total,_Since]), _Total >= _Since.
  //  true
  'statistics/2': builtin([asAtom], (engine, key, value) => {
    const term = statistic(engine, key);
    return term instanceof Fault ? term : engine.unify(value, toHeap(engine, term));
  }),

  //! sleep(+Seconds)
  //  Waits; a time limit ends the wait.
  //  ?- sleep(0.001).
  //  true
  'sleep/1': sleep,

  '$unsupported_option/2': (engine, predicate, option) => {
    warnUnsupported(engine, engine.show(fromHeap(engine, predicate)), engine.show(fromHeap(engine, option)));
    return true;
  },

  'thread_create/2': noThreads,
  'thread_create/3': noThreads,
  'thread_join/1': noThreads,
  'thread_join/2': noThreads,
  'thread_detach/1': noThreads,
  'thread_exit/1': noThreads,
  'thread_signal/2': noThreads,
};
