// The digest under variant_sha1/2.
import { sha1 } from '@noble/hashes/legacy.js';
import type { Builtins } from '../../../terms/arguments.js';
import { asText, builtin, hexadecimalDigest, unifyText } from '../../kit.js';

export const BUILTINS: Builtins = {
  '$sha1_of_text/2': builtin([asText], (engine, text, hash) =>
    unifyText(engine, hash, hexadecimalDigest(engine, sha1, new TextEncoder().encode(text)), 'atom'),
  ),
};
