// Translates the instructions that read and build compound terms.
//
// A `get` and its `unify` instructions become two separate paths, one for reading and one for writing. Small terms
// nested in it are part of it, so that the writing path builds them at once, with no variable to bind between.
import { isPermanent } from '../../code/instructions.js';
import type { ClauseCode, InstructionOf, Register } from '../../code/instructions.js';
import type { Term } from '../../code/term.js';
import { constantCell, imageOf } from '../../link/constants.js';
import type { Block } from '../../link/predicate.js';
import { Reg } from '../../kernel/abi/layout.js';
import { isBox, isBoxHeader, isSmallInteger, Known, Size, Tag } from '../../kernel/abi/cells.js';
import type { Cell } from '../../kernel/abi/cells.js';
import { add, load, ne, shl } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { Local } from '../encoding/function-body.js';
import { addressOf, fieldOf, functorOf, hasTag, isBound, register, tagOf, WORD } from '../idioms.js';
import type { Emitter } from './emitter.js';
import { anyValue, boundValue, constantValue, isBoundValue } from './state.js';
import type { Value } from './state.js';

const MAX_NESTED_WORDS = 16;
const MAX_INLINE_IMAGE = 160;

type Field =
  | { readonly kind: 'void' }
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'variable'; readonly local: Local; readonly value: Value; nested?: Pattern };

interface Pattern {
  readonly functor: Cell;
  readonly tag: Tag.List | Tag.Structure;
  readonly fields: Field[];
}

type Opening = InstructionOf<'get_list' | 'get_structure' | 'put_list' | 'put_structure'>;

const arityOf = (opening: Opening): number => ('functor' in opening ? opening.functor.arity : 2);
const headerWords = ({ tag }: Pattern): number => Number(tag === Tag.Structure);

function endOfArguments(code: ClauseCode, opening: number): number {
  let end = opening + 1;
  while (code[end].op.startsWith('unify_')) end++;
  return end;
}

/** Reads the `unify` instructions, giving their variables locals that have no values yet. */
function readPattern(out: Emitter, code: ClauseCode, at: number, bears: boolean): Pattern {
  const { machine } = out.batch;
  const opening = code[at] as Opening;
  const functor =
    'functor' in opening ? machine.functor(opening.functor.name, opening.functor.arity) : Known.ListFunctor;
  const fields: Field[] = [];
  for (const instruction of code.slice(at + 1, endOfArguments(code, at))) {
    if (instruction.op === 'unify_void') for (let i = 0; i < instruction.count; i++) fields.push({ kind: 'void' });
    else if (instruction.op === 'unify_constant') {
      fields.push({ kind: 'value', value: constantValue(constantCell(machine, instruction.constant) as Cell) });
    } else if (instruction.op === 'unify_variable' || instruction.op === 'unify_value') {
      const old = instruction.op === 'unify_value' ? out.peek(instruction.from) : undefined;
      if (old !== undefined && !(bears && old.kind === 'unborn')) {
        fields.push({ kind: 'value', value: out.born(old) });
        continue;
      }
      const local = out.f.local();
      const value = anyValue(local);
      fields.push({ kind: 'variable', local, value });
      if (instruction.op === 'unify_variable') out.write(instruction.to, value);
      else out.state.replace(old as Value, value);
    }
  }
  return { functor, tag: functor === Known.ListFunctor ? Tag.List : Tag.Structure, fields };
}

/** Builds it from `state.built` on, and returns its cell. */
function build(out: Emitter, root: Pattern): Expr {
  const placed: [Pattern, number][] = [];
  const cells = new Map<Pattern, Expr>();
  // Variables get their values first, since a field anywhere may hold one.
  for (const pending = [root]; pending.length > 0;) {
    const pattern = pending.pop() as Pattern;
    const first = out.state.built + headerWords(pattern);
    cells.set(pattern, out.heapCell(out.state.built, pattern.tag));
    placed.push([pattern, first]);
    out.state.built = first + pattern.fields.length;
    pattern.fields.forEach((field, i) => {
      if (field.kind !== 'variable') return;
      if (field.nested === undefined) out.f.set(field.local, out.heapCell(first + i));
      else pending.push(field.nested);
    });
  }
  for (const [pattern, first] of placed) {
    if (pattern.tag === Tag.Structure) out.storeOnHeap(first - 1, pattern.functor);
    pattern.fields.forEach((field, i) => {
      const nested = field.kind === 'variable' ? field.nested : undefined;
      const word = nested
        ? (cells.get(nested) as Expr)
        : field.kind === 'void'
          ? out.heapCell(first + i)
          : field.value.code;
      out.storeOnHeap(first + i, word);
    });
  }
  return cells.get(root) as Expr;
}

const compoundValue = (out: Emitter, cell: Expr, { functor }: Pattern): Value => ({
  code: out.f.let(cell),
  kind: 'bound',
  key: functor,
  isCompound: true,
});

/** Returns the position after its arguments. */
export function translatePut(out: Emitter, code: ClauseCode, at: number): number {
  const { to } = code[at] as InstructionOf<'put_list' | 'put_structure'>;
  const cell = out.f.local();
  const early = boundValue(cell);
  out.write(to, early);
  const pattern = readPattern(out, code, at, true);
  out.f.set(cell, out.heapCell(out.state.built, pattern.tag));
  build(out, pattern);
  out.state.replace(early, { ...early, key: pattern.functor, isCompound: true });
  return endOfArguments(code, at);
}

