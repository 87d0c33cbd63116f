// Between the text of streams and the bytes of files.
import { decodeText } from '../../compiler/syntax/source-text.js';
import { domainError, representationError } from '../../vm/errors.js';

export type Encoding = 'utf8' | 'octet' | 'ascii' | 'iso_latin_1' | 'utf16le' | 'utf16be';

export function encodingNamed(name: string): Encoding {
  if (/^(octet|ascii|iso_latin_1|utf16le|utf16be)$/.test(name)) return name as Encoding;
  if (/^(utf-?8|text|default)$/i.test(name)) return 'utf8';
  if (name === 'unicode_le' || name === 'unicode_be') return name === 'unicode_le' ? 'utf16le' : 'utf16be';
  throw domainError('encoding', name);
}

/** Refuses a text that an encoding of single bytes cannot hold. */
export function requireEncodable(text: string, encoding: Encoding): void {
  if (encoding.startsWith('utf')) return;
  if ((encoding === 'ascii' ? /[\x80-\uffff]/ : /[\u0100-\uffff]/).test(text)) throw representationError('encoding');
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf8') return new TextEncoder().encode(text);
  const isWide = encoding.startsWith('utf16');
  const bytes = new Uint8Array(isWide ? 2 * text.length : text.length);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < text.length; i++) {
    if (isWide) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf16le');
    else bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}

export function decode(bytes: Uint8Array, encoding: Encoding): string {
  if (!encoding.startsWith('utf')) return decodeText(bytes, 'latin-1').text;
  if (encoding === 'utf8') {
    // Several times quicker than a decoder that checks, and right unless something had to be replaced.
    const text = new TextDecoder().decode(bytes);
    if (!text.includes('\ufffd')) return text;
  }
  return decodeText(bytes, encoding === 'utf8' ? 'utf-8' : encoding === 'utf16le' ? 'utf-16le' : 'utf-16be').text;
}

/** What the bytes of a text in one encoding say in another. */
export function recoded(text: string, from: Encoding, to: Encoding): string {
  return from === to ? text : decode(encode(text, from), to);
}
