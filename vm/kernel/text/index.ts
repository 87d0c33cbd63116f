// Runs a built-in on text, given its first three arguments.
import { Tag } from '../abi/cells.js';
import type { Cell } from '../abi/cells.js';
import type { Ref } from '../abi/layout.js';
import { Name } from '../abi/names.js';
import { Primitive } from '../abi/primitives.js';
import { Form } from '../abi/texts.js';
import { mustBeStrict } from '../builtins/arguments.js';
import { characterType } from './character-types.js';
import { acceptedAtoms, atomNumber, characterCode, convert, numberString, spellAtom } from './conversions.js';
import { spellAtomic, spellNumber, textToString } from './conversions.js';
import { commonForm, concatenate, joinList, joinOrSplit, measure } from './joining.js';
import { changeCase, findIgnoringCase } from './letter-case.js';
import { stringCode, subText } from './parts.js';
import { Accept } from './readers.js';
import { splitString } from './splitting.js';

// prettier-ignore
export function runTextPrimitive(primitive: Primitive, a: Cell, b: Cell, c: Cell): Ref {
  switch (primitive) {
    case Primitive.AtomChars: return spellAtom(a, b, Form.Chars);
    case Primitive.AtomCodes: return spellAtom(a, b, Form.Codes);
    case Primitive.StringChars: return convert(a, Form.String, b, Form.Chars);
    case Primitive.StringCodes: return convert(a, Form.String, b, Form.Codes);
    case Primitive.AtomString: return convert(a, Form.Atom, b, Form.String);
    case Primitive.StringToAtom: return convert(a, Form.String, b, Form.Atom);
    case Primitive.TextToString: return textToString(a);
    case Primitive.CharCode: return characterCode(a, b);
    case Primitive.NumberChars: return spellNumber(a, b, Form.Chars);
    case Primitive.NumberCodes: return spellNumber(a, b, Form.Codes);
    case Primitive.AtomNumber: return atomNumber(a, b);
    case Primitive.NumberString: return numberString(a, b);
    case Primitive.Name: return spellAtomic(a, b);

    case Primitive.AtomLength: return measure(a, mustBeStrict() ? Accept.Atom : Accept.Text, b);
    case Primitive.StringLength: return measure(a, Accept.Text, b);
    case Primitive.AtomConcat: return concatenate(a, b, c, acceptedAtoms(), Form.Atom);
    case Primitive.StringConcat: return concatenate(a, b, c, Accept.Atomic, Form.String);
    case Primitive.TextConcat: return concatenate(a, b, c, Accept.Text, commonForm(a, b, c));
    case Primitive.SubAtom: return subText(a, acceptedAtoms(), Name.Atom, Form.Atom);
    case Primitive.SubString: return subText(a, Accept.Atomic, Name.String, Form.String);
    case Primitive.StringCode: return stringCode(a, b);
    case Primitive.Join: return joinList(a, 0, 1);
    case Primitive.JoinAsString: return joinList(a, 0, 1, Tag.String);
    case Primitive.JoinOrSplit: return joinOrSplit(a, b, c);
    case Primitive.SplitString: return splitString(a, b, c);

    case Primitive.UpcaseAtom: return changeCase(a, b, true, Form.Atom);
    case Primitive.DowncaseAtom: return changeCase(a, b, false, Form.Atom);
    case Primitive.StringUpper: return changeCase(a, b, true, Form.String);
    case Primitive.StringLower: return changeCase(a, b, false, Form.String);
    case Primitive.FindIgnoringCase: return findIgnoringCase(a, b, c);
    default: return characterType(a, b, primitive === Primitive.CharType ? Form.Chars : Form.Codes);
  }
}
