import { nodeFiles } from '../runtime/node-host.js';
import type { CheckedFile } from '../tools/check/types.js';
import { Exit } from './session.js';
import { output } from './stdio.js';

/** The file that an argument names, in which `.pl` may be left out. Ends the process if it cannot be read. */
export function readSource(written: string): CheckedFile {
  const name = [written, `${written}.pl`].find((each) => nodeFiles.kind(nodeFiles.resolve(each)) === 'file');
  let reason =
    nodeFiles.kind(nodeFiles.resolve(written)) === 'directory' ? 'it is a directory' : 'there is no such file';
  try {
    if (name !== undefined) return { name, text: nodeFiles.read(nodeFiles.resolve(name)) };
  } catch (error) {
    reason = (error as Error).message;
  }
  output.writeError(`Error: Cannot read ${written}: ${reason}\n`);
  return process.exit(Exit.Error);
}
