// Changing the case of a text, character by character, so that its length stays the same.
import { isVariable, smallInteger, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Stub } from '../abi/opcodes.js';
import type { Form } from '../abi/texts.js';
import { answer, clamped, requireNatural } from '../builtins/arguments.js';
import { outcome } from '../control/errors.js';
import { checkClock, codeInCase } from '../host.js';
import { codeAt, LAST_NARROW, lengthOf, setCodeIn, textOf, WIDE, widthOf } from '../memory/texts.js';
import { isBelow } from '../memory/words.js';
import { Char, LETTERS } from './characters.js';
import { closeDraft, openDraft } from './drafts.js';
import { tagFor } from './forms.js';
import { STEPS_PER_CHECK } from './pieces.js';
import { Accept, deliver, read } from './readers.js';
import { find, occursAt } from './search.js';

function inCase(symbol: Cell, isUpper: boolean, tag: i32): Cell {
  const text = textOf(symbol);
  const length = lengthOf(text);
  const firstChanged = isUpper ? Char.A : Char.UpperA;
  let width = widthOf(text);
  let characters = openDraft(length, width);
  for (let i = 0; i < length;) {
    let code = codeAt(text, i);
    if (code > Char.Delete) code = codeInCase(code, isUpper);
    else if (isBelow(code - firstChanged, LETTERS)) code ^= Char.A - Char.UpperA;
    if (code > LAST_NARROW && width !== WIDE) {
      characters = openDraft(length, (width = WIDE));
      i = 0;
    } else {
      setCodeIn(characters, width, i++, code);
      if ((i & (STEPS_PER_CHECK - 1)) === 0) checkClock();
    }
  }
  return closeDraft(tag);
}

export function changeCase(text: Cell, result: Cell, isUpper: boolean, form: Form): Ref {
  const symbol = read(text, Accept.Atomic, Name.Atomic);
  return symbol === 0 ? Stub.Throw : deliver(result, inCase(symbol, isUpper, tagFor(form)), form);
}

export function findIgnoringCase(whole: Cell, start: Cell, part: Cell): Ref {
  if ((whole = read(whole, Accept.Text, Name.Text)) === 0) return Stub.Throw;
  if ((part = read(part, Accept.Text, Name.Text)) === 0) return Stub.Throw;
  whole = inCase(whole, false, Tag.String);
  part = inCase(part, false, Tag.String);
  if (!isVariable(start))
    return requireNatural(start) === 0 ? outcome(occursAt(whole, part, clamped(start))) : Stub.Throw;
  const position = find(whole, part, 0);
  return position < 0 ? Stub.Fail : answer(1, smallInteger(position));
}
