// Shared functions on terms. Those that walk two terms hand over to JavaScript, which has no limit on depth and ends
// on cyclic terms, once they have gone deep or far.
import { Header, Size, Tag } from '../../memory/cells.js';
import { Reg } from '../../memory/layout.js';
import type { Batch, Helper } from '../batch.js';
import {
  above,
  add,
  and,
  below,
  eq,
  gt,
  load,
  lt,
  ne,
  not,
  or,
  select,
  shl,
  shr,
  sub,
} from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local, Target } from '../encoding/function-body.js';
import {
  addressOf,
  boxAddress,
  CELL_STEP,
  fieldOf,
  functorOf,
  hasTag,
  isBound,
  isBoxed,
  isCompoundCell,
} from '../idioms.js';
import { isUnbound, narrowArity, pushOnTrail, register, setRegister, signal, tagOf, WORD } from '../idioms.js';

const MAX_DEPTH = 64;
const MAX_STEPS = 1 << 16;
/** The result of an inner walk that has gone too deep or far. It is no truth value and no order. */
const GAVE_UP = 2;

export const DEREF: Helper = {
  type: 1,
  emit(f) {
    const [cell] = f.parameters;
    f.loop((again) => {
      const next = f.let(load(addressOf(cell)));
      f.returnIf(or(isBound(next), eq(next, cell)), next);
      f.set(cell, next);
      f.branch(again);
    });
  },
};

export const hasAttributes = (variable: Expr): Expr => eq(load(addressOf(variable), WORD), Header.Attributes);

/** As `Heap.trail`. */
export const TRAIL: Helper = {
  type: 1,
  emit(f) {
    const [variable] = f.parameters;
    f.if(hasAttributes(variable), () => {
      f.if(above(sub(register(Reg.Wake), 1), register(Reg.TR)), () => setRegister(f, Reg.Wake, register(Reg.TR)));
      signal(f);
    });
    pushOnTrail(f, variable);
    f.return(0);
  },
};

/** Undoes the trail down to an address. */
export function undoTrail(f: FunctionBody, bottom: Local): void {
  const top = f.let(register(Reg.TR));
  f.if(ne(top, bottom), () => {
    f.loop((again) => {
      f.set(top, sub(top, WORD));
      const entry = f.let(load(top));
      f.if(
        and(entry, 1),
        () => {
          f.set(top, sub(top, WORD));
          f.store(shl(sub(entry, 1), 1), 0, load(top));
        },
        () => f.store(addressOf(entry), 0, entry),
      );
      f.branchIf(ne(top, bottom), again);
    });
    setRegister(f, Reg.TR, bottom);
  });
}

export const UNDO: Helper = {
  type: 1,
  emit(f) {
    undoTrail(f, f.parameters[0]);
    f.return(0);
  },
};

/** Unifies a term with a constant. */
export const MATCH_CONSTANT: Helper = {
  type: 2,
  emit(f, batch) {
    const [cell, constant] = f.parameters;
    batch.deref(f, cell);
    f.returnIf(isBound(cell), eq(cell, constant));
    batch.bind(f, cell, constant);
    f.return(1);
  },
};

interface PairWalk {
  /** The result for terms that are the same. */
  readonly same: number;
  /** Takes different cells, dereferenced. Returns, branches to `same`, or falls through if both have one compound tag. */
  leaves(f: FunctionBody, batch: Batch, a: Local, b: Local, same: Target): void;
  clash(batch: Batch, a: Local, b: Local): Expr;
  slowly(batch: Batch, a: Local, b: Local): Expr;
}

/** A helper that takes two terms and a depth of 0. It recurses on all arguments but the last. */
function pairWalker(walk: PairWalk): Helper {
  const helper: Helper = {
    type: 3,
    emit(f, batch) {
      const [a, b, depth] = f.parameters;
      const [left, right, last] = [f.local(), f.local(), f.local()];
      const compare = (same: Target): void => {
        batch.deref(f, a);
        batch.deref(f, b);
        f.branchIf(eq(a, b), same);
        walk.leaves(f, batch, a, b, same);
      };
      f.block((same) => {
        compare(same);
        f.if(not(depth), () => setRegister(f, Reg.Steps, MAX_STEPS));
        const [wholeA, wholeB] = [f.let(a), f.let(b)];
        // The whole pair is handed over, once: a walk for each part could go round the same cycle again and again.
        const giveUp = (): void => {
          f.returnIf(depth, GAVE_UP);
          f.return(walk.slowly(batch, wholeA, wholeB));
        };
        f.loop((descend) => {
          setRegister(f, Reg.Steps, sub(register(Reg.Steps), 1));
          f.rarelyIf(lt(or(register(Reg.Steps), sub(MAX_DEPTH, depth)), 0), giveUp);
          f.set(left, and(shr(a, 1), -WORD));
          f.set(right, and(shr(b, 1), -WORD));
          f.set(last, add(left, WORD));
          f.if(hasTag(a, Tag.Structure), () => {
            const functor = f.let(load(left));
            f.returnIf(ne(functor, load(right)), walk.clash(batch, a, b));
            f.rarelyIf(eq(narrowArity(functor), Size.WideArity), giveUp);
            f.set(last, add(left, shl(narrowArity(functor), 2)));
            f.set(left, add(left, WORD));
            f.set(right, add(right, WORD));
          });
          f.loop((nextArgument) => {
            f.block((argumentDone) => {
              f.set(a, load(left));
              f.set(b, load(right));
              compare(argumentDone);
              f.rarelyIf(ne(left, last), () => {
                const result = f.let(batch.call(helper, a, b, add(depth, 1)));
                f.rarelyIf(eq(result, GAVE_UP), giveUp);
                f.returnIf(ne(result, walk.same), result);
                f.branch(argumentDone);
              });
              f.branch(descend);
            });
            f.branchIf(eq(left, last), same);
            f.set(left, add(left, WORD));
            f.set(right, add(right, WORD));
            f.branch(nextArgument);
          });
        });
      });
      f.return(walk.same);
    },
  };
  return helper;
}

