import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';

/** Files in memory, which a stream gets at most `piece` bytes at a time. Without `piece`, only whole. */
export function memoryFiles(contents, piece = undefined) {
  const bytesOf = (path) => Buffer.from(contents[path]);
  const openInput = (path) => {
    const bytes = bytesOf(path);
    const read = (offset, length) => bytes.subarray(offset, offset + Math.min(length, piece));
    return { read, size: () => bytes.length, close() {} };
  };
  const whole = { resolve: (path) => path, kind: (path) => (path in contents ? 'file' : undefined), read: bytesOf };
  return piece === undefined ? whole : { ...whole, openInput };
}

/** What a goal prints, then the formal term of its error or `failed`; and the warnings. */
export function run(goal, host, options = {}) {
  const result = { output: '', warnings: '' };
  const stdout = (text) => void (result.output += text);
  const stderr = (text) => void (result.warnings += text);
  const engine = createEngine({ host: { stdout, stderr, ...host }, libraries: LIBRARIES, ...options });
  const guarded = `catch(((${goal}) -> true ; write(failed)), error(Formal, _), print(Formal))`;
  engine.solve(parseTerm(guarded, engine.readOptions()).term);
  return result;
}
