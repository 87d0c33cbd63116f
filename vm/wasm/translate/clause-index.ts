// What tells the clauses of a predicate apart.
import type { ClauseCode, PredicateCode } from '../../code/instructions.js';
import type { Heap } from '../../memory/heap.js';
import { conditionsOf } from './conditions.js';
import type { Condition, Path } from './conditions.js';
import type { Shape } from './switch.js';

/** Fewer clauses, or keys, are tested one after another. */
const MIN_SWITCHED_CLAUSES = 5;
const MIN_SWITCHED_KEYS = 4;
const MAX_SWITCHES = 3;
/** A switch inside an argument needs this many keys, and all but a few clauses must have that place. */
const MIN_INNER_KEYS = 16;
const MAX_WITHOUT_INNER = 8;
/** Deeper in a term, a test seldom tells clauses apart. */
const MAX_CONDITIONS = 5;

export interface Group {
  readonly shape: Shape;
  /** The clauses that have that shape, or none. */
  readonly members: number[];
}

/** An argument of an argument, such as the first word in a rule of a lexicon. */
export type InnerPath = Path & { readonly parent: NonNullable<Path['parent']> };

const isInner = (path: Path): path is InnerPath => path.parent !== undefined && path.parent.path.parent === undefined;

/** A clause may be skipped by a switch only for what comes before any test that could raise an error. */
function switchable(conditions: readonly Condition[]): Extract<Condition, Shape>[] {
  const end = conditions.findIndex(({ kind }) => kind === 'arithmetic');
  return conditions.slice(0, end < 0 ? undefined : end).filter((condition) => condition.kind === 'shape');
}

const identityOf = (shape: Shape | undefined): string => (shape === undefined ? '' : `${shape.tag}/${shape.key}`);

/** Whether it cuts before it can call, return or branch. */
function commits(code: ClauseCode): boolean {
  const decisive = code.find(
    (instruction) =>
      !/^(get_(?!choice)|put_|unify_|allocate|evaluate|wake|test_)/.test(instruction.op) ||
      ('otherwise' in instruction && instruction.otherwise !== 0),
  );
  return decisive?.op === 'neck_cut' || decisive?.op === 'fail';
}

export class ClauseIndex {
  readonly all: readonly number[];
  readonly commits: readonly boolean[];
  /** For each clause, those that are likely to tell it from the others. */
  readonly conditions: readonly Condition[][];
  /** The position after the last argument stands for `inner`. */
  readonly switchedArguments: readonly number[];
  readonly inner: InnerPath | undefined;
  /** By clause, then by argument. */
  private readonly shapes: (Shape | undefined)[][];

  constructor(heap: Heap, { clauses, arity }: PredicateCode, mayLookInside: boolean) {
    this.all = clauses.map((_, i) => i);
    this.commits = clauses.map(commits);
    const conditions = clauses.map((code) => (clauses.length > 1 ? conditionsOf(heap, code, arity) : []));
    const shapesAt = new Map<string, Set<string>>();
    for (const condition of conditions.flat()) {
      if (condition.kind !== 'shape') continue;
      const { name } = condition.path;
      shapesAt.set(name, (shapesAt.get(name) ?? new Set<string>()).add(identityOf(condition)));
    }
    const keysAt = (name: string): number => shapesAt.get(name)?.size ?? 0;
    const leading = conditions.map(switchable);
    const paths = leading.flat().map(({ path }) => path);
    const isCommon = (name: string): boolean =>
      paths.filter((path) => path.name === name).length >= clauses.length - MAX_WITHOUT_INNER;
    const inner = (this.inner = [...new Map(paths.filter(isInner).map((path) => [path.name, path])).values()]
      .filter(({ name }) => mayLookInside && keysAt(name) >= MIN_INNER_KEYS && isCommon(name))
      .sort((a, b) => keysAt(b.name) - keysAt(a.name))
      .at(0));
    this.shapes = leading.map((list) => {
      const shapes: Shape[] = [];
      for (const condition of list) {
        const { name, parent, position } = condition.path;
        if (parent === undefined) shapes[position] ??= condition;
        else if (name === inner?.name) shapes[arity] ??= condition;
      }
      return shapes;
    });
    const isTelling = (condition: Condition): boolean =>
      condition.kind !== 'shape' ||
      condition.path.name === '0' ||
      condition.tag === undefined ||
      shapesAt.get(condition.path.name)?.size !== 1;
    this.conditions = conditions.map((list) => list.filter(isTelling).slice(0, MAX_CONDITIONS));
    const isSwitched = (position: number): boolean => keysAt(`${position}`) >= (position === 0 ? 1 : MIN_SWITCHED_KEYS);
    const positions = clauses.length < MIN_SWITCHED_CLAUSES ? [] : Array.from({ length: arity }, (_, i) => i);
    this.switchedArguments = positions
      .flatMap((position) => [
        ...(position === inner?.parent.path.position ? [arity] : []),
        ...(isSwitched(position) ? [position] : []),
      ])
      .slice(0, MAX_SWITCHES + Number(inner !== undefined));
  }

  /** The clauses that take anything as that argument. */
  open(position: number): number[] {
    return this.all.filter((clause) => this.shapes[clause][position] === undefined);
  }

  groups(position: number): Group[] {
    const groups = new Map<string, Group>();
    const open: number[] = [];
    for (const clause of this.all) {
      const shape = this.shapes[clause][position];
      if (shape !== undefined && !groups.has(identityOf(shape)))
        groups.set(identityOf(shape), { shape, members: [...open] });
      if (shape !== undefined) groups.get(identityOf(shape))?.members.push(clause);
      else for (const members of [open, ...[...groups.values()].map((group) => group.members)]) members.push(clause);
    }
    return [...groups.values()];
  }

  /** For a call that has matched a clause at one of these arguments: the later clauses that it can match too. */
  routes(clause: number, positions: readonly number[]): { position: number; shape: Shape; later: number[] }[] {
    return positions.flatMap((position) => {
      const shape = this.shapes[clause][position];
      if (shape === undefined) return [];
      const agrees = (other: Shape | undefined): boolean =>
        other === undefined || (other.key === shape.key && other.tag === shape.tag);
      return [
        { position, shape, later: this.all.slice(clause + 1).filter((other) => agrees(this.shapes[other][position])) },
      ];
    });
  }
}
