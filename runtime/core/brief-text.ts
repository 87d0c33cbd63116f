// A term for a message, which must be short and quick to make however large the term is.
import { writeTerm } from '../../compiler/syntax/writer.js';
import type { TermShape, WriteOptions } from '../../compiler/syntax/writer.js';
import { bitLength } from '../../vm/arithmetic/huge/pace.js';
import { Compound, PrologString, Rational, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';

const MAX_DEPTH = 12;
const MAX_ARGUMENTS = 100;
const MAX_SUBTERMS = 10_000;
const MAX_CHARACTERS = 10_000;
const MAX_INTEGER_BITS = 32_768;

const shortened = (text: string): string =>
  text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}...` : text;

export function briefText(term: Term, options: WriteOptions): string {
  let subterms = 0;
  const inspect = (part: Term): TermShape<Term> => {
    if (++subterms > MAX_SUBTERMS) return '...';
    if (typeof part === 'string') return shortened(part);
    if (part instanceof PrologString) return new PrologString(shortened(part.text));
    if (part instanceof Compound && part.args.length > MAX_ARGUMENTS)
      return new Compound(part.name, [...part.args.slice(0, MAX_ARGUMENTS), '...']);
    if (typeof part === 'bigint' && bitLength(part) > MAX_INTEGER_BITS)
      return new Variable(`<${part < 0n ? 'negative ' : ''}integer of ${bitLength(part)} bits>`);
    const bits = part instanceof Rational ? bitLength(part.numerator) + bitLength(part.denominator) : 0;
    return bits > MAX_INTEGER_BITS ? new Variable(`<rational number of ${bits} bits>`) : part;
  };
  return writeTerm(term, { inspect }, { ...options, maxDepth: MAX_DEPTH });
}
