// Small functions on terms that translated code shares. All else is the kernel's.
import { Header, Tag } from '../../kernel/abi/cells.js';
import { Reg } from '../../kernel/abi/layout.js';
import { add, and, below, eq, load, ne, not, or, shl, sub } from '../encoding/expressions.js';
import type { Expr } from '../encoding/expressions.js';
import type { FunctionBody, Local } from '../encoding/function-body.js';
import { addressOf, CELL_STEP, fieldOf, functorOf, hasTag, isBound, narrowArity, pushOnTrail } from '../idioms.js';
import { register, setRegister, TR, trailIsFull, WORD } from '../idioms.js';
import type { Helper } from './helper.js';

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

export const TRAIL: Helper = {
  type: 1,
  emit(f, batch) {
    const [variable] = f.parameters;
    pushOnTrail(f, variable);
    f.rarelyIf(or(hasAttributes(variable), trailIsFull(0)), () => batch.run(f, 'trailRarely', variable));
    f.return(0);
  },
};

/** Undoes the trail down to an address. */
export function undoTrail(f: FunctionBody, bottom: Local): void {
  const top = f.let(register(TR));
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
    setRegister(f, TR, bottom);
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
