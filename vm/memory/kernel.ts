// Makes an instance of the kernel: in WebAssembly where that can be had, and otherwise in JavaScript.
import type { Cell } from '../kernel/abi/cells.js';
import type { Address, Buffer, Ref } from '../kernel/abi/layout.js';
import { Slot } from '../kernel/abi/opcodes.js';
import type { Form } from '../kernel/abi/texts.js';
import type * as hostFunctions from '../kernel/host.js';
import { kernelInJavaScript, kernelModule } from './kernel-builds.js';

/** A truth value that has crossed the border. */
type Bit = 0 | 1;

/** The exports of vm/kernel/index.ts, where each is described. */
export interface Kernel {
  start(store: Address, memoryBytes: number, stackBytes: number): void;
  interpret(position: Ref): Ref;
  runPrimitive(primitive: number): Ref;
  recover(): void;
  signal(): void;
  spend(steps: number): void;
  refusePoles(refuses: boolean): void;
  preferRationals(prefers: boolean): void;
  limitRatios(limits: boolean): void;
  limitLimbs(count: number): void;

  allocateBlock(bytes: number, isOpaque: boolean): Ref;
  free(block: Ref): void;
  extend(buffer: Buffer, bytes: number): Address;
  observeAgain(): void;
  leaveContinuation(top: Cell, frame: Address, label: number): Ref;
  leaveAlternative(top: Cell, frame: Address, label: number): Ref;
  trimBuffers(): void;
  moveStore(to: Address): void;
  resizeStack(bytes: number): void;
  newStacks(hasOwnGlobals: boolean): Ref;
  inheritFrom(record: Ref): void;
  switchStacks(other: Ref, arity: number): Ref;
  freeStacks(record: Ref): void;
  collectHeap(arity: number): number;
  checkHeap(floor: number): void;
  openHeader(header: Ref, arity: number): void;

  openText(length: number, width: number): Ref;
  intern(text: Ref, tag: number): Cell;
  enterUnshared(text: Ref, tag: number): Cell;
  hasText(symbol: Cell): Bit;
  findText(symbol: Cell): Ref;
  symbolOfList(list: Cell, form: Form, tag: number): Cell;
  listOfText(symbol: Cell, start: number, count: number, form: Form, tail: Cell): Cell;
  addTypeTable(): Ref;
  wideFunctor(name: Cell, arity: number): Cell;
  widePart(functor: Cell, position: number): number;
  beginMarkingSymbols(kept: number): void;
  markSymbol(word: number): void;
  sweepSymbols(): void;

  allocate(words: number): Cell;
  unifyResult(term: Cell, value: Cell): Bit;
  areIdentical(a: Cell, b: Cell): Bit;
  assign(place: Cell, value: Cell): void;
  beginTentative(): number;
  undoTentative(mark: number): void;
  skipList(list: Cell): Cell;
  skippedLength(): number;
  findVariables(term: Cell, throughAttributes: boolean): void;
  findCycles(term: Cell): void;
  copyRoots(buffer: Buffer, origin: number, first: number, how: number): Bit;
  loadBuffer(buffer: Buffer, origin: number): Cell;
  loadImage(image: Ref, words: number): Cell;
  attributesOf(variable: Cell): Cell;
  setAttributes(variable: Cell, attributes: Cell): void;
  globalsMap(): Ref;
  globalValue(key: Cell): Cell;

  pushChoice(alternative: Ref, extra: number): Address;
  backtrackTo(choice: Address): void;
  throwBall(ball: Cell): Ref;
  throwError(formal: Cell): Ref;
  unwindToCatch(): Bit;
  unwatchCleanup(): void;
  dropUnwoundBags(): void;

  addTerm(term: Cell, manner: number): Bit;
  dropText(): void;
  clearWrittenOperators(): void;
  addWrittenOperator(name: Cell, fixity: number): void;

  newTable(owner: Ref, arity: number): Ref;
  addClause(table: Ref, atFront: boolean, traits: number): Ref;
  eraseClause(table: Ref, clause: Ref): void;
  holdChanges(isOn: boolean): void;
  reviveClause(table: Ref, clause: Ref): void;
  releaseClause(table: Ref, clause: Ref): void;
  referenceTo(table: Ref, clause: Ref): Cell;
  rulesMention(table: Ref, cell: Cell): Bit;
  purge(): void;
  purgeIfDue(): void;
  findReferenced(reference: Cell): Ref;
  moveReference(clause: Ref, copy: Ref): void;
  shallowKey(origin: Address, term: Cell): number;
  deepKey(origin: Address, term: Cell): number;

