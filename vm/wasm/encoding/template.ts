// A few instructions of WebAssembly as text, which is read once. Its words are the names of opcodes.ts, and:
//
//   7  7L  7.0      constants of i32, i64 and f64
//   $a =a ~a        get, set and tee of an operand or a local, by a letter or a digit
//   #               the instruction's own number, as a constant
//   @5 !5           load of a register; store to one, whose address 0 is below the value
//   load+4 load+#   an access with an offset
//   br:a br_if:a    to a target by a letter, or by a digit to an enclosing block of the template
//   call:name       of a helper or an import
//   if? br_if?:a    the same, when it is seldom taken
import { Bytes } from './bytes.js';
import { Opcode, OPCODES } from './opcodes.js';

export const enum Part {
  Bytes,
  Open,
  Close,
  Rare,
  Get,
  Set,
  Tee,
  Number,
  Offset,
  Target,
  Callee,
}

export interface TemplatePart {
  readonly kind: Part;
  readonly name: string;
  readonly bytes: readonly number[];
}

const WORD_ALIGNED = 2;
const NO_RESULT = 0x40;
const LOCAL_PARTS: Readonly<Record<string, Part>> = { $: Part.Get, '=': Part.Set, '~': Part.Tee };
const parsed = new Map<string, TemplatePart[]>();

function opcodeOf(name: string): number {
  const opcode = OPCODES.get(name);
  if (opcode === undefined) throw new Error(`WebAssembly has no instruction ${name}`);
  return opcode;
}

export function partsOf(template: string): readonly TemplatePart[] {
  let parts = parsed.get(template);
  if (parts === undefined) parsed.set(template, (parts = parse(template)));
  return parts;
}

function parse(template: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  const plain = new Bytes();
  const flush = (): void => {
    if (plain.size > 0) parts.push({ kind: Part.Bytes, name: '', bytes: [...plain.content] });
    plain.size = 0;
  };
  const add = (kind: Part, name: string = ''): void => {
    flush();
    parts.push({ kind, name, bytes: [] });
  };
  for (const word of template.match(/\S+/g) ?? []) {
    const [sign, rest] = [word[0], word.slice(1)];
    if (sign in LOCAL_PARTS) add(LOCAL_PARTS[sign], rest);
    else if (sign === '#') {
      plain.byte(Opcode.Const);
      add(Part.Number);
    } else if (sign === '@' || sign === '!') {
      plain.append(sign === '@' ? [Opcode.Const, 0, Opcode.FirstAccess, WORD_ALIGNED] : [Opcode.Store, WORD_ALIGNED]);
      plain.unsigned(4 * Number(rest));
    } else if (/^-?\d/.test(word)) writeConstant(plain, word);
    else {
      const [, name, rare, operand = '0'] = /^([\w.]+)(\?)?(?:[:+](.+))?$/.exec(word) as string[];
      const opcode = opcodeOf(name);
      if (rare !== undefined) add(Part.Rare);
      plain.byte(opcode);
      if (opcode >= Opcode.Block && opcode <= Opcode.If) {
        plain.byte(NO_RESULT);
        add(Part.Open);
      } else if (opcode === Opcode.End) add(Part.Close);
      else if (opcode === Opcode.Call || opcode === Opcode.TailCall) add(Part.Callee, operand);
      else if (opcode === Opcode.Branch || opcode === Opcode.BranchIf) {
        if (/\d/.test(operand)) plain.byte(Number(operand));
        else add(Part.Target, operand);
      } else if (opcode >= Opcode.FirstAccess && opcode <= Opcode.LastAccess) {
        plain.byte(WORD_ALIGNED);
        if (operand === '#') add(Part.Offset);
        else plain.unsigned(Number(operand));
      }
    }
  }
  flush();
  return parts;
}

export function writeDouble(out: Bytes, value: number): void {
  out.byte(Opcode.DoubleConst);
  out.append(new Uint8Array(Float64Array.of(value).buffer));
}

function writeConstant(out: Bytes, word: string): void {
  if (word.includes('.')) return writeDouble(out, Number(word));
  out.byte(word.endsWith('L') ? Opcode.LongConst : Opcode.Const);
  if (word.endsWith('L')) out.long(BigInt(word.slice(0, -1)));
  else out.signed(Number(word) | 0);
}
