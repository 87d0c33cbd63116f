// The primitives of library(process), which has checked the options and resolved the paths.
import type { Outcome } from '../../../vm/link/predicate.js';
import { isAtom, Known } from '../../../vm/kernel/abi/cells.js';
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Connection, Ending, Processes } from '../../host.js';
import type { Attempt } from '../../streams/file-system.js';
import type { Builtins } from '../../terms/arguments.js';
import { asInteger, asList, compound, domainError, existenceError, Fault, FileInput, FileOutput } from '../kit.js';
import { held, orThrow, pipeStream, processesOf, startChild, streamsOf, unifyStream, Variable } from '../kit.js';

const STANDARD_ALIASES = ['user_input', 'user_output', 'user_error'];

const itemsOf = (engine: IoEngine, list: Cell): Cell[] => orThrow(asList(engine, list));
const integerOf = (engine: IoEngine, cell: Cell): number => orThrow(asInteger(engine, cell));
const attemptOn = (action: string, cell: Cell): Attempt => ({ action, kind: 'process', culprit: held(cell) });

/** Undefined for a stream that the operating system does not know. */
function connectionToStream(engine: IoEngine, cell: Cell, index: number): Connection | undefined {
  const streams = streamsOf(engine);
  if (index === 0) {
    const input = streams.inputAt(cell);
    if (!(input instanceof FileInput)) return input === streams.standardInput ? 0 : undefined;
    return input.path === '' ? input.file : { path: input.path, offset: input.position.bytes };
  }
  const output = streams.outputAt(cell);
  output.flush();
  if (!(output instanceof FileOutput)) return output.id < STANDARD_ALIASES.length ? output.id : undefined;
  return output.file.descriptor ?? output.file;
}

/** Of `std`, `null`, `stdout`, `pipe(Stream)` or `stream(Stream)`. */
function connectionOf(engine: IoEngine, spec: Cell, index: number): Connection {
  const name = engine.nameOf(spec);
  if (name === 'std') return connectionToStream(engine, engine.atom(STANDARD_ALIASES[index]), index) ?? index;
  if (name !== 'stream') return name as Connection;
  const connection = connectionToStream(engine, engine.arg(spec, 0), index);
  if (connection === undefined) throw domainError('file_stream', held(engine.arg(spec, 0)));
  return connection;
}

/** `settings` is `settings(Directory, Variables, DropsEnvironment, IsDetached, Priority)`, and `id` is `[]` or `[Id]`. */
function create(engine: IoEngine, file: Cell, argumentList: Cell, specList: Cell, settings: Cell, id: Cell): Outcome {
  const [directory, variables, dropsEnvironment, isDetached, priority] = engine.args(settings);
  const program = engine.text(file);
  const specs = itemsOf(engine, specList);
  const [stdin, stdout, stderr] = specs.map((spec, index) => connectionOf(engine, spec, index));
  const attempt = attemptOn('create', file);
  const requireSuccess = ({ kind, code }: Ending): void => {
    if (kind === 'exit' && code === 0) return;
    throw new Fault(compound('process_error', program, compound(kind, code)), new Variable());
  };
  const pairs = itemsOf(engine, variables).map((pair) => engine.args(pair).map((part) => engine.text(part)));
  const child = startChild(engine, attempt, {
    program,
    args: itemsOf(engine, argumentList).map((argument) => engine.text(argument)),
    stdio: [stdin, stdout, stderr],
    directory: engine.text(directory),
    variables: Object.fromEntries(pairs),
    dropsEnvironment: dropsEnvironment === Known.True,
    isDetached: isDetached === Known.True,
    priority: isAtom(priority) ? undefined : integerOf(engine, priority),
    onEnd: id === Known.Nil ? requireSuccess : undefined,
  });
  child.pipes.forEach((pipe, index) => {
    if (pipe === undefined) return;
    unifyStream(engine, engine.arg(specs[index], 0), streamsOf(engine).add(pipeStream(engine, attempt, pipe)));
  });
  return id === Known.Nil || engine.unify(engine.arg(id, 0), engine.integer(child.id));
}

function onProcess(engine: IoEngine, action: string, id: Cell, operation: (processes: Processes) => Outcome): Outcome {
  const processes = processesOf(engine, attemptOn(action, id));
  try {
    return operation(processes);
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (code === undefined) throw error;
    if (code === 'ESRCH') return existenceError('process', held(id));
    const formal = code === 'EPERM' ? compound('permission_error', action, 'process', held(id)) : 'system_error';
    return new Fault(formal, compound('context', new Variable(), message));
  }
}

export const BUILTINS: Builtins<IoEngine> = {
  '$create_process/5': create,

  // The first argument is what a refusal names.
  '$own_process/2': (engine, culprit, id) =>
    engine.unify(id, engine.integer(processesOf(engine, attemptOn('create', culprit)).ownId)),

  // For so many milliseconds, or `infinite`.
  '$await_process/3': (engine, id, time, status) =>
    onProcess(engine, 'await', id, (processes) => {
      const milliseconds = isAtom(time) ? Infinity : integerOf(engine, time);
      engine.writing.release();
      const ending = processes.wait(integerOf(engine, id), milliseconds, () => engine.schedule.attend());
      const term = ending ? engine.compound(ending.kind, [engine.integer(ending.code)]) : engine.atom('timeout');
      return engine.unify(status, term);
    }),

  // The sign is -1 for a group. Fails if there is no such signal.
  '$signal_process/3': (engine, id, sign, signal) =>
    onProcess(engine, 'kill', id, (processes) =>
      processes.kill(
        integerOf(engine, sign) * integerOf(engine, id),
        isAtom(signal) ? engine.text(signal) : integerOf(engine, signal),
      ),
    ),
};
