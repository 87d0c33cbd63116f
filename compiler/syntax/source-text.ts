// Turns the bytes of a source file into text, however an editor saved them.

export interface SourceText {
  text: string;
  warning?: string;
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin-1' | 'windows-1252';

/** By name in lower case, without hyphens and underscores. Plain ASCII is read as the UTF-8 that it is a part of. */
const ENCODINGS: ReadonlyMap<string, Encoding> = new Map([
  ['utf8', 'utf-8'],
  ['text', 'utf-8'],
  ['default', 'utf-8'],
  ['ascii', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['unicodele', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['unicodebe', 'utf-16be'],
  ['latin1', 'latin-1'],
  ['isolatin1', 'latin-1'],
  ['iso88591', 'latin-1'],
  ['octet', 'latin-1'],
  ['windows1252', 'windows-1252'],
  ['cp1252', 'windows-1252'],
]);

/** What Windows-1252 has at 0x80 to 0x9f, the only place where it differs from Latin-1. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const ENCODING_DIRECTIVE = /^[ \t]*:-\s*encoding\(\s*'?([\w-]+)'?\s*\)\s*\./gm;

function encodingNamed(name: string): Encoding | undefined {
  return ENCODINGS.get(name.toLowerCase().replace(/[-_]/g, ''));
}

export function isKnownEncoding(name: string): boolean {
  return encodingNamed(name) !== undefined;
}

/**
 * A byte-order mark decides the encoding. Without one, `encoding` holds, or else UTF-8, until an `:- encoding(Name).`
 * directive names another. Throws a `RangeError` if `encoding` is unknown; an unknown name in a directive is left for
 * the loader to report when it runs the directive.
 */
export function decodeSource(bytes: Uint8Array, encoding: string = 'utf-8'): SourceText {
  const requested = encodingNamed(encoding);
  if (requested === undefined) {
    throw new RangeError(`unknown encoding '${encoding}'; use utf-8, utf-16le, utf-16be, latin-1 or windows-1252`);
  }
  const source = decodeMarked(bytes) ?? decodeUnmarked(bytes, requested);
  // Where lines end in a carriage return alone, the first comment would take the rest of the file.
  return { ...source, text: source.text.replaceAll(source.text.includes('\n') ? '\r\n' : '\r', '\n') };
}

/** Decodes data, in which line endings and directives mean nothing. Only in Unicode does a byte-order mark count. */
export function decodeText(bytes: Uint8Array, encoding: Encoding): SourceText {
  return (encoding.startsWith('utf') ? decodeMarked(bytes) : undefined) ?? decode(bytes, encoding);
}

function decodeMarked(bytes: Uint8Array): SourceText | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return decode(bytes.subarray(3), 'utf-8');
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decode(bytes, 'utf-16le');
  return bytes[0] === 0xfe && bytes[1] === 0xff ? decode(bytes, 'utf-16be') : undefined;
}

function decodeUnmarked(bytes: Uint8Array, initial: Encoding): SourceText {
  const whole = decode(bytes, initial);
  if (initial.startsWith('utf-16') || !whole.text.includes('encoding(')) return whole;
  const parts: SourceText[] = [];
  let encoding = initial;
  let start = 0;
  for (const directive of decodeLatin1(bytes).matchAll(ENCODING_DIRECTIVE)) {
    const named = encodingNamed(directive[1]);
    // A directive that could be read byte by byte is not in UTF-16, whatever it says.
    if (named === undefined || named.startsWith('utf-16')) continue;
    // Text before the first directive, often a comment with a name in it, was saved in the same encoding.
    if (parts.length === 0 && whole.warning !== undefined) encoding = named;
    parts.push(decode(bytes.subarray(start, directive.index), encoding));
    [start, encoding] = [directive.index, named];
  }
  parts.push(decode(bytes.subarray(start), encoding));
  return { ...parts.find((part) => part.warning), text: parts.map((part) => part.text).join('') };
}

function decode(bytes: Uint8Array, encoding: Encoding): SourceText {
  switch (encoding) {
    case 'utf-8':
      return decodeUtf8(bytes);
    case 'utf-16le':
      return { text: new TextDecoder('utf-16le').decode(bytes) };
    case 'utf-16be':
      // A Node built without full Unicode data has no decoder for this order.
      return decode(
        Uint8Array.from(bytes, (_, index) => bytes[index ^ 1]),
        'utf-16le',
      );
    case 'latin-1':
      return { text: decodeLatin1(bytes) };
    case 'windows-1252':
      return { text: decodeLatin1(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_EXTRAS[c.charCodeAt(0) - 0x80]) };
  }
}

function decodeUtf8(bytes: Uint8Array): SourceText {
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const warning = 'the file is not valid UTF-8, so it was read as Windows-1252; name its encoding with --encoding';
    return { ...decode(bytes, 'windows-1252'), warning };
  }
}

/** TextDecoder takes the name latin1 to mean Windows-1252, so the bytes are widened to UTF-16 instead. */
function decodeLatin1(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
}
