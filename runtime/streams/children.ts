// Child processes, which only a host with `processes` allows, and streams on their pipes.
import { permissionError } from '../../vm/errors.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import type { Child, ChildRequest, InputFile, OutputFile, Processes } from '../host.js';
import { orThrow } from '../terms/arguments.js';
import { asText } from '../terms/text.js';
import { FileInput } from './file-input.js';
import { FileOutput } from './file-output.js';
import { guarded } from './file-system.js';
import type { Attempt } from './file-system.js';
import { Directories } from './paths.js';
import type { Mode, Stream } from './stream.js';

export function processesOf({ host: { processes } }: IoEngine, { action, kind, culprit }: Attempt): Processes {
  if (processes === undefined) throw permissionError(action, kind, culprit);
  return processes;
}

/** In the engine's working directory, unless the request names another, and under its limits. */
export function startChild(engine: IoEngine, attempt: Attempt, request: Omit<ChildRequest, 'whileWaiting'>): Child {
  const processes = processesOf(engine, attempt);
  const directory = request.directory ?? engine.state(Directories).working;
  engine.writing.release();
  return guarded(attempt, () =>
    processes.start({ ...request, directory, whileWaiting: () => engine.schedule.attend() }),
  );
}

export function pipeStream(engine: IoEngine, attempt: Attempt, pipe: InputFile | OutputFile): Stream {
  if ('write' in pipe) return new FileOutput(engine, pipe, '', 'write');
  const stream = new FileInput(engine, '', attempt, pipe);
  stream.detects = 'nothing';
  stream.begin();
  return stream;
}

/** For `pipe(Command)`. Closing the stream waits for the command, whose status is of no account. */
export function openPipe(engine: IoEngine, attempt: Attempt, command: Cell, mode: Mode): Stream {
  const program = orThrow(asText(engine, command));
  const stdio = mode === 'read' ? ([0, 'pipe', 2] as const) : (['pipe', 1, 2] as const);
  const [input, output] = startChild(engine, attempt, { program, stdio, onEnd() {} }).pipes;
  return pipeStream(engine, attempt, input ?? (output as InputFile));
}
