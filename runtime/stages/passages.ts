// The pieces of a listing, each with the predicate and the clause of the program that it came from.
import type { Instruction } from '../../vm/code/instructions.js';
import type { Owner, Passage as PassageOf } from '../../vm/wasm/origins.js';
import type { Engine } from '../core/engine.js';
import type { Procedure } from '../core/module.js';
import { holdsClauses } from '../linking/link.js';
import type { Named } from './wanted.js';

export type Passage = PassageOf<Named>;

/** A lambda is named by a term, and any other auxiliary predicate by a call. */
function mentions(instruction: Instruction, name: string): boolean {
  if ('predicate' in instruction) return instruction.predicate.name === name;
  if ('functor' in instruction) return instruction.functor.name === name;
  return 'constant' in instruction && instruction.constant === name;
}

/** The clause that an auxiliary predicate was made for, if it is only one. */
function userOf(engine: Engine, { name }: Procedure): Owner | undefined {
  const users = engine.predicates.flatMap((predicate) =>
    (predicate.linked?.code.clauses ?? []).flatMap((code, clause) =>
      predicate.name !== name && code.some((instruction) => mentions(instruction, name)) ? { predicate, clause } : [],
    ),
  );
  return users.length === 1 ? users[0] : undefined;
}

/** The linker makes predicates that the program does not have. Their code is put down to those that it has. */
export function inSourceTerms(passages: readonly PassageOf[], engine: Engine): Passage[] {
  const ofAuxiliaries = new Map<Procedure, Owner>();
  const inSource = ({ predicate, clause }: Owner): Owner => {
    const part = predicate as Procedure;
    if (part.auxiliary === undefined) {
      const whole = part.home.procedure(part.name, part.arity);
      return { predicate: whole, clause: holdsClauses(whole, part) ? clause : undefined };
    }
    if (!ofAuxiliaries.has(part))
      ofAuxiliaries.set(part, inSource(userOf(engine, part) ?? { predicate: part.auxiliary.origin }));
    return ofAuxiliaries.get(part) as Owner;
  };
  return passages.map(({ text, origin }) => ({
    text,
    origin: origin && { ...inSource(origin), inlined: origin.inlined && inSource(origin.inlined) },
  }));
}
