// Hashes that are fed within the limits, and whose state can be kept as text.
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import type { CHash } from '@noble/hashes/utils.js';
import type { TermEngine } from '../../../core/views.js';
import { domainError, encodable, encode } from '../../kit.js';

const UNITS_PER_CHECK = 1 << 16;
const ROUNDS_PER_CHECK = 1 << 8;
const RANDOM_BYTES_PER_CALL = 1 << 16;
const SEAL_BYTES = 32;

const ALGORITHMS = new Map<string, CHash>(
  Object.entries({
    ...{ md5, ripemd160, sha1, sha224, sha256, sha384, sha512, sha3_224, sha3_256, sha3_384, sha3_512 },
    ...{ blake2s256: blake2s, blake2b512: blake2b },
  }),
);

export interface Hasher {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): Hasher;
}

export function algorithmNamed(name: string): CHash {
  const algorithm = ALGORITHMS.get(name);
  if (algorithm === undefined) throw domainError('algorithm', name);
  return algorithm;
}

export function feed(engine: TermEngine, hasher: Hasher, text: string, encoding: 'utf8' | 'octet'): Hasher {
  for (let start = 0, end; start < text.length; start = end) {
    if (start > 0) engine.schedule.checkLimits();
    end = start + UNITS_PER_CHECK;
    if (end < text.length && (text.charCodeAt(end) & 0xfc00) === 0xdc00) end++;
    hasher.update(encode(encodable(text.slice(start, end), encoding, 'error'), encoding));
  }
  return hasher;
}

/** HMAC hashes a key that is longer than a block. That is done here, where the limits are checked. */
function keyOf(engine: TermEngine, algorithm: CHash, key: string): Uint8Array {
  return key.length > algorithm.blockLen
    ? feed(engine, algorithm.create(), key, 'octet').digest()
    : encode(encodable(key, 'octet', 'error'), 'octet');
}

export function newHasher(engine: TermEngine, name: string, key: string | undefined): Hasher {
  const algorithm = algorithmNamed(name);
  return key === undefined ? algorithm.create() : hmac.create(algorithm, keyOf(engine, algorithm, key));
}

/** The first block of PBKDF2. The package's own function cannot be interrupted. */
export function passwordKey(engine: TermEngine, password: string, salt: string, rounds: number): Uint8Array {
  const keyed = hmac.create(sha512, keyOf(engine, sha512, password));
  const block = feed(engine, keyed.clone(), `${salt}\0\0\0\x01`, 'octet').digest();
  const sum = block.slice();
  for (let round = 1, work = keyed.clone(); round < rounds; round++) {
    if (round % ROUNDS_PER_CHECK === 0) engine.schedule.checkLimits();
    keyed._cloneInto(work).update(block).digestInto(block);
    for (let i = 0; i < sum.length; i++) sum[i] ^= block[i];
  }
  return sum;
}

export function randomBytes(count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let at = 0; at < count; at += RANDOM_BYTES_PER_CALL)
    globalThis.crypto.getRandomValues(bytes.subarray(at, at + RANDOM_BYTES_PER_CALL));
  return bytes;
}

type Fields = Record<string, unknown>;

const bytesIn = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** The fields of a hasher are numbers, switches, arrays of bytes, and the two hashers of an HMAC. */
function restore(hasher: Fields, state: Fields): void {
  for (const [name, value] of Object.entries(state)) {
    if (typeof value === 'string') bytesIn(hasher[name] as ArrayBufferView).set(hexToBytes(value));
    else if (typeof value === 'object') restore(hasher[name] as Fields, value as Fields);
    else hasher[name] = value;
  }
}

/** Makes contexts plain terms, which are collected as others are. The seal keeps out a state that no hasher had. */
export class Contexts {
  private readonly secret = randomBytes(SEAL_BYTES);

  private sealOf(name: string, state: string): string {
    return bytesToHex(hmac(sha256, this.secret, encode(name + state, 'utf8')));
  }

  save(name: string, hasher: Hasher): string {
    const state = JSON.stringify(hasher, (_, value) =>
      ArrayBuffer.isView(value) ? bytesToHex(bytesIn(value)) : value,
    );
    return this.sealOf(name, state) + state;
  }

  load(name: string, text: string): Hasher | undefined {
    const state = text.slice(2 * SEAL_BYTES);
    if (state.length > UNITS_PER_CHECK || !text.startsWith(this.sealOf(name, state))) return undefined;
    const fields = JSON.parse(state) as Fields;
    const algorithm = algorithmNamed(name);
    const isKeyed = Object.values(fields).some((value) => typeof value === 'object');
    const hasher = isKeyed ? hmac.create(algorithm, new Uint8Array(0)) : algorithm.create();
    restore(hasher as unknown as Fields, fields);
    return hasher;
  }
}
