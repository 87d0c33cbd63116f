// Bytes as printable ASCII, for the libraries in the bundle. Escapes and base64 both keep gzip from finding what
// repeats. Here a byte is written as its rank by frequency: one character for a common byte, two for a rare one.

const FIRST_CHARACTER = '#'.charCodeAt(0);
const CHARACTERS = '~'.charCodeAt(0) - FIRST_CHARACTER + 1;
/** The last two characters each start a pair. */
const COMMON_BYTES = CHARACTERS - 2;

/** `ranking` has the bytes that occur, the most common first. */
export function bytesToText(bytes: Uint8Array, ranking: readonly number[]): string {
  const spell = (...digits: number[]): string => String.fromCharCode(...digits.map((digit) => FIRST_CHARACTER + digit));
  return Array.from(bytes, (byte) => {
    const rank = ranking.indexOf(byte);
    const rare = rank - COMMON_BYTES;
    return rare < 0 ? spell(rank) : spell(COMMON_BYTES + Math.floor(rare / CHARACTERS), rare % CHARACTERS);
  }).join('');
}

export function textToBytes(text: string, ranking: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    let rank = text.charCodeAt(i) - FIRST_CHARACTER;
    if (rank >= COMMON_BYTES) {
      rank = COMMON_BYTES + (rank - COMMON_BYTES) * CHARACTERS + text.charCodeAt(++i) - FIRST_CHARACTER;
    }
    bytes[length++] = ranking[rank];
  }
  return bytes.subarray(0, length);
}
