// The primitives of library(crypto), on which library(sha), library(hash_stream) and library(uuid) are built too.
// A hash is asked for by `hash(Algorithm, Encoding, Key)`, where Key is `none` or `key(Bytes)`.
import { expand } from '@noble/hashes/hkdf.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { isString } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asAtom, asNatural, asTerm, builtin, domainError, encodable, encode, expected, held } from '../kit.js';
import { InputStream, orThrow, permissionError, streamsOf, unifyStream, unifyText } from '../kit.js';
import type { OutputStream } from '../kit.js';
import { asStrictText, byteList } from './common/text.js';
import { algorithmNamed, Contexts, feed, newHasher, passwordKey, randomBytes } from './crypto/digests.js';
import type { Hasher } from './crypto/digests.js';
import { HashedInput, HashedOutput, nextBytes } from './crypto/streams.js';

const CONTEXT = '$hash_context';
const ROOM_PER_BYTE = 16;
const MOST_HKDF_BLOCKS = 255;
const MOST_INFO_BYTES = 1024;

interface Hashing {
  readonly name: string;
  readonly encoding: 'utf8' | 'octet';
  readonly hasher: Hasher;
}

function encodingIn(engine: IoEngine, cell: Cell): Hashing['encoding'] {
  const encoding = orThrow(asAtom(engine, cell));
  if (encoding !== 'utf8' && encoding !== 'octet') throw domainError('encoding', encoding);
  return encoding;
}

function begin(engine: IoEngine, request: Cell): Hashing {
  const [algorithm, encoding, key] = engine.args(request);
  const name = orThrow(asAtom(engine, algorithm));
  const keyText = engine.arityOf(key) === 1 ? orThrow(asStrictText(engine, engine.arg(key, 0))) : undefined;
  return { name, encoding: encodingIn(engine, encoding), hasher: newHasher(engine, name, keyText) };
}

function resume(engine: IoEngine, context: Cell): Hashing {
  if (engine.hasFunctor(context, CONTEXT, 3) && isString(engine.arg(context, 2))) {
    const [algorithm, encoding, state] = engine.args(context);
    const name = orThrow(asAtom(engine, algorithm));
    const hasher = engine.state(Contexts).load(name, engine.text(state));
    if (hasher !== undefined) return { name, encoding: encodingIn(engine, encoding), hasher };
  }
  throw expected('crypto_hash_context', context);
}

function contextOf(engine: IoEngine, { name, encoding, hasher }: Hashing): Cell {
  const state = engine.string(engine.state(Contexts).save(name, hasher));
  return engine.compound(CONTEXT, [engine.atom(name), engine.atom(encoding), state]);
}

const unifyDigest = (engine: IoEngine, target: Cell, hasher: Hasher): boolean =>
  unifyText(engine, target, bytesToHex(hasher.digest()), 'atom');

export const BUILTINS: Builtins<IoEngine> = {
  '$data_hash/3': builtin([asStrictText], (engine: IoEngine, text, request, hash) => {
    const { hasher, encoding } = begin(engine, request);
    return unifyDigest(engine, hash, feed(engine, hasher, text, encoding));
  }),

  '$rest_hash/3': (engine, cell, request, hash) => {
    const stream = streamsOf(engine).inputAt(cell);
    const { hasher } = begin(engine, request);
    for (let bytes; (bytes = nextBytes(stream)).length > 0; engine.schedule.checkLimits()) hasher.update(bytes);
    return unifyDigest(engine, hash, hasher);
  },

  '$new_hash/2': (engine, request, context) => engine.unify(context, contextOf(engine, begin(engine, request))),
  '$more_hash/3': builtin([asStrictText], (engine: IoEngine, text, before, after) => {
    const hashing = resume(engine, before);
    feed(engine, hashing.hasher, text, hashing.encoding);
    return engine.unify(after, contextOf(engine, hashing));
  }),
  '$context_hash/2': (engine, context, hash) => unifyDigest(engine, hash, resume(engine, context).hasher),

  '$open_hash_stream/4': (engine, cell, request, closes, target) => {
    const parent = streamsOf(engine).get(cell);
    const { hasher } = begin(engine, request);
    const closesParent = engine.text(closes) === 'true';
    const stream =
      parent instanceof InputStream
        ? new HashedInput(engine, hasher, parent, closesParent)
        : new HashedOutput(engine, hasher, parent as OutputStream, closesParent);
    Object.assign(stream, { encoding: parent.encoding, isBinary: parent.isBinary });
    return unifyStream(engine, target, streamsOf(engine).add(stream));
  },
  '$stream_hash/2': (engine, cell, hash) => {
    const stream = streamsOf(engine).get(cell);
    if (stream instanceof HashedInput || stream instanceof HashedOutput)
      return unifyDigest(engine, hash, stream.hasher.clone());
    return permissionError('hash', 'stream', held(cell));
  },

  // The key of the request is the salt.
  '$hkdf/5': builtin(
    [asStrictText, asStrictText, asNatural],
    (engine: IoEngine, data, info, length, request, bytes) => {
      const { name, encoding, hasher } = begin(engine, request);
      const algorithm = algorithmNamed(name);
      if (length > MOST_HKDF_BLOCKS * algorithm.outputLen) return domainError('hkdf_length', held(engine.argument(2)));
      if (info.length > MOST_INFO_BYTES) return domainError('hkdf_info', held(engine.argument(1)));
      const infoBytes = encode(encodable(info, 'octet', 'error'), 'octet');
      const key = feed(engine, hasher, data, encoding).digest();
      return engine.unify(bytes, byteList(engine, expand(algorithm, key, infoBytes, length)));
    },
  ),

  '$pbkdf2/4': builtin([asStrictText, asStrictText, asNatural], (engine: IoEngine, password, salt, rounds, bytes) =>
    engine.unify(bytes, byteList(engine, passwordKey(engine, password, salt, rounds))),
  ),

  '$random_bytes/2': builtin([asNatural], (engine, count, bytes) => {
    engine.requireBytes(ROOM_PER_BYTE * count);
    return engine.unify(bytes, byteList(engine, randomBytes(count)));
  }),

  '$hex_bytes/2': builtin([asStrictText], (engine, hex, bytes) =>
    hex.length % 2 === 1 || /[^\da-f]/i.test(hex)
      ? domainError('hex_encoding', held(engine.argument(0)))
      : engine.unify(bytes, byteList(engine, hexToBytes(hex))),
  ),
  '$bytes_hex/2': builtin([asStrictText, asTerm], (engine, bytes, hex) => {
    engine.requireBytes(2 * ROOM_PER_BYTE * bytes.length);
    return engine.unify(hex, engine.computedAtom(bytesToHex(encode(bytes, 'octet'))));
  }),
};
