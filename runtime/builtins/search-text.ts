// Finding one text in another in linear time.

/** JavaScript's own search may compare the whole part at each offset, and nothing can interrupt it. */
const LONGEST_NATIVE_PART = 250;

/** As `indexOf`. A long part is sought by the method of Knuth, Morris and Pratt. */
export function findText(text: string, part: string, from: number = 0): number {
  if (part.length <= LONGEST_NATIVE_PART) return text.indexOf(part, from);
  if (part.length > text.length - from) return -1;
  // For each prefix of the part, the length of the longest shorter one that it ends with.
  const borders = new Int32Array(part.length);
  const extended = (matched: number, code: number): number => {
    while (matched > 0 && part.charCodeAt(matched) !== code) matched = borders[matched - 1];
    return part.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let i = 1; i < part.length; i++) borders[i] = extended(borders[i - 1], part.charCodeAt(i));
  for (let i = from, matched = 0; i < text.length; i++) {
    matched = extended(matched, text.charCodeAt(i));
    if (matched === part.length) return i + 1 - matched;
  }
  return -1;
}