/** Branches to `same` if two boxes hold the same words. Big integers may be equal even if they do not. */
function skipEqualBoxes(f: FunctionBody, a: Local, b: Local, same: Target): void {
  const equalWord = (position: number): Expr =>
    eq(load(boxAddress(a), WORD * position), load(boxAddress(b), WORD * position));
  f.branchIf(and(equalWord(0), and(equalWord(1), equalWord(2))), same);
}

/** For terms that are no variables: returns `different` or falls through, as `leaves` does. */
function requireSameKind(f: FunctionBody, a: Local, b: Local, same: Target, different: number, slowly: Expr): void {
  f.returnIf(ne(tagOf(a), tagOf(b)), different);
  f.if(not(isCompoundCell(a)), () => {
    f.rarelyIf(isBoxed(a), () => {
      f.returnIf(not(isBoxed(b)), different);
      skipEqualBoxes(f, a, b, same);
      f.returnIf(ne(load(boxAddress(a)), Header.Big), different);
      f.branchIf(ne(slowly, different), same);
    });
    f.return(different);
  });
}

export const UNIFY = pairWalker({
  same: 1,
  leaves(f, batch, a, b, same) {
    const bind = (variable: Local, value: Local): void => {
      batch.bind(f, variable, value);
      f.branch(same);
    };
    f.if(isUnbound(a), () => {
      f.if(isUnbound(b), () => {
        if (batch.tables.careful) f.branchIf(batch.call('unify', a, b), same);
        // Of two variables the younger is bound.
        f.if(gt(b, a), () => bind(b, a));
      });
      bind(a, b);
    });
    f.if(isUnbound(b), () => bind(b, a));
    requireSameKind(f, a, b, same, 0, batch.call('unify', a, b));
  },
  clash: () => 0,
  slowly: (batch, a, b) => batch.call('unify', a, b),
});

export const IDENTICAL = pairWalker({
  same: 1,
  leaves: (f, batch, a, b, same) => requireSameKind(f, a, b, same, 0, not(batch.call('compare', a, b))),
  clash: () => 0,
  slowly: (batch, a, b) => not(batch.call('compare', a, b)),
});

/** Returns -1, 0 or 1. */
export const COMPARE = pairWalker({
  same: 0,
  leaves(f, batch, a, b, same) {
    f.returnIf(or(and(and(a, b), 1), isUnbound(or(a, b))), select(lt(a, b), -1, 1));
    f.if(or(ne(tagOf(a), tagOf(b)), not(isCompoundCell(a))), () => {
      const order = f.let(batch.call('compare', a, b));
      f.returnIf(order, order);
      f.branch(same);
    });
  },
  clash: (batch, a, b) => batch.call('compare', a, b),
  slowly: (batch, a, b) => batch.call('compare', a, b),
});

/** Takes the top of the heap and a functor, and builds a structure of variables there. */
export const FRESH_STRUCTURE: Helper = {
  type: 2,
  emit(f) {
    const [top, functor] = f.parameters;
    f.store(addressOf(top), 0, functor);
    const variable = f.let(add(top, shl(narrowArity(functor), 3)));
    f.loop((again) => {
      f.store(addressOf(variable), 0, variable);
      f.set(variable, sub(variable, CELL_STEP));
      f.branchIf(ne(variable, top), again);
    });
    f.return(or(top, Tag.Structure));
  },
};

/** Takes a dereferenced term and a module. Returns the attribute, or 0. */
export const FIND_ATTRIBUTE: Helper = {
  type: 2,
  emit(f, batch) {
    const [term, module] = f.parameters;
    f.returnIf(or(isBound(term), not(below(add(term, 2 * CELL_STEP), register(Reg.HB)))), 0);
    f.returnIf(not(hasAttributes(term)), 0);
    const attribute = f.let(load(addressOf(term), 2 * WORD));
    f.loop((again) => {
      batch.deref(f, attribute);
      f.returnIf(not(hasTag(attribute, Tag.Structure)), 0);
      f.returnIf(ne(narrowArity(functorOf(attribute)), 3), 0);
      const owner = f.let(fieldOf(attribute, Tag.Structure, 0));
      batch.deref(f, owner);
      f.returnIf(eq(owner, module), fieldOf(attribute, Tag.Structure, 1));
      f.set(attribute, fieldOf(attribute, Tag.Structure, 2));
      f.branch(again);
    });
  },
};
