// The MD5 digest of RFC 1321, which puzzles use as a source of repeatable noise.
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Fault } from '../../vm/errors.js';
import type { IoEngine, TermEngine } from '../core/views.js';
import { encodable, encode, encodingNamed } from '../streams/encoding.js';
import { optionsIn } from '../streams/options.js';
import type { Builtins } from '../terms/arguments.js';
import { asText, unifyText } from '../terms/text.js';

const BYTES_PER_CHECK = 1 << 16;

export function hexadecimalDigest(engine: TermEngine, kind: CHash, message: Uint8Array): string {
  const hash = kind.create();
  for (let start = 0; start < message.length; start += BYTES_PER_CHECK) {
    if (start > 0) engine.schedule.checkLimits();
    hash.update(message.subarray(start, start + BYTES_PER_CHECK));
  }
  return bytesToHex(hash.digest());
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
    return unifyText(engine, hash, hexadecimalDigest(engine, md5, bytes), 'atom');
  },
};
