// Environment variables and the shell. Each reaches only what the host has handed to the engine.
import { domainError, Fault, held, permissionError } from '../../vm/errors.js';
import type { Outcome } from '../../vm/link/predicate.js';
import { smallInteger } from '../../vm/kernel/abi/cells.js';
import type { Cell } from '../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../core/views.js';
import { startChild } from '../streams/children.js';
import { BYTES_PER_CHARACTER } from '../streams/stream.js';
import { streamsOf } from '../streams/table.js';
import type { Builtins } from '../terms/arguments.js';
import { builtin } from '../terms/builtin.js';
import { asText, unifyText } from '../terms/text.js';

const BYTES_PER_VARIABLE = 100;

/** What each variable that the program has set counts against the memory limit. */
class Charges extends Map<string, number> {
  constructor() {
    super();
  }
}

function setVariable(engine: IoEngine, name: string, value?: string): Outcome {
  if (engine.host.setenv === undefined) return permissionError('modify', 'environment', name);
  if (!/^[^=\0]+$/.test(name)) return domainError('variable_name', name);
  const charges = engine.state(Charges);
  const bytes = value === undefined ? 0 : BYTES_PER_VARIABLE + BYTES_PER_CHARACTER * (name.length + value.length);
  engine.charge(bytes - (charges.get(name) ?? 0));
  if (value === undefined) charges.delete(name);
  else charges.set(name, bytes);
  engine.host.setenv(name, value);
  return true;
}

function shell(engine: IoEngine, command: Cell, result: Cell): Outcome {
  const program = asText(engine, command);
  if (program instanceof Fault) return program;
  streamsOf(engine).output.flush();
  let status = 1;
  startChild(
    engine,
    { action: 'execute', kind: 'command', culprit: held(command) },
    { program, stdio: [0, 1, 2], onEnd: ({ kind, code }) => kind === 'exit' && (status = code) },
  );
  return engine.unify(result, engine.integer(status));
}

export const ENVIRONMENT: Builtins<IoEngine> = {
  //! getenv(+Name, -Value)
  //  Value is that of an environment variable, if it is set.
  //  ?- catch(getenv('NO SUCH VARIABLE', _), error(permission_error(_, _, _), _), fail).
  //  false
  'getenv/2': (engine, name, value) => {
    const key = asText(engine, name);
    if (key instanceof Fault) return key;
    if (engine.host.getenv === undefined) return permissionError('access', 'environment', held(name));
    const text = engine.host.getenv(key);
    return typeof text === 'string' && unifyText(engine, value, text, 'atom');
  },

  //! setenv(+Name, +Value)
  //! unsetenv(+Name)
  //  Set or remove an environment variable, for this engine and the processes that it starts.
  //  ?- setenv('MODE', _).
  //  throws instantiation_error
  'setenv/2': builtin([asText, asText], (engine: IoEngine, name, value) => setVariable(engine, name, value)),
  'unsetenv/1': builtin([asText], (engine: IoEngine, name) => setVariable(engine, name)),

  //! shell(+Command)
  //! shell(+Command, -Status)
  //  Runs a command of the operating system; shell/1 fails unless its status is 0.
  //  ?- shell(_).
  //  throws instantiation_error
  'shell/1': (engine, command) => shell(engine, command, smallInteger(0)),
  'shell/2': shell,
};
