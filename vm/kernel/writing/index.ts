// Runs a built-in that writes, given its first three arguments. What it declines goes to the host's built-in.
import { isCompound, isSmallInteger, isVariable, Known, smallValue, Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import { Reg } from '../abi/layout.js';
import type { Ref } from '../abi/layout.js';
import { atomNamed, Name } from '../abi/names.js';
import { Head, Stub } from '../abi/opcodes.js';
import { Primitive } from '../abi/primitives.js';
import { Form } from '../abi/texts.js';
import { Manner } from '../abi/writing.js';
import { answer, runningArity } from '../builtins/arguments.js';
import { expected, outcome } from '../control/errors.js';
import { callBuiltin } from '../host.js';
import { arg, arityOf, functorOf } from '../memory/heap.js';
import { functorName, lengthOf, textOf } from '../memory/texts.js';
import { field, get } from '../memory/words.js';
import { unifyResult } from '../terms/unify.js';
import { Char } from '../text/characters.js';
import { elementCode, listOfText } from '../text/forms.js';
import { NO_STREAM, runFormat } from './format.js';
import { isStreamTerm, selectStream, send } from './outlet.js';
import { addTerm, printsPlainly } from './terms.js';
import { addCode, addRepeated, dropText, takeSymbol } from './text.js';
import { MAX_LENGTH } from './tokens.js';

function formatToSink(sink: Cell, template: Cell, args: Cell): Ref {
  const name = functorName(functorOf(sink));
  const arity = arityOf(sink);
  const isList = name === atomNamed(Name.Codes) || name === atomNamed(Name.Chars);
  const isSymbol = name === atomNamed(Name.Atom) || name === atomNamed(Name.String);
  if (arity !== 1 ? arity !== 2 || !isList : !isList && !isSymbol) return expected(Name.Output, sink);
  const position = runFormat(NO_STREAM, template, args);
  if (position !== Stub.Proceed) {
    dropText();
    return position;
  }
  let text = takeSymbol(name === atomNamed(Name.Atom) ? Tag.Atom : Tag.String);
  if (isList) {
    const form = name === atomNamed(Name.Codes) ? Form.Codes : Form.Chars;
    text = listOfText(text, 0, lengthOf(textOf(text)), form, arity === 2 ? arg(sink, 1) : Known.Nil);
  }
  return outcome(unifyResult(arg(sink, 0), text));
}

function format(stream: Cell, template: Cell, args: Cell): Ref {
  if (isCompound(stream) && !isStreamTerm(stream)) return formatToSink(stream, template, args);
  selectStream(stream);
  const position = runFormat(stream, template, args);
  send(stream);
  return position;
}

/** False if it declines. */
function addItem(primitive: Primitive, item: Cell): boolean {
  switch (primitive) {
    case Primitive.PutChar:
      if (elementCode(item, Form.Chars) < 0) return false;
      addCode(elementCode(item, Form.Chars));
      return true;
    case Primitive.Tab:
      if (!isSmallInteger(item) || smallValue(item) > MAX_LENGTH) return false;
      addRepeated(Char.Space, max(0, smallValue(item)));
      return true;
    case Primitive.Print:
    case Primitive.WriteQuoted:
      return (primitive !== Primitive.Print || printsPlainly()) && addTerm(item, Manner.NumberVars | Manner.Quoted);
  }
  if (primitive !== Primitive.NewLine && !addTerm(item, Manner.NumberVars)) return false;
  if (primitive !== Primitive.Write) addCode(Char.Newline);
  return true;
}

export function runWritingPrimitive(primitive: Primitive, a: Cell, b: Cell, c: Cell): Ref {
  const arity = runningArity();
  dropText();
  if (primitive === Primitive.Format) return arity === 3 ? format(a, b, c) : format(0, a, arity === 2 ? b : Known.Nil);
  if (primitive === Primitive.TermToAtom || primitive === Primitive.TermToString) {
    if (isVariable(b) && addTerm(a, Manner.Quoted)) {
      return answer(1, takeSymbol(primitive === Primitive.TermToAtom ? Tag.Atom : Tag.String));
    }
  } else if (addItem(primitive, arity === 2 ? b : a)) {
    send(arity === 2 || primitive === Primitive.NewLine ? a : 0);
    return Stub.Proceed;
  }
  return callBuiltin(field(get(Reg.Running), Head.Id));
}
