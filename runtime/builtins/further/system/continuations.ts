// Delimited continuations. A continuation is a list of frames, which are put back one at a time, so that a shift costs
// only the frames that were made since the last.
//
// A cut in a resumed frame is local, except that the end of a condition removes the condition's choice points while
// they last. A mark, `Level-Alternative`, names the oldest of those.
import type { Register } from '../../../../vm/code/instructions.js';
import { isCompound, isListCell, isSmallInteger, isVariable, Known } from '../../../../vm/kernel/abi/cells.js';
import { smallInteger, smallValue } from '../../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../../vm/kernel/abi/cells.js';
import { Choice, Frame, Reg } from '../../../../vm/kernel/abi/layout.js';
import { Stub } from '../../../../vm/kernel/abi/opcodes.js';
import type { Outcome } from '../../../../vm/link/predicate.js';
import type { FrameShape } from '../../../../vm/run/continuations.js';
import type { Engine } from '../../../core/engine.js';
import type { Builtins } from '../../../terms/arguments.js';
import {
  asInteger,
  builtin,
  compound,
  cutTo,
  existenceError,
  expected,
  Fault,
  held,
  isPermanent,
  slotOf,
} from '../../kit.js';
import { FrameTerms } from './continuations/frame-terms.js';
import { Frames } from './continuations/frames.js';
import type { Place } from './continuations/frames.js';
import { disarm, needsAbove } from './continuations/pruning.js';

const [CATCHER, RECOVERY, EXITED] = [1, 2, 3];
/** The arguments of watcher/3. */
const [WATCHED_MARK, IS_SUPERSEDED] = [0, 2];
const NO_MARK = Known.Nil;

const commitsOf = ({ isWake, commits }: FrameShape): Register[] => (isWake ? [] : commits.filter(isPermanent));
const argumentOf = (engine: Engine, choice: number, position: number): Cell =>
  engine.deref(engine.mem[choice + Choice.Arguments + position]);
const promptOf = (engine: Engine, { frame, shape }: Place): Cell => engine.deref(engine.mem[frame + shape.slots[0]]);

/** The frames from the newest up to the reset/3 that takes the ball. */
function framesToReset(engine: Engine, ball: Cell): Place[] | Fault {
  const frames = engine.state(Frames);
  const places: Place[] = [];
  let reason = 'No matching reset/3 call';
  for (let place = frames.newest(); place !== undefined; place = frames.callerOf(place)) {
    const { role, shape } = place;
    if (typeof role === 'object' || (shape.isWake && !shape.softCommits.every(isPermanent))) {
      reason = `Cannot catch continuation through ${typeof role === 'object' ? role.barrier : 'a woken goal'}`;
      break;
    }
    places.push(place);
    if (role !== 'reset') continue;
    const wanted = engine.arg(promptOf(engine, place), 0);
    if (isVariable(wanted) || engine.tentatively(() => engine.unify(wanted, ball))) return places;
  }
  return new Fault(existenceError('reset', held(ball)).formal, compound('context', compound('/', 'shift', 1), reason));
}

function markOf(engine: Engine, { frame, shape }: Place, commit: Register): Cell {
  const frames = engine.state(Frames);
  const level = smallValue(engine.mem[frame + Frame.Slots + slotOf(commit)]);
  const isSoft = shape.softCommits.includes(commit);
  const choice = isSoft ? engine.stackEnd - level : frames.choiceAbove(level);
  if (choice === undefined) return NO_MARK;
  if (isSoft || frames.roleOfChoice(choice) !== 'watcher')
    return engine.compound('-', [smallInteger(engine.stackEnd - choice), frames.alternativeOf(choice) | 1]);
  engine.unify(argumentOf(engine, choice, IS_SUPERSEDED), Known.True);
  return argumentOf(engine, choice, WATCHED_MARK);
}

const marksOf = (engine: Engine, place: Place): Cell =>
  engine.list(commitsOf(place.shape).map((commit) => markOf(engine, place, commit)));

/** The choice point that a mark names, if it is still there. */
function markedChoice(engine: Engine, mark: Cell): number | undefined {
  if (!isCompound(mark) || engine.arityOf(mark) !== 2 || !isSmallInteger(engine.arg(mark, 0))) return undefined;
  const frames = engine.state(Frames);
  const level = smallValue(engine.arg(mark, 0));
  if (level <= engine.mem[Reg.QueryLevel] || !frames.hasChoiceAt(level)) return undefined;
  const choice = engine.stackEnd - level;
  return (frames.alternativeOf(choice) | 1) === engine.arg(mark, 1) ? choice : undefined;
}

const goalOf = (engine: Engine, items: readonly Cell[]): Cell =>
  engine.compound('call_continuation', [engine.list(items)]);

/** The items as the goal of a catch/3 or a reset/3. */
const enclosed = (engine: Engine, items: readonly Cell[], name: string, args: readonly Cell[]): Cell[] => [
  engine.compound('call', [engine.compound(name, [goalOf(engine, items), ...args])]),
];

