// Under protocol/1.
import type { Builtins } from '../../../terms/arguments.js';
import { streamsOf } from '../../kit.js';

export const BUILTINS: Builtins = {
  '$copy_standard_output/1': (engine, cell) => {
    const streams = streamsOf(engine);
    const file = streams.outputAt(cell);
    const copy = (text: string): void => void (streams.open.has(file.id) && file.write(text));
    for (const stream of [streams.standardOutput, streams.standardError]) stream.copy = copy;
    return true;
  },
};
