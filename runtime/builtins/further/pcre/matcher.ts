// Runs a program by backtracking, on a stack of its own, and within the engine's limits.
import { resourceError } from '../../kit.js';
import { holdsAt } from './anchors.js';
import { Register } from './compiler.js';
import type { Program } from './compiler.js';
import { Entry, ENTRY_WORDS, KIND_BITS, KIND_MASK, Stack } from './stack.js';
import { before, endOfRun, graphemeAt, hasAt, isSecondHalf } from './subject.js';
import { mayStartAt, newlineAt, unitAt, widthIn } from './subject.js';
import { Greed, Op, UNBOUNDED } from './tree.js';

/** How often the match from one start may backtrack, as in PCRE. */
export const MATCH_LIMIT = 10_000_000;
const WORK_PER_CHECK = 1 << 16;
export class Matcher extends Stack {
  /** Where the search goes on if this start fails. */
  private nextStart = 0;

  /** `flags` are those of the options that apply to a search. */
  search(program: Program, text: string, from: number, flags: ReadonlySet<string>, mustAdvance: boolean): boolean {
    const { start, prefix, required, leadingRun, registerCount } = program;
    const isAnchored = program.isAnchored || flags.has('anchored');
    if (!isAnchored && required !== '' && !text.includes(required, from)) return false;
    if (this.registers.length < registerCount) this.registers = new Int32Array(registerCount);
    let last = isAnchored ? from : text.length;
    if (program.flags.has('firstline')) {
      for (let at = from; at < last; at++) if (newlineAt(program.newline, text, at) > 0) last = at;
    }
    try {
      for (let at = from; at <= last; at = this.nextStart) {
        if (prefix !== '' && !isAnchored) at = text.indexOf(prefix, at);
        else if (!start.mayBeEmpty) while (at <= last && !mayStartAt(start.bits, text, at)) at++;
        if (at < 0 || at > last) return false;
        this.nextStart = at + 1;
        if (at > 0 && isSecondHalf(text, at)) continue;
        if (this.attempt(program, text, at, from, flags, mustAdvance)) return true;
        if (leadingRun !== undefined) this.nextStart = Math.max(at + 1, endOfRun(leadingRun, text, at, UNBOUNDED));
      }
      return false;
    } finally {
      this.shrink();
    }
  }

