// From JavaScript values to terms.
//
// A value is copied when it is handed over, so that later changes to it do not reach the engine, and is built on the
// heap when its query starts. An object that occurs twice is copied and built once.
import { compareKeys, DICT_NAME } from '../../vm/code/dict.js';
import { Compound, Float, listTerm, normalInteger, normalRational } from '../../vm/code/term.js';
import { PrologString, Rational, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { resourceError } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { Heap } from '../../vm/memory/heap.js';

const BYTES_PER_BRANCH = 48;
const BYTES_PER_PART = 8;
/** A shorter text weighs too little to be counted. */
const LONG_TEXT = 64;
const MAX_STEPS_SHOWN = 20;
const SURROGATE = /[\ud800-\udfff]/;
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

type Leaf = Exclude<Term, Compound>;

/** A list, a compound term or a dict. */
class Branch {
  /** Among the branches of its copy, once it has all its parts. */
  number = -1;
  /** How many of its parts have been copied. The rest are still the embedder's values. */
  done = 0;

  constructor(
    /** Undefined for a list. */
    readonly name: string | undefined,
    readonly parts: unknown[],
    readonly isObject: boolean,
  ) {}
}

export interface Copy {
  readonly root: Leaf | Branch;
  /** Each comes after those in it. */
  readonly branches: readonly Branch[];
}

const NO_BRANCHES: readonly Branch[] = [];

const textOf = (leaf: Leaf): string =>
  typeof leaf === 'string' ? leaf : leaf instanceof PrologString ? leaf.text : '';

/** `role` names the value in a `TypeError`. A copy of more than `maxBytes` is a resource error. */
export function copyOf(value: unknown, role: string, maxBytes: number = Infinity): Copy {
  const leaf = leafOf(value);
  if (leaf === undefined) return new Copier(role, maxBytes).copy(value);
  if (textOf(leaf).length > maxBytes) throw resourceError('memory');
  return { root: leaf, branches: NO_BRANCHES };
}

/** `variables` gives the cells of known variables, and receives the new ones. */
export function buildCopy(heap: Heap, { root, branches }: Copy, variables: Map<Variable, Cell>): Cell {
  const built: Cell[] = [];
  const cellOf = (part: unknown): Cell => {
    if (typeof part === 'string') return heap.atom(part);
    if (typeof part === 'number') return heap.number(part);
    if (part instanceof Branch) return built[part.number];
    if (part instanceof PrologString) return heap.string(part.text);
    if (!(part instanceof Variable)) return heap.number(part as bigint | Float | Rational);
    if (!variables.has(part)) variables.set(part, heap.variable());
    return variables.get(part) as Cell;
  };
  for (const { name, parts } of branches) {
    const cells = parts.map(cellOf);
    built.push(name === undefined ? heap.list(cells) : heap.compound(name, cells));
  }
  return cellOf(root);
}

export function toTerm(value: unknown, role: string): Term {
  const { root, branches } = copyOf(value, role);
  const built: Term[] = [];
  const termOf = (part: unknown): Term => (part instanceof Branch ? built[part.number] : (part as Leaf));
  for (const { name, parts } of branches) {
    built.push(name === undefined ? listTerm(parts.map(termOf)) : new Compound(name, parts.map(termOf)));
  }
  return termOf(root);
}

class Copier {
  private readonly known = new Map<unknown, Branch>();
  private readonly texts = new Set<string>();
  private readonly path: Branch[] = [];

  constructor(
    private readonly role: string,
    private bytesLeft: number,
  ) {}

  copy(value: unknown): Copy {
    const { path } = this;
    const branches: Branch[] = [];
    const root = this.branchOf(value);
    while (path.length > 0) {
      const branch = path[path.length - 1];
      const { parts } = branch;
      for (let leaf; branch.done < parts.length && (leaf = leafOf(parts[branch.done])) !== undefined;) {
        parts[branch.done++] = leaf;
        const text = textOf(leaf);
        if (text.length > LONG_TEXT && this.texts.size < this.texts.add(text).size) this.spend(text.length);
      }
      if (branch.done === parts.length) branch.number = branches.push(path.pop() as Branch) - 1;
      else {
        const at = branch.done++;
        parts[at] = this.branchOf(parts[at]);
      }
    }
    return { root, branches };
  }

  private branchOf(value: unknown): Branch {
    let branch = this.known.get(value);
    if (branch?.number === -1) throw this.refusal('a value that contains itself');
    if (branch !== undefined) return branch;
    if (Array.isArray(value)) branch = new Branch(undefined, this.itemsOf(value), false);
    else if (isPlainObject(value)) branch = new Branch(DICT_NAME, this.counted(dictArguments(value)), true);
    else if (isCompound(value) && value.args.length > 0)
      branch = new Branch(value.name, this.itemsOf(value.args), false);
    else throw this.refusal(flawOf(value));
    this.known.set(value, branch);
    this.path.push(branch);
    return branch;
  }

  private itemsOf(items: readonly unknown[]): unknown[] {
    return Array.prototype.slice.call(this.counted(items));
  }

  private counted<Parts extends readonly unknown[]>(parts: Parts): Parts {
    this.spend(BYTES_PER_BRANCH + BYTES_PER_PART * parts.length);
    return parts;
  }

  private spend(bytes: number): void {
    if ((this.bytesLeft -= bytes) < 0) throw resourceError('memory');
  }

  private refusal(kind: string): TypeError {
    const { role, path } = this;
    const steps = (branches: Branch[]): string => branches.map(stepInto).join('');
    const half = MAX_STEPS_SHOWN / 2;
    const way =
      path.length > MAX_STEPS_SHOWN ? `${steps(path.slice(0, half))} ... ${steps(path.slice(-half))}` : steps(path);
    const place = way && ` at ${IDENTIFIER.test(role) ? role : ''}${way}`;
    const forms =
      'a string, number, bigint, boolean, null, array, plain object, Compound, Float, Rational, PrologString or Variable';
    return new TypeError(`${role} holds ${kind}${place}, which has no Prolog form. Use ${forms}.`);
  }
}

/** To the part that is being copied, as JavaScript would write it. */
function stepInto({ name, parts, done, isObject }: Branch): string {
  if (!isObject) return `${name === undefined ? '' : '.args'}[${done - 1}]`;
  const key = parts[done] as string;
  return IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** A tag, and then each value before its key. */
export function dictArguments(object: Record<string, unknown>): unknown[] {
  const keys = Object.keys(object);
  // Without surrogates, the host's own order is the standard one.
  keys.sort(SURROGATE.test(keys.join('')) ? compareKeys : undefined);
  const args: unknown[] = [new Variable()];
  for (const key of keys) args.push(object[key], key);
  return args;
}

/** It may come from another realm, whose `Object.prototype` is not ours. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isCompound(value: unknown): value is Compound<unknown> {
  return value instanceof Compound && typeof value.name === 'string' && Array.isArray(value.args);
}

/** Undefined for a value that has parts, or no Prolog form. */
export function leafOf(value: unknown): Leaf | undefined {
  if (typeof value === 'string') return value;
  // Adding zero turns -0 into the integer 0.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new Float(value);
  if (typeof value === 'boolean' || value === null) return String(value);
  if (typeof value === 'bigint') return normalInteger(value);
  if (value instanceof Variable) return value;
  if (value instanceof Rational) return normalRational(value.numerator, value.denominator);
  if (value instanceof Float && typeof value.value === 'number') return value;
  return value instanceof PrologString && typeof value.text === 'string' ? value : undefined;
}

function flawOf(value: unknown): string {
  if (value instanceof Compound) return 'a Compound without a name and an array of one or more arguments';
  if (value instanceof Float) return `a Float of ${kindOf(value.value)}`;
  return value instanceof PrologString ? `a PrologString of ${kindOf(value.text)}` : kindOf(value);
}

export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return isPlainObject(value) ? 'a plain object' : `an instance of ${value.constructor?.name || 'a class'}`;
}

/** Types do not bind callers in plain JavaScript. */
export function check(holds: boolean, role: string, wanted: string, value: unknown): void {
  if (holds) return;
  const shown = typeof value === 'number' || typeof value === 'string' ? JSON.stringify(String(value)) : kindOf(value);
  throw new TypeError(`${role} must be ${wanted}, not ${typeof value === 'number' ? value : shown}.`);
}

export const isTemplate = (goal: unknown): goal is TemplateStringsArray => Array.isArray(goal) && 'raw' in goal;