/** Returns the position after all that it has taken. `live` gives the registers that are live before a position. */
export function translateGet(
  out: Emitter,
  code: ClauseCode,
  at: number,
  live: readonly (readonly Register[])[],
): number {
  let subject = out.peek((code[at] as InstructionOf<'get_list'>).from);
  if (subject.kind === 'unborn' && occursInArguments(out, code, at, subject)) subject = out.born(subject);
  const root = readPattern(out, code, at, false);
  const fields = [...root.fields];
  let end = endOfArguments(code, at);
  for (let words = 0, next = code[end]; next.op === 'get_list' || next.op === 'get_structure'; next = code[end]) {
    const after = endOfArguments(code, end);
    const inner = out.state.registers.get(next.from);
    const field = fields.find((candidate) => candidate.kind === 'variable' && candidate.value === inner);
    const isUsedAgain = code
      .slice(end + 1, after)
      .some((argument) => argument.op === 'unify_value' && argument.from === next.from);
    const isOverwritten = code
      .slice(end + 1, after)
      .some((argument) => argument.op === 'unify_variable' && argument.to === next.from);
    const isShared = fields.some((other) => other.kind === 'value' && other.value === inner);
    words += 1 + arityOf(next);
    if (field?.kind !== 'variable' || words > MAX_NESTED_WORDS || isPermanent(next.from) || isUsedAgain || isShared)
      break;
    if (live[after].includes(next.from) && !isOverwritten) break;
    field.nested = readPattern(out, code, end, false);
    fields.push(...field.nested.fields);
    end = after;
  }
  if (subject.kind === 'unborn') out.state.replace(subject, compoundValue(out, build(out, root), root));
  else match(out, subject, root);
  return end;
}

/** Whether a new variable occurs in the very terms that it is being unified with. */
function occursInArguments(out: Emitter, code: ClauseCode, at: number, variable: Value): boolean {
  for (let next = code[at]; /^(unify_|get_list|get_structure)/.test(next.op); next = code[++at]) {
    if (next.op === 'unify_value' && out.state.registers.get(next.from) === variable) return true;
  }
  return false;
}

function binds({ fields }: Pattern): boolean {
  return fields.some((field) => field.kind === 'value' || (field.kind === 'variable' && field.nested !== undefined));
}

function match(out: Emitter, subject: Value, pattern: Pattern): void {
  const { f } = out;
  const { tag, functor } = pattern;
  const value = out.resolve(subject);
  const cell = value.code;
  const read = (): void => {
    if (tag === Tag.Structure && value.key !== functor) out.failIf(ne(functorOf(cell), functor));
    pattern.fields.forEach((field, i) => field.kind === 'variable' && f.set(field.local, fieldOf(cell, tag, i)));
    pattern.fields.forEach((field, i) => {
      if (field.kind === 'value') out.unify(field.value, anyValue(f.let(fieldOf(cell, tag, i))));
    });
    for (const field of pattern.fields)
      if (field.kind === 'variable' && field.nested) match(out, field.value, field.nested);
  };
  if (isBoundValue(value)) {
    const isKnown = value.key === functor && value.isCompound === true;
    if (!isKnown) out.failIf(value.key !== undefined ? 1 : ne(tagOf(cell), tag));
    if (binds(pattern)) out.arm();
    return read();
  }
  out.arm();
  out.settleHeap();
  f.if(
    hasTag(cell, tag),
    () => out.aside(() => (read(), out.settleHeap())),
    () =>
      out.aside(() => {
        out.failIf(isBound(cell));
        out.bind(cell, build(out, pattern));
        out.settleHeap();
      }),
  );
  out.state.epoch++;
}

/** A constant or a ground term. */
export function constantOf(out: Emitter, constant: Term, block: Block): Value {
  const { f, batch, state } = out;
  const cell = constantCell(batch.machine, constant);
  if (cell !== undefined) return constantValue(cell);
  const image = imageOf(batch.machine, constant);
  for (const word of image) (block.symbols ??= []).push(word);
  const base = state.built;
  if (image.length > MAX_INLINE_IMAGE) {
    state.built += image.length;
    // Like the code, it is never freed.
    const stored = batch.machine.kernel.allocateBlock(WORD * image.length, true);
    batch.machine.mem.set(image, batch.machine.indexOf(stored));
    batch.run(f, 'placeImage', out.heapCell(base), add(register(Reg.Store), stored), image.length);
    return boundValue(f.let(load(addressOf(out.heapCell(base)))));
  }
  // The root's own word is left out.
  const placed = (word: number): Expr => {
    if (isSmallInteger(word) || (word & Tag.WideMask) === Tag.Symbol) return word;
    return isBox(word) ? add(shl(out.heapCell(base - 1), 1), word) : out.heapCell(base - 1, word);
  };
  for (let i = 1, raw = 0; i < image.length; i++) {
    out.storeOnHeap(state.built++, raw > 0 ? image[i] : placed(image[i]));
    raw = raw > 0 ? raw - 1 : isBoxHeader(image[i]) ? Size.Box - 1 : 0;
  }
  return boundValue(f.let(placed(image[0])));
}
