import { describe, expect, it } from 'vitest';
import { Prolog } from '../../runtime/index.js';
import { memoryFiles } from './support.js';

describe('an embedded engine keeps what tell/1 wrote', () => {
  const TELL = 'tell(out), write(kept)';
  it.each([
    ['at an answer', (prolog) => prolog.query(`${TELL}, member(_, [1, 2])`)[Symbol.iterator]().next()],
    ['on failure', (prolog) => prolog.once(`${TELL}, fail`)],
    ['at halt', (prolog) => prolog.once(`${TELL}, halt`)],
    ['on an error', (prolog) => expect(() => prolog.once(`${TELL}, throw(oops)`)).toThrow('oops')],
    ['after a directive', (prolog) => prolog.consult(`:- ${TELL}.`)],
  ])('%s', (_, act) => {
    const written = [];
    const open = () => ({ write: (bytes) => void written.push(...bytes), close() {} });
    act(new Prolog({ files: { ...memoryFiles({}), open } }));
    expect(Buffer.from(written).toString()).toBe('kept');
  });
});

it('passes bytes through the standard streams of an embedded engine', () => {
  const written = [];
  const writeBytes = (_, bytes) => void written.push(...bytes);
  const binary = 'set_stream(user_input, type(binary)), set_stream(user_output, type(binary))';
  new Prolog({ stdin: Uint8Array.of(255, 0, 195), writeBytes }).once(
    `${binary}, copy_stream_data(user_input, user_output)`,
  );
  expect(written).toEqual([255, 0, 195]);
});
