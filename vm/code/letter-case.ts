// The other case of one character.

/** A character whose other case is several characters stays as it is. */
export function toUpper(code: number): number {
  const text = String.fromCodePoint(code).toUpperCase();
  const upper = text.codePointAt(0) as number;
  return text.length === (upper > 0xffff ? 2 : 1) ? upper : code;
}

export function toLower(code: number): number {
  return String.fromCodePoint(code).toLowerCase().codePointAt(0) as number;
}
