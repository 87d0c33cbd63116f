// Reading and writing characters and bytes.
import { withStream, writable } from '../streams/access.js';
import { characterOfCode } from '../streams/text.js';
import type { Builtins } from './arguments.js';

export const CHARACTER_IO: Builtins = {
  ...withStream('nl', 0, (engine, stream) => (writable(engine, stream).write('\n'), true)),
  ...withStream(
    'put_code',
    1,
    (engine, stream, code) => (writable(engine, stream).write(characterOfCode(engine, code)), true),
  ),
  ...withStream('put_char', 1, (engine, stream, char) => (writable(engine, stream).write(engine.text(char)), true)),
};
