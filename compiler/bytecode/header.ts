// The header of a .wamb file. Its numbers are little-endian.
//
//   0       6         8        12         16
//   | magic | version | length | checksum | body...
import { BytecodeError, damaged } from './bytecode-error.js';
import { viewOf } from './bytes.js';

/** No UTF-8 text starts with the first byte, and a conversion of line ends spoils the last. */
const MAGIC = [0x89, 0x57, 0x41, 0x4d, 0x42, 0x0a];
const VERSION_AT = 6;
const LENGTH_AT = 8;
const CHECKSUM_AT = 12;
export const HEADER_BYTES = 16;

const FORMAT_VERSION = 3;

/** Whether the bytes start like a bytecode file. One that is cut off inside its magic number still does. */
export function isBytecode(bytes: Uint8Array): boolean {
  return bytes.length > 0 && MAGIC.every((byte, i) => i >= bytes.length || bytes[i] === byte);
}

export function withHeader(body: Uint8Array): Uint8Array {
  const file = new Uint8Array(HEADER_BYTES + body.length);
  file.set(MAGIC);
  file.set(body, HEADER_BYTES);
  const view = viewOf(file);
  view.setUint16(VERSION_AT, FORMAT_VERSION, true);
  view.setUint32(LENGTH_AT, file.length, true);
  view.setUint32(CHECKSUM_AT, crc32(body), true);
  return file;
}

/** Checks all but the checksum, which alone takes time. */
export function checkHeader(file: Uint8Array): void {
  if (file.length === 0) throw new BytecodeError('truncated', 'it is empty');
  if (!isBytecode(file)) throw new BytecodeError('foreign', 'it does not start with the magic number');
  if (file.length < HEADER_BYTES) throw new BytecodeError('truncated', 'it ends inside its header');
  const view = viewOf(file);
  const version = view.getUint16(VERSION_AT, true);
  if (version > FORMAT_VERSION) {
    const detail = `it has format version ${version}, and this wambat reads up to version ${FORMAT_VERSION}`;
    throw new BytecodeError('newer', detail);
  }
  if (version === 0) throw damaged('there is no format version 0');
  const length = view.getUint32(LENGTH_AT, true);
  if (length === file.length) return;
  // A body that matches its checksum is whole, whatever the length says.
  if (length > file.length && (file.length === HEADER_BYTES || !matchesChecksum(file))) {
    throw new BytecodeError('truncated', `it has ${file.length} of its ${length} bytes`);
  }
  throw damaged(`it has ${file.length} bytes, but its header says ${length}`);
}

export function matchesChecksum(file: Uint8Array): boolean {
  return viewOf(file).getUint32(CHECKSUM_AT, true) === crc32(file.subarray(HEADER_BYTES));
}

const CRC_POLYNOMIAL = 0xedb88320;
let crcTable: Int32Array | undefined;

/** Row N has the checksum of each byte followed by N zeroes, so that four bytes take one step. */
function newCrcTable(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let i = 0; i < table.length; i++) {
    let crc = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
    table[i] = crc;
  }
  return table;
}

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= newCrcTable());
  const view = viewOf(bytes);
  const rest = bytes.length % 4;
  let crc = -1;
  for (let i = 0; i < rest; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  for (let i = rest, end = bytes.length; i < end; i += 4) {
    crc ^= view.getInt32(i, true);
    crc =
      table[768 + (crc & 0xff)] ^
      table[512 + ((crc >>> 8) & 0xff)] ^
      table[256 + ((crc >>> 16) & 0xff)] ^
      table[crc >>> 24];
  }
  return ~crc >>> 0;
}
