// Small functions that translated code shares. Each module gets its own, since calls between modules are slower.
import { Header, Known, Tag } from '../../kernel/abi/cells.js';
import { Native } from '../../kernel/abi/exits.js';
import { Buffer, Reg, Span } from '../../kernel/abi/layout.js';
import type { Names } from '../encoding/function-body.js';
import type { ModuleBuilder, Signature } from '../encoding/module-builder.js';
import { Opcode, ValueType } from '../encoding/opcodes.js';
import { Type } from '../ir/graph.js';
import { hasType, pushOnTrail, TR, TRAIL_IS_FULL } from './templates.js';

const hasAttributes = (variable: string): string => `${variable} 1 shr_u load+4 ${Header.Attributes} eq`;

/** Undoes the trail down to an address. It uses the locals `t` and `u`. */
export const undoTrail = (bottom: string): string => `
  @${TR} ~t ${bottom} ne if
    loop
      $t 4 sub ~t load ~u 1 and if? $u 1 sub 1 shl $t 4 sub ~t load store else $u 1 shr_u $u store end
      $t ${bottom} ne br_if:0
    end
    0 ${bottom} !${TR}
  end`;

const derefInPlace = (cell: string): string =>
  `$${cell} 7 and eqz if $${cell} $${cell} 1 shr_u load ~${cell} ne $${cell} 7 and eqz and if? $${cell} call:deref =${cell} end end`;

const bindInPlace = (variable: string, value: string): string => `
  ${variable} @${Reg.HB} lt_s if
    ${pushOnTrail(variable)} ${hasAttributes(variable)} ${TRAIL_IS_FULL} or if? ${variable} call:trailRarely drop end
  end
  ${variable} 1 shr_u ${value} store`;

/** Takes two cells that differ and are no variables. It goes through their arguments, and leaves the rest to the kernel. */
const UNIFY_BOUND = `
  $0 $1 xor 7 and if 0 return end
  $0 7 and ${Tag.Structure} eq if
    $0 1 shr_u 1 sub ~0 load ~u $1 1 shr_u 1 sub ~1 load ne if 0 return end
    $u 510 and ~u 510 eq if? $0 1 shl 2 or $1 1 shl 2 or return_call:unify end
    $u 1 shl $0 add =u
  else
    $0 7 and ${Tag.List} ne if $0 ${Tag.WideMask} and ${Tag.Box} ne if 0 return end $0 $1 return_call:unify end
    $0 1 shr_u 6 sub ~0 8 add =u $1 1 shr_u 6 sub =1
  end
  loop
    $0 $u eq if 1 return end
    $0 4 add ~0 load =v $1 4 add ~1 load =w
    ${derefInPlace('v')} ${derefInPlace('w')}
    $v $w eq br_if:0
    $v 7 and if
      $w 7 and eqz if ${bindInPlace('$w', '$v')} br:2 end
      ${hasType('$v', Type.Word)} 1 and if 0 return end
    else
      $w 7 and if ${bindInPlace('$v', '$w')} br:2 end
      $v $w $v $w gt_s ~t select $w $v $t select =w =v
      ${hasAttributes('$v')} eqz if ${bindInPlace('$v', '$w')} br:2 end
    end
    $v $w call:unify br_if:0
  end
  0 return`;

const HELPERS: Readonly<Record<string, readonly [Signature, string]>> = {
  deref: ['i:i', 'loop $0 7 and eqz if $0 $0 1 shr_u load ~0 ne br_if:1 end end $0 return'],
  trail: [
    'i:',
    `${pushOnTrail('$0')} ${hasAttributes('$0')} ${TRAIL_IS_FULL} or if? $0 call:trailRarely drop end return`,
  ],
  unifyBound: ['ii:i', UNIFY_BOUND],
  undo: ['i:', `${undoTrail('$0')} return`],
  /** Takes the top of the heap and a functor, and builds a term of variables there. */
  freshCompound: [
    'ii:i',
    `$0 1 shr_u $1 store
     $1 ${Known.ListFunctor} ne 3 shl $0 add ~u $1 510 and 2 shl add =t
     loop $t 8 sub ~t 1 shr_u $t store $t $u ne br_if:0 end
     $0 ${Tag.List} ${Tag.Structure} $0 $u eq select or return`,
  ],
  /** Takes a dereferenced variable and a module. Returns the attribute, or 0. */
  findAttribute: [
    'ii:i',
    `$0 16 add @${Reg.HB} lt_u ${hasAttributes('$0')} and if
       $0 1 shr_u load+8 =t
       loop
         $t call:deref ~t 7 and ${Tag.Structure} ne br_if:1
         $t 1 shr_u ~t 1 sub load 510 and 6 ne br_if:1
         $t load+3 call:deref $1 eq if $t load+7 return end
         $t load+11 =t br:0
       end
     end
     0 return`,
  ],
};

/** Takes the values of a record and its description. In a function it tells the caller; otherwise it is the last. */
function exitHelper(words: number, isFunction: boolean): readonly [Signature, string] {
  const stores = Array.from({ length: words }, (_, i) => `$t $${i} store+${4 * i}`).join(' ');
  const end = isFunction ? `${Native.Exited} 0` : 'call:resumeFromExit';
  const [top, start, limit] = [Span.Top, Span.Start, Span.End].map((word) => Buffer.Exits + word);
  return [
    `${'i'.repeat(words)}:${isFunction ? 'ii' : 'i'}`,
    `@${top} ~t @${start} eq if 0 $${words - 1} !${Reg.Exit} end
     $t ${4 * words} add ~u @${limit} gt_u if? ${Buffer.Exits} ${4 * words} call:extend =t else 0 $u !${top} end
     ${stores} ${end} return`,
  ];
}

export const exitName = (words: number, isFunction: boolean): string => `${isFunction ? 'unwind' : 'exit'}${words}`;

/** Finds imports and helpers by name, and adds a helper when it is first asked for. */
export class Callees {
  private readonly indexes: Map<string, number>;

  constructor(private readonly module: ModuleBuilder) {
    this.indexes = new Map(
      module.imports.flatMap(({ name, signature }, i) => (signature === 'd:d' ? [[name, i]] : [])),
    );
  }

  /** A function that calls imports itself keeps two of its few registers for them. */
  private relay(imported: number): number {
    const { name, signature } = this.module.imports[imported];
    const index = this.module.declare(`to ${name}`, signature);
    const body = this.module.bodyOf(index);
    for (let i = 0; i < signature.indexOf(':'); i++) body.op(Opcode.Get, i);
    body.op(Opcode.TailCall, imported);
    this.indexes.set(name, index);
    return index;
  }

  indexOf(name: string): number {
    let index = this.indexes.get(name);
    if (index !== undefined) return index;
    const imported = this.module.imports.findIndex((each) => each.name === name);
    if (imported >= 0) return this.relay(imported);
    const [signature, template] = HELPERS[name] ?? exitHelper(Number(/\d+/.exec(name)), name.startsWith('unwind'));
    this.indexes.set(name, (index = this.module.declare(name, signature)));
    const body = this.module.bodyOf(index);
    const scratch: Record<string, number> = Object.fromEntries(
      [...'tuvw'].map((letter) => [letter, body.addLocal(ValueType.I32)]),
    );
    const local = (letter: string): number => scratch[letter] ?? Number(letter);
    const names: Names = {
      number: 0,
      local,
      get: (letter) => body.op(Opcode.Get, local(letter)),
      target: Number,
      callee: (other) => this.indexOf(other),
    };
    body.write(template, names);
    return index;
  }
}
