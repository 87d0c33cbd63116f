// The MD5 digest of RFC 1321, which puzzles use as a source of repeatable noise.
import { Fault } from '../../vm/errors.js';
import type { IoEngine } from '../core/views.js';
import { encodable, encode, encodingNamed } from '../streams/encoding.js';
import { optionsIn } from '../streams/options.js';
import type { Builtins } from '../terms/arguments.js';
import { asText, unifyText } from '../terms/text.js';

const BLOCK_BYTES = 64;
const LENGTH_BYTES = 8;
const BYTES_PER_CHECK = 1 << 16;
const INITIAL_STATE = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
/** Four for each round. */
const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
/** For each round: the word of the block that it starts at, and how far each step moves on. */
const FIRST_WORDS = [0, 1, 5, 0];
const STRIDES = [1, 5, 3, 7];

let sines: Int32Array | undefined;

function padded(message: Uint8Array): DataView {
  const bytes = new Uint8Array(Math.ceil((message.length + 1 + LENGTH_BYTES) / BLOCK_BYTES) * BLOCK_BYTES);
  bytes.set(message);
  bytes[message.length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setBigUint64(bytes.length - LENGTH_BYTES, BigInt(8 * message.length), true);
  return view;
}

function mix(round: number, b: number, c: number, d: number): number {
  if (round < 2) return round === 0 ? (b & c) | (~b & d) : (d & b) | (~d & c);
  return round === 2 ? b ^ c ^ d : c ^ (b | ~d);
}

function md5(engine: IoEngine, message: Uint8Array): string {
  sines ??= Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
  const view = padded(message);
  let state = INITIAL_STATE;
  for (let block = 0; block < view.byteLength; block += BLOCK_BYTES) {
    if ((block + BLOCK_BYTES) % BYTES_PER_CHECK === 0) engine.schedule.checkLimits();
    let [a, b, c, d] = state;
    for (let step = 0; step < sines.length; step++) {
      const round = step >> 4;
      const word = view.getInt32(block + 4 * ((FIRST_WORDS[round] + STRIDES[round] * step) % 16), true);
      const sum = (a + mix(round, b, c, d) + sines[step] + word) | 0;
      const rotation = ROTATIONS[4 * round + (step % 4)];
      [a, b, c, d] = [d, (b + ((sum << rotation) | (sum >>> -rotation))) | 0, b, c];
    }
    state = [a, b, c, d].map((value, i) => (value + state[i]) | 0);
  }
  const bytes = state.flatMap((value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff));
  return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

export const MD5: Builtins<IoEngine> = {
  //! md5_hash(+Text, -Hash, +Options)
  //  Hash is the MD5 digest of Text, as an atom of hexadecimal digits. The option `encoding(Name)` replaces UTF-8.
  //  ?- md5_hash(abc, Hash, []).
  //  Hash = '900150983cd24fb0d6963f7d28e17f72'
  'md5_hash/3': (engine, text, hash, options) => {
    const named = optionsIn(engine, options, 'md5_option').find(({ name }) => name === 'encoding');
    const encoding = encodingNamed(named?.atom() ?? 'utf8');
    const message = asText(engine, text);
    if (message instanceof Fault) return message;
    const bytes = encode(encodable(message, encoding, 'error'), encoding);
    return unifyText(engine, hash, md5(engine, bytes), 'atom');
  },
};
