import { expect, test } from 'vitest';
import { decodeSource, isKnownEncoding } from '../../compiler/syntax/source-text.js';

const CLEAN = "p('é😀\n').\n";
const latin1 = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(CLEAN)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16 LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
])('%s gives the clean text', (_, bytes) => {
  expect(decodeSource(bytes)).toEqual({ text: CLEAN });
});

test('other bytes are read as Windows-1252, with a warning', () => {
  expect(decodeSource(latin1('\x80\x93\x9f\xe9'))).toEqual({
    text: '€“Ÿé',
    warning: expect.stringContaining('--encoding'),
  });
});

test('a named encoding holds, unless the file has a mark', () => {
  expect(decodeSource(latin1('\x80\xe9'), 'ISO-8859-1')).toEqual({ text: '\x80é' });
  expect(decodeSource(Buffer.from(CLEAN, 'utf16le'), 'utf-16le')).toEqual({ text: CLEAN });
  expect(decodeSource(Buffer.from('\ufeffé'), 'latin1')).toEqual({ text: 'é' });
});

test('a directive sets the encoding from there on', () => {
  const [first, second] = ['% é\n:- encoding(iso_latin_1).\né.\n', ':- encoding(utf8).\né.\n'];
  expect(decodeSource(Buffer.concat([latin1(first), Buffer.from(second)]))).toEqual({ text: first + second });
  expect(decodeSource(Buffer.from(second), 'latin1')).toEqual({ text: second });
});

test('a directive in a line comment does nothing', () => {
  const text = '% :- encoding(iso_latin_1).\né.';
  expect(decodeSource(Buffer.from(text))).toEqual({ text });
});

test('an unknown encoding is refused', () => {
  expect([isKnownEncoding('UTF-8'), isKnownEncoding('klingon')]).toEqual([true, false]);
  expect(() => decodeSource(Buffer.from(CLEAN), 'klingon')).toThrow("unknown encoding 'klingon'");
});
