// From bytes to text, a piece at a time. In UTF-8, a byte that is no part of a character is read by itself, as
// Windows-1252: so such a byte changes nothing around it, and a file in that encoding or in Latin-1 reads as it should.
import { isWide, windowsTable } from './encoding.js';
import type { Encoding } from './encoding.js';

const RETURN = 13;
const REPLACEMENT = '\ufffd';
const UNITS_PER_CALL = 8192;
/** Of the bytes 0x80 to 0x9f, what Western text often has. Other encodings put their letters there. */
const USUAL_PUNCTUATION = '€…‘’“”•–—™œ';

/** What decoding has met, over all the pieces of a stream. */
export class Findings {
  hasSequences = false;
  hasStrayBytes = false;
  hasUnusualBytes = false;

  /** Neither UTF-8 nor, by the look of it, Windows-1252. */
  get isDoubtful(): boolean {
    return this.hasStrayBytes && (this.hasSequences || this.hasUnusualBytes);
  }
}

export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_PER_CALL));
  }
  return text;
}

const announcedLength = (lead: number): number =>
  lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

/** How many bytes the character at a place takes in UTF-8. A stray byte takes one. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = announcedLength(lead);
  if (length === 1 || at + length > bytes.length) return 1;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 1;
  // Overlong forms, surrogates, and what lies beyond Unicode.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return bytes[at + 1] >= least && bytes[at + 1] <= most ? length : 1;
}

const wideUnit = (bytes: Uint8Array, at: number, encoding: Encoding): number =>
  encoding === 'utf16le' ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];

/** The length without a last character that more bytes may yet complete. */
export function completeLength(bytes: Uint8Array, encoding: Encoding): number {
  const { length } = bytes;
  if (isWide(encoding)) {
    const even = length & ~1;
    return even > 0 && (wideUnit(bytes, even - 2, encoding) & 0xfc00) === 0xd800 ? even - 2 : even;
  }
  if (encoding !== 'utf8') return length;
  for (let at = length - 1; at >= 0 && at >= length - 3; at--) {
    if ((bytes[at] & 0xc0) !== 0x80) return at + announcedLength(bytes[at]) > length ? at : length;
  }
  return length;
}

function decodeDamagedUtf8(bytes: Uint8Array, findings: Findings): string {
  const table = windowsTable();
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0, length; at < bytes.length; at += length) {
    let code = bytes[at];
    length = code < 0x80 ? 1 : sequenceLength(bytes, at);
    if (length > 1) {
      findings.hasSequences = true;
      code &= 0x7f >> length;
      for (let i = 1; i < length; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
    } else if (code >= 0x80) {
      findings.hasStrayBytes = true;
      findings.hasUnusualBytes ||= code < 0xa0 && !USUAL_PUNCTUATION.includes(table[code]);
      code = table.charCodeAt(code);
    }
    if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
  }
  return textOfUnits(units.subarray(0, count));
}

export function decode(bytes: Uint8Array, encoding: Encoding, findings: Findings = new Findings()): string {
  if (encoding === 'utf8') {
    // Several times quicker than a decoder that checks, and right unless something had to be replaced.
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    if (text.includes(REPLACEMENT)) return decodeDamagedUtf8(bytes, findings);
    findings.hasSequences ||= text.length < bytes.length;
    return text;
  }
  if (isWide(encoding)) {
    const units = new Uint16Array(bytes.length >> 1);
    for (let i = 0; i < units.length; i++) units[i] = wideUnit(bytes, 2 * i, encoding);
    return textOfUnits(units) + (bytes.length % 2 === 0 ? '' : REPLACEMENT);
  }
  const text = textOfUnits(bytes);
  return encoding === 'windows_1252'
    ? text.replace(/[\x80-\x9f]/g, (each) => windowsTable()[each.charCodeAt(0)])
    : text;
}

/** The index of the byte after so many UTF-16 units of the decoded text, in which returns may have been left out. */
export function byteAfter(
  bytes: Uint8Array,
  at: number,
  units: number,
  encoding: Encoding,
  skipsReturns: boolean,
): number {
  const step = isWide(encoding) ? 2 : 1;
  const isUtf8 = encoding === 'utf8';
  while (units > 0 && at < bytes.length) {
    const code = step === 2 ? wideUnit(bytes, at, encoding) : bytes[at];
    const length = isUtf8 && code >= 0x80 ? sequenceLength(bytes, at) : step;
    if (code !== RETURN || !skipsReturns) units -= length === 4 ? 2 : 1;
    at += length;
  }
  return Math.min(at, bytes.length);
}

const MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
];

/** The byte order mark that the bytes start with, or would if more of them came. */
export function markOf(bytes: Uint8Array): { encoding: Encoding; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, i) => i >= bytes.length || bytes[i] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

export const hasUtf32Mark = (bytes: Uint8Array): boolean =>
  /^(255,254,0,0|0,0,254,255)$/.test(bytes.subarray(0, 4).join());

const SAMPLED_UNITS = 256;

/** Text in UTF-16 has no unit that is zero, and if it is Western, a zero in every other byte. */
export function unmarkedWideEncoding(bytes: Uint8Array): Encoding | undefined {
  const count = Math.min(bytes.length >> 1, SAMPLED_UNITS);
  if (count < 2 || !bytes.subarray(0, 2 * count).includes(0)) return undefined;
  return (['utf16le', 'utf16be'] as const).find((encoding) => {
    const units = Array.from({ length: count }, (_, i) => wideUnit(bytes, 2 * i, encoding));
    return units.every((unit) => unit >= 9) && units.filter((unit) => unit < 0x100).length > 0.6 * count;
  });
}
