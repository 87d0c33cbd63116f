import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesToText, textToBytes } from '../../runtime/library/byte-text.js';

test('any bytes survive as printable text, under any ranking', () => {
  const rankings = fc.shuffledSubarray([...Array(256).keys()], { minLength: 256 });
  fc.assert(
    fc.property(fc.uint8Array({ size: 'large' }), rankings, (bytes, ranking) => {
      const text = bytesToText(bytes, ranking);
      expect(text).toMatch(/^[#-~]*$/);
      expect(textToBytes(text, ranking)).toEqual(bytes);
    }),
  );
});
