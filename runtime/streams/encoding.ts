// The encodings, and from the text of streams to the bytes of files.
import { decodeText } from '../../compiler/syntax/source-text.js';
import { domainError, representationError } from '../../vm/errors.js';

export type Encoding = 'utf8' | 'octet' | 'ascii' | 'iso_latin_1' | 'windows_1252' | 'utf16le' | 'utf16be';

export const REPRESENTATION_ERRORS = ['error', 'prolog', 'unicode', 'xml'] as const;
export type RepresentationErrors = (typeof REPRESENTATION_ERRORS)[number];

export function encodingNamed(name: string): Encoding {
  const plain = name.toLowerCase().replace(/[-_]/g, '');
  if (/^(utf8|text|default)$/.test(plain)) return 'utf8';
  if (/^(octet|ascii|utf16le|utf16be)$/.test(plain)) return plain as Encoding;
  if (/^((iso)?latin1|iso88591)$/.test(plain)) return 'iso_latin_1';
  if (/^(windows|cp)1252$/.test(plain)) return 'windows_1252';
  if (/^unicode[lb]e$/.test(plain)) return plain === 'unicodele' ? 'utf16le' : 'utf16be';
  throw domainError('encoding', name);
}

export const isWide = (encoding: Encoding): boolean => encoding === 'utf16le' || encoding === 'utf16be';
export const isUnicode = (encoding: Encoding): boolean => encoding === 'utf8' || isWide(encoding);

let windowsCharacters: string | undefined;

/** The character of each byte in Windows-1252. */
export function windowsTable(): string {
  return (windowsCharacters ??= decodeText(Uint8Array.from(Array(256).keys()), 'windows-1252').text);
}

function escaped(code: number, style: RepresentationErrors): string {
  if (style === 'error') throw representationError('encoding');
  if (style === 'xml') return `&#${code};`;
  const digits = code.toString(16).toUpperCase();
  if (style === 'prolog') return `\\x${digits}\\`;
  return code > 0xffff ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

/** Escapes or refuses the characters that an encoding of single bytes cannot hold. */
export function encodable(text: string, encoding: Encoding, style: RepresentationErrors): string {
  if (isUnicode(encoding)) return text;
  const isWindows = encoding === 'windows_1252';
  if (text.length === 1 && text.charCodeAt(0) < 0x80) return text;
  return text.replace(isWindows || encoding === 'ascii' ? /[\x80-\u{10ffff}]/gu : /[\u0100-\u{10ffff}]/gu, (each) =>
    isWindows && windowsTable().includes(each) ? each : escaped(each.codePointAt(0) as number, style),
  );
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf8') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(isWide(encoding) ? 2 * text.length : text.length);
  if (isWide(encoding)) {
    const view = new DataView(bytes.buffer);
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf16le');
  } else if (encoding === 'windows_1252') {
    for (let i = 0; i < text.length; i++) bytes[i] = windowsTable().indexOf(text[i]);
  } else for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
