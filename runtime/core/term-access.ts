// The machine's operations on terms and its measures, for code that holds only a view of the engine.
import type { Term } from '../../vm/code/term.js';
import { imageOf } from '../../vm/link/constants.js';
import type { Predicate } from '../../vm/link/predicate.js';
import { Tag } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import { Area, Buffer, Reg } from '../../vm/kernel/abi/layout.js';
import { TypeTable } from '../../vm/kernel/abi/texts.js';
import type { Form } from '../../vm/kernel/abi/texts.js';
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

/** The string that a proper list of that form spells, or zero. */
export const stringOfList = forViews((engine, list: Cell, form: Form): Cell =>
  engine.kernel.symbolOfList(engine.deref(list), form, Tag.String),
);

export const listOfString = forViews((engine, string: Cell, form: Form, tail: Cell): Cell =>
  engine.kernel.listOfText(string, 0, engine.symbols.lengthOf(string), form, tail),
);

/** Takes the words of a `TypeTable`. */
export const addTypeTable = forViews((engine, words: Int32Array): void => {
  const start = engine.indexOf(engine.kernel.addTypeTable());
  engine.mem.set(words.subarray(TypeTable.Functor), start + TypeTable.Functor);
});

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
