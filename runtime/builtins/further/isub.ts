// The similarity of Stoilos, Stamou and Kollias, for library(isub).
import type { TermEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asNatural, asText, builtin } from '../kit.js';
import { pacer } from './common/text.js';

const BYTES_PER_CHARACTER = 16;
const HAMACHER = 0.6;
const MOST_PREFIX = 4;

/** Takes the longest common part out of both, as long as that is longer than the threshold. Gives the sum of those. */
function commonLength(engine: TermEngine, first: number[], second: number[], threshold: number): number {
  const pace = pacer(engine);
  for (let common = 0; ;) {
    let [best, startInFirst, startInSecond] = [0, 0, 0];
    for (let i = 0; first.length - i > best; i++) {
      for (let j = 0; second.length - j > best;) {
        let length = 0;
        for (pace(); i + length < first.length && first[i + length] === second[j + length]; pace()) length++;
        if (length > best) [best, startInFirst, startInSecond] = [length, i, j];
        j += Math.max(1, length);
      }
    }
    if (best <= threshold) return common;
    common += best;
    first.splice(startInFirst, best);
    second.splice(startInSecond, best);
  }
}

function similarity(engine: TermEngine, first: number[], second: number[], threshold: number): number {
  const [firstLength, secondLength] = [first.length, second.length];
  let prefix = 0;
  while (prefix < Math.min(MOST_PREFIX, firstLength) && first[prefix] === second[prefix]) prefix++;
  const common = commonLength(engine, first, second, threshold);
  const commonality = (2 * common) / (firstLength + secondLength);
  const [a, b] = [(firstLength - common) / firstLength, (secondLength - common) / secondLength];
  const difference = (a * b) / (HAMACHER + (1 - HAMACHER) * (a + b - a * b));
  return commonality - difference + prefix * 0.1 * (1 - commonality);
}

export const BUILTINS: Builtins<TermEngine> = {
  // Neither text is empty.
  '$isub/4': builtin([asText, asText, asNatural], (engine, first, second, threshold, result) => {
    engine.requireBytes(BYTES_PER_CHARACTER * (first.length + second.length));
    const [a, b] = [first, second].map((text) => Array.from(text, (character) => character.codePointAt(0) as number));
    return engine.unify(result, engine.float(similarity(engine, a, b, threshold)));
  }),
};
