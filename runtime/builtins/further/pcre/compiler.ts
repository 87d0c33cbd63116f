// From the tree of a pattern to the instructions of the matcher.
import { ANYTHING, areApart, fixedLength, followedBy, groupsNamed, headOf } from './analysis.js';
import { leadingRun, prefixOf, requiredIn, startOf } from './analysis.js';
import type { Bits, Start } from './analysis.js';
import { inRange, setOf } from './sets.js';
import type { CharacterSet } from './sets.js';
import { Greed, Op } from './tree.js';
import type { Condition, Node, Pattern, Repeat } from './tree.js';

/** The registers of a call of a group. Those of the captures follow, two for each. */
export const enum Register {
  Frame,
  ReturnTo,
  Called,
  CalledAt,
  Captures,
}

export class Program {
  readonly code: Int32Array;
  readonly sets: CharacterSet[] = [];
  readonly guards: Bits[] = [];
  /** Where the code of each group starts. */
  readonly entries: number[] = [0];
  readonly groupCount: number;
  readonly flags: ReadonlySet<string>;
  readonly newline: string;
  registerCount: number;
  readonly start: Start;
  readonly prefix: string;
  readonly required: string;
  readonly leadingRun: CharacterSet | undefined;
  readonly isAnchored: boolean;
  private readonly words: number[] = [];

  constructor(private readonly pattern: Pattern) {
    const { root } = pattern;
    ({ flags: this.flags, newline: this.newline } = pattern);
    this.groupCount = pattern.groups.length;
    this.registerCount = Register.Captures + 2 * this.groupCount;
    this.node(root, ANYTHING);
    this.emit(Op.Return, 0, Op.Match);
    this.code = Int32Array.from(this.words.splice(0));
    this.start = startOf(root);
    this.prefix = prefixOf(root);
    this.required = requiredIn(root);
    this.leadingRun = leadingRun(pattern);
    const head = headOf(root);
    const isTied = head.kind === 'simple' && head.op >= Op.SubjectStart && head.op <= Op.FirstLineStart;
    this.isAnchored = isTied || this.flags.has('anchored');
  }

  /** Gives the place of the last word. */
  private emit(...words: number[]): number {
    return this.words.push(...words) - 1;
  }

  /** Makes the target at a place the next instruction. */
  private resolve(place: number): void {
    this.words[place] = this.words.length;
  }

  /** Gives the place of its target. */
  private split(next?: Node): number {
    const { bits, mayBeEmpty } = next === undefined ? ANYTHING : startOf(next);
    return this.emit(Op.Split, 0, mayBeEmpty ? -1 : this.guards.push(bits) - 1) - 1;
  }

  /** Emits an instruction on a new register, and gives that. */
  private noting(op: Op): number {
    this.emit(op, this.registerCount);
    return this.registerCount++;
  }

  /** `after` is what the match must go on with. */
  private node(node: Node, after: Start): void {
    switch (node.kind) {
      case 'character':
        for (const unit of String.fromCodePoint(node.code).split('')) this.emit(Op.Unit, unit.charCodeAt(0));
        return;
      case 'set':
        return void this.emit(Op.Set, this.sets.push(node.set) - 1);
      case 'sequence': {
        const afters = node.items.map(() => after);
        for (let i = afters.length - 1; i > 0; i--) afters[i - 1] = followedBy(startOf(node.items[i]), afters[i]);
        return node.items.forEach((item, i) => this.node(item, afters[i]));
      }
      case 'choice':
        return this.choice(node.items, (item) => this.node(item, after), true);
      case 'group':
        this.entries[node.index] ??= this.words.length;
        return this.group(node.index, node.body, after);
      case 'atomic': {
        const height = this.noting(Op.Mark);
        this.node(node.body, ANYTHING);
        return void this.emit(Op.Cut, height);
      }
      case 'look':
        return this.look(node);
      case 'repeat':
        return this.repeat(node, after);
      case 'simple':
        return void this.emit(node.op);
      case 'boundary':
        return void this.emit(Op.Boundary, this.sets.push(node.word) - 1, Number(node.isWanted));
      case 'reference':
        return this.reference(groupsNamed(this.pattern, node.target), node.isCaseless);
      case 'call':
        return void this.emit(Op.Call, groupsNamed(this.pattern, node.target)[0]);
      case 'condition':
        return this.conditional(node.test, node.yes, node.no);
    }
  }