function shift(engine: Engine, ball: Cell, keepsMarks: boolean): Outcome {
  const places = framesToReset(engine, ball);
  if (places instanceof Fault) return places;
  const [frames, terms] = [engine.state(Frames), engine.state(FrameTerms)];
  const reset = places.pop() as Place;
  let items: Cell[] = [];
  let { level } = engine;
  for (const place of places) {
    if (place.role === 'reset') items = enclosed(engine, items, 'reset', engine.args(promptOf(engine, place)));
    else if (place.shape.isCatch) {
      let choice = engine.stackEnd - level;
      while (choice < place.frame) choice = frames.older(choice);
      level = engine.stackEnd - frames.older(choice);
      const handler = [argumentOf(engine, choice, CATCHER), argumentOf(engine, choice, RECOVERY)];
      if (choice === engine.B) engine.popChoice();
      else engine.unify(argumentOf(engine, choice, EXITED), Known.True);
      items = enclosed(engine, items, 'catch', handler);
    } else if (place.role === 'cleanup') {
      // Its handler stays with its choice point, for the cut or the failure that removes that.
      engine.hotTier?.becomeCareful();
    } else {
      const isMarked = keepsMarks && place.shape.commits.length > 0;
      items.push(terms.termOf(place, isMarked ? marksOf(engine, place) : Known.Nil));
    }
  }
  const [wanted, continuation] = engine.args(promptOf(engine, reset));
  const captured = goalOf(engine, items);
  engine.mem[Reg.E] = engine.mem[reset.frame + Frame.Previous];
  engine.mem[Reg.CP] = engine.mem[reset.frame + Frame.CP];
  return engine.unify(wanted, ball) && engine.unify(continuation, captured);
}

/**
 * Goes on in a frame. `watched` has a `Mark-Level` for each mark that it cannot cut to directly, the latest first: a cut
 * to that level sets off a watcher. If one is missing, the watcher is called, and that comes back here.
 */
function resume(engine: Engine, term: Cell, watched: Cell): Outcome {
  const [frames, terms] = [engine.state(Frames), engine.state(FrameTerms)];
  const kind = terms.kindOf(term);
  if (kind === undefined) return expected('continuation', term);
  const { shape } = kind;
  if (shape.commits.length === 0) return (terms.push(kind, term), true);
  const commits = commitsOf(shape);
  const marks = itemsOf(engine, engine.arg(term, 1), commits.length);
  const watchers = itemsOf(engine, watched, commits.length).map((pair) => engine.args(pair));
  const levels = new Map<Register, number>();
  // The outer conditions come first, since their cuts go further.
  const marked = commits.map((commit, i) => ({
    commit,
    mark: marks[i],
    choice: markedChoice(engine, marks[i] ?? NO_MARK),
  }));
  for (const { commit, mark, choice } of marked.sort((a, b) => (b.choice ?? 0) - (a.choice ?? 0))) {
    if (choice === undefined) continue;
    const watcher = watchers.find(([own]) => own === mark);
    const target = engine.stackEnd - frames.older(choice);
    if (shape.softCommits.includes(commit)) {
      if (frames.roleOfChoice(choice) === 'plain') levels.set(commit, engine.stackEnd - choice);
    } else if (watcher !== undefined) levels.set(commit, smallValue(watcher[1]));
    else {
      const { floor, branches } = needsAbove(engine, target);
      if (floor === target) levels.set(commit, target);
      else {
        const args = [term, watched, mark, smallInteger(target), engine.list(branches.map(smallInteger))];
        return engine.tailCall(engine.module('$continuations').procedure('resume_watched', 5), args);
      }
    }
  }
  if (shape.softCommits.length > 0) {
    // A soft cut needs a choice point to disarm, and must not remove the newest, which other cuts go to.
    engine.pushChoice(Stub.Disarmed);
    for (const commit of commits)
      if (shape.softCommits.includes(commit) && !levels.has(commit)) levels.set(commit, engine.level);
    engine.pushChoice(Stub.Disarmed);
  }
  terms.push(kind, term);
  for (const [commit, level] of levels) engine.mem[engine.E + Frame.Slots + slotOf(commit)] = smallInteger(level);
  return true;
}

function itemsOf(engine: Engine, list: Cell, most: number): Cell[] {
  const items: Cell[] = [];
  for (; isListCell(list) && items.length < most; list = engine.arg(list, 1)) items.push(engine.arg(list, 0));
  return items;
}

export const BUILTINS: Builtins = {
  '$shift/1': (engine, ball) => shift(engine, ball, true),
  '$shift_for_copy/1': (engine, ball) => shift(engine, ball, false),
  '$resume/2': resume,

  '$disarm/3': (engine, target, level, spared) => {
    disarm(engine, smallValue(target), smallValue(level), itemsOf(engine, spared, Infinity).map(smallValue));
    return true;
  },

  '$cut_to/1': builtin([asInteger], (engine: Engine, level) => {
    if (!engine.state(Frames).hasChoiceAt(level)) return existenceError('choice', level);
    const { floor } = needsAbove(engine, level);
    disarm(engine, level, floor, []);
    cutTo(engine, floor, false);
    return true;
  }),
};
