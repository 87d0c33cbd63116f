// The WebAssembly of the operations, in the notation of encoding/template.ts. `$0` and so on are the inputs, `x` is the
// target, `t` is scratch, and a template that names `r` leaves its result there and not on the operand stack.
//
// A cell's heap index is in its upper 29 bits, so half of it is a byte address.
import { Header, Tag } from '../../kernel/abi/cells.js';
import { Buffer, Reg, Span } from '../../kernel/abi/layout.js';
import { Type } from '../ir/graph.js';
import type { OP } from '../ir/operations.js';
import { Met } from '../passes/speculate.js';

export const TR = Buffer.Trail + Span.Top;
const TRAIL_START = Buffer.Trail + Span.Start;

/** A shift takes the low five bits of a cell, so a set of types is a set of those. */
function lowBitsOf(types: Type): number {
  const byTag = [Type.Reference, Type.Structure, Type.List];
  let set = 0;
  for (let bits = 0; bits < 32; bits++) {
    const symbol = (bits & Tag.WideMask) === Tag.Box ? Type.Box : bits === Tag.Atom ? Type.Atom : Type.String;
    if ((types & ((bits & 1) === 1 ? Type.Integer : (byTag[(bits & Tag.Mask) >> 1] ?? symbol))) !== 0) set |= 1 << bits;
  }
  return set;
}

export const hasType = (cell: string, types: Type): string => `${lowBitsOf(types)} ${cell} shr_u`;

const TYPE_TESTS = new Map<Type, string>([
  [Type.Reference, '$0 7 and eqz'],
  [Type.Bound, '$0 7 and'],
  [Type.Integer, '$0 1 and'],
  [Type.List, `$0 7 and ${Tag.List} eq`],
  [Type.Structure, `$0 7 and ${Tag.Structure} eq`],
]);

export function typeTest(types: Type): string {
  if (!TYPE_TESTS.has(types)) TYPE_TESTS.set(types, `${hasType('$0', types)} 1 and`);
  return TYPE_TESTS.get(types) as string;
}

const BOX = `$0 ${Tag.Box} sub 2 shr_u`;
const REQUIRE_BOX = `$0 ${Tag.WideMask} and ${Tag.Box} ne br_if?:x`;
const unboxed = (small: string, header: Header, load: string): string =>
  `$0 1 and if $0 1 shr_s ${small} =r else ${REQUIRE_BOX} ${BOX} ~t load ${header} ne br_if?:x $t ${load}+4 =r end`;
const LONG = unboxed('i64.extend_i32_s', Header.Long, 'i64.load');
const ofAnySize = (ofBig: string, ofLong: string): string =>
  `block $0 ${Tag.WideMask} and ${Tag.Box} eq if ${BOX} load ${Header.Big} eq if ${ofBig} =r br:2 end end ${LONG} ${ofLong} end`;

/** Leaves the top in `t`. */
export const pushOnTrail = (entry: string): string => `@${TR} ~t ${entry} store 0 $t 4 add !${TR}`;
/** The trail keeps two words to spare. */
export const TRAIL_IS_FULL = `$t 12 add @${Buffer.Trail + Span.End} gt_u`;

type Templates = Readonly<Partial<Record<keyof typeof OP, string>>>;

const BY_KERNEL = '$0 $1 call:unify eqz br_if:x';

/** The templates, for one way of trailing. */
export class TemplateSet {
  readonly byName: Templates;
  private readonly unifications = new Map<number, string>();

  constructor(private readonly trail: (variable: string) => string) {
    const unifyOutput = `block block $0 7 and br_if?:0 $0 1 shr_u load $0 ne br_if?:0 ${this.bind('$0', '$1')} br:1 end ${BY_KERNEL} end`;
    this.byName = { ...COMMON, bind: this.bind('$0', '$1'), unifyOutput };
  }

  /** Where the processor may not guess, a load waits for the address of every earlier store. So the store comes last. */
  bind(variable: string, value: string): string {
    return `${variable} @${Reg.HB} lt_s ${this.trail(variable)} end ${variable} 1 shr_u ${value} store`;
  }

  /** The cases that the interpreter has met are inline. */
  unify(number: number): string {
    let template = this.unifications.get(number);
    if (template !== undefined) return template;
    const [has, type] = [(met: Met): boolean => (number & met) !== 0, number >> 8];
    const mayBeVariable = (type & Type.Reference) !== 0;
    const slow = has(Met.TwoVariables) ? 'br_if' : 'br_if?';
    if ((type & ~Type.Word) === 0) template = `$0 $1 ne if $0 7 and br_if:x ${this.bind('$0', '$1')} end`;
    else {
      const first = has(Met.FirstVariable)
        ? `if ${mayBeVariable ? `$1 7 and eqz ${slow}:1` : ''} ${this.bind('$0', '$1')} br:2 end`
        : `${slow}:0`;
      const second = has(Met.SecondVariable) ? `if ${this.bind('$1', '$0')} br:2 end` : 'br_if?:0';
      const isWord =
        (type & Type.Word) === 0
          ? hasType('$0', Type.Word)
          : `${hasType('$0', Type.Word)} ${hasType('$1', Type.Word)} or`;
      const bound = has(Met.TwoPointers)
        ? '$0 $1 call:unifyBound eqz br_if:x br:1'
        : `${isWord} 1 and eqz br_if?:0 br:x`;
      template = `$0 $1 ne if block $0 7 and eqz ${first} ${mayBeVariable ? `$1 7 and eqz ${second}` : ''} ${bound} end ${BY_KERNEL} end`;
    }
    this.unifications.set(number, template);
    return template;
  }
}