  private choice(items: readonly Node[], compile: (item: Node) => void, isGuarded: boolean): void {
    const exits = items.slice(0, -1).map((item) => {
      const next = this.split(isGuarded ? item : undefined);
      compile(item);
      const exit = this.emit(Op.Jump, 0);
      this.resolve(next);
      return exit;
    });
    compile(items[items.length - 1]);
    for (const exit of exits) this.resolve(exit);
  }

  private group(index: number, body: Node, after: Start): void {
    const start = this.noting(Op.Save);
    // Anything may follow a group that is called.
    this.node(body, this.pattern.isIrregular ? ANYTHING : after);
    if (this.pattern.isIrregular) this.emit(Op.Return, index);
    this.emit(Op.Close, index, start);
  }

  private look({ body, isBehind, isNegated }: Node & { kind: 'look' }): void {
    const height = this.noting(Op.Mark);
    const place = isNegated ? this.split() : this.noting(Op.Save);
    const branch = (item: Node): void => {
      if (isBehind) this.emit(Op.Back, fixedLength(this.pattern, item));
      this.node(item, ANYTHING);
    };
    this.choice(body.kind === 'choice' ? body.items : [body], branch, !isBehind);
    if (!isNegated) return void this.emit(Op.Cut, height, Op.Restore, place);
    this.emit(Op.Refute, height);
    this.resolve(place);
  }

  private repeat(node: Repeat, after: Start): void {
    const { body, least, most, greed } = node;
    if (body.kind === 'set' || body.kind === 'character') {
      const set = body.kind === 'set' ? body.set : setOf(inRange(body.code));
      // To give back a character is no use if what follows cannot start with it.
      const isFinal = least === most || areApart(startOf(body), after);
      this.emit(Op.Run, this.sets.push(set) - 1, least, most, isFinal ? Greed.Possessive : greed);
    } else if (greed === Greed.Possessive) {
      this.node({ kind: 'atomic', body: { ...node, greed: Greed.Greedy } }, after);
    } else if (least === 0 && most === 1 && greed === Greed.Greedy) {
      const exit = this.split(body);
      this.node(body, after);
      this.resolve(exit);
    } else {
      const counter = this.noting(Op.Zero);
      const loop = this.words.length;
      const exit = this.emit(Op.Loop, counter, least, most, greed, 0);
      const start = startOf(body).mayBeEmpty ? this.noting(Op.Save) : -1;
      this.node(body, followedBy({ ...startOf(body), mayBeEmpty: true }, after));
      this.emit(Op.Again, loop, start);
      this.resolve(exit);
    }
  }

  /** To the first of the groups that is set. */
  private reference(groups: readonly number[], isCaseless: boolean): void {
    const entries = groups.map((group) => this.emit(Op.IfSet, group, 0));
    const exits = [this.flags.has('match_unset_backref') ? this.emit(Op.Jump, 0) : this.emit(Op.Fail, 0)];
    groups.forEach((group, i) => {
      this.resolve(entries[i]);
      exits.push(this.emit(Op.Reference, group, Number(isCaseless), Op.Jump, 0));
    });
    for (const exit of exits) this.resolve(exit);
  }

  private conditional(test: Condition, yes: Node, no: Node): void {
    let entries: number[];
    if (test.kind === 'isSet' || test.kind === 'isCalled') {
      const groups = test.target === undefined ? [-1] : groupsNamed(this.pattern, test.target);
      entries = groups.map((group) => this.emit(test.kind === 'isSet' ? Op.IfSet : Op.IfCalled, group, 0));
    } else {
      const height = this.noting(Op.Mark);
      const otherwise = this.split();
      this.node(test, ANYTHING);
      entries = [this.emit(Op.Cut, height, Op.Jump, 0)];
      this.resolve(otherwise);
    }
    this.node(no, ANYTHING);
    const exit = this.emit(Op.Jump, 0);
    for (const entry of entries) this.resolve(entry);
    this.node(yes, ANYTHING);
    this.resolve(exit);
  }
}
