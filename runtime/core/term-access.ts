// The machine's operations on terms and its measures, for code that holds only a view of the engine.
import type { Term } from '../../vm/code/term.js';
import { imageOf } from '../../vm/link/constants.js';
import type { Predicate } from '../../vm/link/predicate.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area, Buffer, Reg } from '../../vm/kernel/abi/layout.js';
import { Thrown } from '../../vm/run/exceptions.js';
import * as convert from '../../vm/terms/convert.js';
import { instantiate } from '../../vm/terms/copy.js';
import * as traverse from '../../vm/terms/traverse.js';
import type { Engine } from './engine.js';
import type { TermEngine } from './views.js';

/** Every view is a whole engine. */
const forViews = <Args extends unknown[], Result>(
  operation: (engine: Engine, ...args: Args) => Result,
): ((view: TermEngine, ...args: Args) => Result) => operation as (view: TermEngine, ...args: Args) => Result;

export const toHeap = forViews(convert.toHeap);
export const fromHeap = forViews(convert.fromHeap);
export const skipList = forViews(traverse.skipList);
export const variablesOf = forViews(traverse.variablesOf);
export const cycleEntries = forViews(traverse.cycleEntries);
export const attributesOf = forViews(traverse.attributesOf);

const BYTES_PER_WORD = 4;

/** In bytes. */
export function areasInUse(engine: Engine): { heap: number; stack: number; trail: number } {
  return {
    heap: BYTES_PER_WORD * (engine.H - Area.Heap),
    stack: BYTES_PER_WORD * (engine.stackEnd - engine.stackTop),
    trail: BYTES_PER_WORD * engine.usedWords(Buffer.Trail),
  };
}

/** The bytes of symbols that are surely in use: those up to the threshold may be garbage. */
export function lastingSymbolBytes(view: TermEngine): number {
  const { symbols } = view as Engine;
  return Math.max(0, symbols.bytes - symbols.threshold);
}

/** Has the ball on the heap while `read` runs, even when memory has run out. The limit is restored afterwards. */
export function withBall<Result>(engine: Engine, { ball }: Thrown, read: (ball: Cell) => Result): Result {
  const { H, memoryLimit } = engine;
  engine.memoryLimit = Infinity;
  try {
    const cell = instantiate(engine, ball);
    engine.memoryLimit = memoryLimit;
    return read(cell);
  } finally {
    Object.assign(engine, { H, memoryLimit });
  }
}

/** As thrown by the call that is running. */
export const thrownHere = (engine: Engine, ball: Term): Thrown =>
  new Thrown(imageOf(engine, ball), engine.mem[Reg.Site]);

/** The predicate whose code threw it. */
export const throwerOf = (engine: Engine, { site }: Thrown): Predicate | undefined => engine.code.blockAt(site)?.owner;
