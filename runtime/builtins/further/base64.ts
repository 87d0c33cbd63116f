// The primitives of library(base64) and library(base32): bytes as digits of five or six bits.
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, builtin, compound, decode, encodable, encode, encodingNamed, syntaxError, Variable } from '../kit.js';
import { asStrictText } from './common/text.js';

const PAD = '=';
/** The bytes, the digits and their text are all held at once. */
const BYTES_PER_BYTE = 6;

const bitsOf = (alphabet: string): number => Math.log2(alphabet.length);
const groupOf = (alphabet: string): number => (alphabet.length === 64 ? 4 : 8);

function digitsOf(bytes: Uint8Array, alphabet: string, isPadded: boolean): string {
  const [bits, group, table] = [bitsOf(alphabet), groupOf(alphabet), encode(alphabet, 'octet')];
  const count = Math.ceil((8 * bytes.length) / bits);
  const digits = new Uint8Array(isPadded ? group * Math.ceil(count / group) : count).fill(PAD.charCodeAt(0), count);
  for (let i = 0, at = 0, held = 0, heldBits = 0; i < count; i++) {
    if (heldBits < bits) {
      held = (held << 8) | (at < bytes.length ? bytes[at++] : 0);
      heldBits += 8;
    }
    digits[i] = table[(held >> (heldBits -= bits)) & (table.length - 1)];
  }
  return decode(digits, 'utf8');
}

/** Undefined if the last group is not whole. `padding` is `true`, `false` or `optional`. */
function bytesOf(digits: string, alphabet: string, padding: string): Uint8Array | undefined {
  const [bits, group] = [bitsOf(alphabet), groupOf(alphabet)];
  const values = new Int8Array(128).fill(-1);
  for (let i = 0; i < alphabet.length; i++) values[alphabet.charCodeAt(i)] = i;
  const end = padding === 'true' ? digits.length - (digits.length % group) : digits.length;
  const bytes = new Uint8Array((end * bits) >>> 3);
  let [count, held, heldBits] = [0, 0, 0];
  for (let i = 0; i < end; i++) {
    const code = digits.charCodeAt(i);
    if (code < values.length && values[code] >= 0) {
      held = (held << bits) | values[code];
      if ((heldBits += bits) >= 8) bytes[count++] = held >> (heldBits -= 8);
      continue;
    }
    const pads = group - (i % group);
    if (padding === 'false' || heldBits >= bits || pads === group || !digits.startsWith(PAD.repeat(pads), i))
      throw syntaxError(compound(`base${alphabet.length}_char`, new Variable(), digits.codePointAt(i) as number));
    i += pads - 1;
    heldBits = 0;
  }
  return end < digits.length || heldBits >= bits ? undefined : bytes.subarray(0, count);
}

export const BUILTINS: Builtins<IoEngine> = {
  '$to_digits/5': builtin([asStrictText, asAtom, asAtom], (engine: IoEngine, text, name, alphabet, padding, digits) => {
    const encoding = encodingNamed(name);
    engine.requireBytes(BYTES_PER_BYTE * text.length);
    const bytes = encode(encodable(text, encoding, 'error'), encoding);
    return engine.unify(digits, engine.string(digitsOf(bytes, alphabet, engine.text(padding) !== 'false')));
  }),

  '$from_digits/5': builtin(
    [asStrictText, asAtom, asAtom],
    (engine: IoEngine, digits, name, alphabet, padding, text) => {
      engine.requireBytes(BYTES_PER_BYTE * digits.length);
      const bytes = bytesOf(digits, alphabet, engine.text(padding));
      return bytes !== undefined && engine.unify(text, engine.string(decode(bytes, encodingNamed(name))));
    },
  ),
};