const COMMON: Templates = {
  address: '$0 1 shr_u',
  areApart: `${hasType('$0', Type.Word)} ${hasType('$1', Type.Word)} or ${hasType('$0', Type.Bound)} and ${hasType('$1', Type.Bound)} and 1 and`,
  header: `0 ${BOX} $0 1 and select load`,
  digest: `${BOX} load+4 ${BOX} load+8 xor 1 or`,
  functor: '$0 1 shr_u 1 sub load',
  anyFunctor: `$0 1 shr_u 1 sub 0 $0 7 and ${Tag.Structure} eq select load`,
  arity: `$0 1 shr_u -4 and load 1 shr_u 255 and 2 $0 ${Tag.Structure} and select`,
  longCell: `$0 wrap_i64 1 shl 1 or $1 $0 ${2 ** 30}L i64.add ${2 ** 31}L i64.lt_u select`,
  level: `@${Reg.StackEnd} $0 sub 1 shr_u 1 or`,
  choice: `@${Reg.StackEnd} $0 1 sub 1 shl sub`,
  stackPlace: '$1 $0 $0 $1 gt_u select # 2 shl sub',
  trailDepth: `@${TR} @${TRAIL_START} sub`,
  load: '$0 load+#',
  loadStack: '$0 load+#',
  get: '0 load+#',
  store: '$0 $1 store+#',
  storeLong: '$0 $1 i64.store+#',
  storeDouble: '$0 $1 f64.store+#',
  overwrite: '$0 $1 store',
  storeStack: '$0 $1 store+#',
  set: '0 $0 store+#',
  // There is no loop, since V8 would check the stack in it and unroll it; longer chains are rare.
  deref: '$0 ~r 7 and eqz if $r 1 shr_u load ~t $r ne if $t ~r 7 and eqz if? $t call:deref =r end end end',
  derefBound: '$0 ~r 7 and eqz if $r 1 shr_u load ~r 7 and eqz if? $r call:deref ~r 7 and eqz br_if:x end end',
  derefInteger:
    '$0 ~r 1 and eqz if $r 7 and br_if?:x $r 1 shr_u load ~r 1 and eqz if? $r call:deref ~r 1 and eqz br_if:x end end',
  longOf: LONG,
  doubleOf: unboxed('f64.convert_i32_s', Header.Float, 'f64.load'),
  lowBitsOf: ofAnySize('$0 0 call:lowBitsOfBig ~t eqz br_if?:x $t i64.load', ''),
  shiftedOf: ofAnySize(
    '$0 1 call:lowBitsOfBig ~t eqz br_if?:x $t i64.load # i64.extend_i32_s i64.shr_u',
    '$r # i64.extend_i32_s i64.shr_s =r',
  ),
  remainderOf: ofAnySize(
    '$0 # call:remainderOfBig ~t 0 lt_s br_if?:x $t i64.extend_i32_s',
    '$r # i64.extend_i32_s i64.rem_s ~r $r 63L i64.shr_s # i64.extend_i32_s i64.and i64.add =r',
  ),
  assign: `$0 @${Reg.HB} lt_s if $0 $1 call:assign else $0 1 shr_u $1 store end`,
  undo: `$0 @${TRAIL_START} add ~t @${TR} ne if $t call:undo end`,
  compare:
    '$0 $1 and 1 and if $0 $1 gt_s $0 $1 lt_s sub =r else $0 $1 call:compare ~r 0 gt_s $r 0 lt_s sub =r end $r 1 shl 1 or =r',
  identical: `$0 $1 eq ~r eqz ${hasType('$0', Type.Compound | Type.Box)} and if $0 $1 call:areIdentical =r end`,
  watchStack: `$0 @${Reg.StackLimit} lt_u if? call:signal end`,
  spend: `0 @${Reg.Fuel} 1 sub !${Reg.Fuel}`,
  output: '$o',
  descend: '$0 # sub',
};

/** For code that backtracks often, and that cannot meet an attributed variable. */
export const TRAILING_INLINE = new TemplateSet(
  (variable) => `if ${pushOnTrail(variable)} ${TRAIL_IS_FULL} if? ${variable} call:trailRarely drop end`,
);
export const TRAILING_BY_CALL = new TemplateSet((variable) => `if? ${variable} call:trail`);

/** The offset of an access has no sign. */
export const LOAD_BELOW = '$0 # add load';

const SPEND_FUEL = `0 @${Reg.Fuel} 1 sub ~t !${Reg.Fuel} $t 0 lt_s`;
const HEAP_IS_FULL = `$0 @${Reg.Limit} gt_s br_if?:x`;

/** Code that takes few words checks only its fuel: see `UNCHECKED_WORDS`. */
export function entryTemplate(isFunction: boolean, isLarge: boolean, isRecursive: boolean): string {
  const stack = `$1 @${Reg.StackLimit} lt_u @${Reg.B} @${Reg.StackLimit} lt_u or if? call:signal end`;
  if (!isFunction) return isLarge ? `${stack} ${SPEND_FUEL} br_if?:x ${HEAP_IS_FULL}` : `${SPEND_FUEL} br_if?:x`;
  return `${SPEND_FUEL} if? $0 call:takeSlice eqz br_if:x end ${isLarge ? HEAP_IS_FULL : ''} ${isRecursive || isLarge ? '$1 0 lt_s br_if?:x' : ''}`;
}