  findings(): Ref;
  forgetOperators(): void;
  readTerm(text: Ref, offset: number, quotes: number, isWhole: boolean, needsFullStop: boolean): Cell;
  variableNames(onlySingle: boolean): Cell;
  readLine(text: Ref, offset: number): Cell;
  translateRule(rule: Cell): Cell;
  writeImage(head: Cell, body: Cell, names: Cell): Bit;
  beginRun(table: Ref, head: Cell, outer: Cell, traits: number, sourceLimit: number): void;
  readRun(text: Ref, offset: number, quotes: number): number;
  mayMatchFirst(table: Ref, term: Cell): Bit;
  useSymbols(text: Cell, starts: Ref, used: number): void;
  addFacts(table: Ref, name: Cell, traits: number, from: Ref, to: Ref): Bit;

  variantOfItems(list: Cell, skipped: number, listsVariables: boolean, limit: number): Cell;
  takeVariant(list: Cell, skipped: number, listsVariables: boolean): Cell;
  newVariantSet(words: number): Ref;
  findVariant(set: Ref): number;
  addVariant(set: Ref, value: number): number;
  appendVariant(set: Ref, value: number): number;
  dropAbsent(set: Ref): void;
  includesAnswers(table: Ref, other: Ref): Bit;
  retireSet(set: Ref): void;
  sweepSetsIfDue(wanted: number): void;
  unifyEntry(set: Ref, entry: number, list: Cell): Bit;
  readEntry(table: Ref, entry: number, template: Cell): Bit;
  pushReader(table: Ref, next: number, template: Cell, owner: Ref, role: number): void;
  attachTabled(header: Ref, predicate: Ref): void;
  findSubgoal(predicate: Ref): Ref;
  templateOfCall(): Cell;
  disownSubgoal(table: Ref): void;
  removeSubgoal(table: Ref): void;
  removeSubgoals(predicate: Ref): void;
  generate(predicate: Ref, template: Cell): Ref;
  consume(table: Ref, template: Cell): Ref;
  newConsumer(source: Ref): Ref;
  extendTable(consumer: Ref): void;
  currentTarget(): Ref;
  generatorLevel(): number;
  currentDelays(): Cell;
  setDelays(delays: Cell): void;
  delay(literal: number, template: Cell): void;
  insertAnswer(table: Ref, answer: Cell): void;
  finishEarly(table: Ref): void;
  abandonUnwoundTables(): void;
}

export type KernelHost = typeof hostFunctions;

/** As `WebAssembly.Memory`. */
export interface Pages {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

export interface KernelInstance {
  readonly kernel: Kernel;
  readonly pages: Pages;
  /** Only the WebAssembly build has it: see `Slot`. */
  readonly table: WebAssembly.Table | undefined;
}

/** For tests: another build than the best that the host allows. */
export type KernelChoice = WebAssembly.Module | 'javascript';

export const PAGE_BYTES = 1 << 16;

/** Null where WebAssembly is missing or forbidden. */
let released: WebAssembly.Module | null | undefined;
/** A refusal of memory takes several collections, so none is asked for again until some has been freed. */
let isMemoryShort = false;
let freed: FinalizationRegistry<undefined> | undefined;

function releasedModule(): WebAssembly.Module | null {
  try {
    return kernelModule();
  } catch {
    return null;
  }
}

export function noteFreedMemory(): void {
  isMemoryShort = false;
}

function newMemory(initial: number): WebAssembly.Memory | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial });
    (freed ??= new FinalizationRegistry(noteFreedMemory)).register(memory, undefined);
    return memory;
  } catch {
    isMemoryShort = true;
    return undefined;
  }
}

export function instantiateKernel(host: KernelHost, pageCount: number, choice?: KernelChoice): KernelInstance {
  if (choice === undefined && released === undefined) released = releasedModule();
  const module = choice === 'javascript' || isMemoryShort ? null : (choice ?? released);
  const memory = module && newMemory(pageCount);
  if (module && memory) {
    const table = new WebAssembly.Table({ element: 'anyfunc', initial: Slot.FirstFree });
    const { exports } = new WebAssembly.Instance(module, { host, env: { memory, table } });
    return { kernel: exports as unknown as Kernel, pages: memory, table };
  }
  // The build gives it the method `grow`.
  const pages = { buffer: new ArrayBuffer(PAGE_BYTES * pageCount) } as Pages;
  return { kernel: kernelInJavaScript({ host, env: { memory: pages } }) as Kernel, pages, table: undefined };
}