  private attempt(
    program: Program,
    text: string,
    start: number,
    from: number,
    flags: ReadonlySet<string>,
    mustAdvance: boolean,
  ): boolean {
    const { code, sets, guards, registerCount } = program;
    const { registers } = this;
    for (let i = 0; i < registerCount; i++) registers[i] = -1;
    registers[Register.Captures] = start;
    this.work += registerCount;
    let [pc, at, top, retries] = [0, start, 0, 0];
    for (;;) {
      if (++this.work > WORK_PER_CHECK) {
        this.work = 0;
        this.engine.schedule.checkLimits();
      }
      const op: Op = code[pc];
      const operand = op < Op.SubjectStart ? code[pc + 1] : 0;
      // `continue` goes on, and `break` backtracks.
      switch (op) {
        case Op.Unit:
          if (at === text.length || unitAt(text, at++) !== operand) break;
          pc += 2;
          continue;
        case Op.Set: {
          const width = widthIn(sets[operand], text, at);
          if (width === 0) break;
          at += width;
          pc += 2;
          continue;
        }
        case Op.Run: {
          const set = sets[operand];
          const spare = code[pc + 3] - code[pc + 2];
          let needed = code[pc + 2];
          for (let width; needed > 0 && (width = widthIn(set, text, at)) > 0; needed--) at += width;
          this.work += code[pc + 2] - needed;
          if (needed > 0) break;
          if (code[pc + 4] === Greed.Lazy) top = this.push(top, Entry.Lengthen, pc, at, spare);
          else {
            const least = at;
            at = endOfRun(set, text, at, spare);
            this.work += at - least;
            if (at > least && code[pc + 4] === Greed.Greedy) top = this.push(top, Entry.Shorten, pc + 5, at, least);
          }
          pc += 5;
          continue;
        }
        case Op.Split:
          if (code[pc + 2] >= 0 && !mayStartAt(guards[code[pc + 2]], text, at)) pc = operand;
          else {
            top = this.push(top, Entry.Choice, operand, at);
            pc += 3;
          }
          continue;
        case Op.Jump:
          pc = operand;
          continue;
        case Op.Save:
        case Op.Zero:
        case Op.Mark:
          top = this.assign(top, operand, op === Op.Save ? at : op === Op.Zero ? 0 : top + ENTRY_WORDS);
          pc += 2;
          continue;
        case Op.Restore:
          at = registers[operand];
          pc += 2;
          continue;
        case Op.Close:
          top = this.assign(top, Register.Captures + 2 * operand, registers[code[pc + 2]]);
          top = this.assign(top, Register.Captures + 2 * operand + 1, at);
          pc += 3;
          continue;
        case Op.Loop: {
          const isLazy = code[pc + 4] === Greed.Lazy;
          if (registers[operand] < code[pc + 2]) pc += 6;
          else if (registers[operand] === code[pc + 3]) pc = code[pc + 5];
          else {
            top = this.push(top, Entry.Choice, isLazy ? pc + 6 : code[pc + 5], at);
            pc = isLazy ? code[pc + 5] : pc + 6;
          }
          continue;
        }
        case Op.Again: {
          const counter = code[operand + 1];
          const count = registers[counter];
          const isEndless = code[operand + 3] === UNBOUNDED;
          if (!isEndless || count < code[operand + 2]) top = this.assign(top, counter, count + 1);
          const wasEmpty = code[pc + 2] >= 0 && registers[code[pc + 2]] === at;
          pc = wasEmpty && isEndless && count + 1 >= code[operand + 2] ? pc + 3 : operand;
          continue;
        }
        case Op.Cut:
          top = this.cut(top, registers[operand]);
          pc += 2;
          continue;
        case Op.Refute:
          top = this.cut(top, registers[operand]);
          break;
        case Op.Back:
          for (let count = operand; count > 0 && at >= 0; count--) at = before(text, at);
          this.work += operand;
          if (at < 0) break;
          pc += 2;
          continue;
        case Op.Reference: {
          const capture = Register.Captures + 2 * operand;
          const part = text.slice(registers[capture], registers[capture + 1]);
          this.work += part.length;
          if (!hasAt(text, at, part, code[pc + 2] === 1)) break;
          at += part.length;
          pc += 3;
          continue;
        }
        case Op.IfSet:
          pc = registers[Register.Captures + 2 * operand + 1] >= 0 ? code[pc + 2] : pc + 3;
          continue;
        case Op.IfCalled:
          pc = (registers[Register.Called] === operand) === operand >= 0 ? code[pc + 2] : pc + 3;
          continue;
        case Op.Call:
          top = this.call(top, registerCount, operand, pc + 2, at);
          pc = program.entries[operand];
          continue;
        case Op.Return:
          if (registers[Register.Called] !== operand) pc += 2;
          else {
            pc = registers[Register.ReturnTo];
            top = this.leave(top, registerCount);
          }
          continue;
        case Op.Boundary: {
          const followsWord = at > 0 && widthIn(sets[operand], text, before(text, at)) > 0;
          if ((followsWord !== widthIn(sets[operand], text, at) > 0) !== (code[pc + 2] === 1)) break;
          pc += 3;
          continue;
        }
        case Op.Keep:
          top = this.assign(top, Register.Captures, at);
          pc++;
          continue;
        case Op.Grapheme:
          if (at === text.length) break;
          this.work += WORK_PER_CHECK >> 8;
          at += graphemeAt(text, at);
          pc++;
          continue;
        case Op.Commit:
        case Op.Prune:
        case Op.Skip:
          top = this.push(top, Entry.Verb, 0, op === Op.Commit ? UNBOUNDED : op === Op.Skip ? at : start);
          pc++;
          continue;
        case Op.Match:
          if (at === registers[Register.Captures]) {
            if (flags.has('no_empty') || (at === from && (mustAdvance || flags.has('no_empty_atstart')))) break;
          }
          if (at < text.length && (flags.has('endanchored') || program.flags.has('endanchored'))) break;
          registers[Register.Captures + 1] = at;
          return true;
        default:
          if (!holdsAt(op, program, text, at, from, flags)) break;
          pc++;
          continue;
      }
      const { stack } = this;
      for (;;) {
        if (top === 0) return false;
        top -= ENTRY_WORDS;
        const kind: Entry = stack[top] & KIND_MASK;
        pc = stack[top] >> KIND_BITS;
        at = stack[top + 1];
        if (kind === Entry.Undo) registers[pc] = at;
        else if (kind === Entry.Choice) break;
        else if (kind === Entry.Shorten) {
          at = stack[top + 1] = before(text, at);
          if (at > stack[top + 2]) top += ENTRY_WORDS;
          break;
        } else if (kind === Entry.Lengthen) {
          const width = widthIn(sets[code[pc + 1]], text, at);
          if (width === 0) continue;
          at = stack[top + 1] += width;
          if (--stack[top + 2] > 0) top += ENTRY_WORDS;
          pc += 5;
          break;
        } else {
          this.nextStart = Math.max(start + 1, at);
          return false;
        }
      }
      if (++retries > MATCH_LIMIT) throw resourceError('match_limit');
    }
  }
}
