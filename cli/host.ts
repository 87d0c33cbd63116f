// What the command lets a program reach: the process's streams, files, environment and children.
import type { Host } from '../runtime/host.js';
import { nodeFiles } from '../runtime/node-host.js';
import { textOfUnits } from '../runtime/streams/decoding.js';
import { processes } from './processes/client.js';
import { isTerminal, output, readInput, readKey, STDERR, STDOUT } from './stdio.js';
import { tuneV8 } from './v8-flags.js';

const QUIET_MS = 300;

export function processHost(): Host {
  let loadingSince: number | undefined;
  return {
    stdout: (text) => output.write(text),
    stderr: (text) => output.writeErrorOrHalt(text),
    writeBytes(channel, bytes) {
      if (channel === 'stdout') output.write(textOfUnits(bytes), 'latin1');
      else output.writeErrorOrHalt(bytes);
    },
    flush: () => output.flush(),
    stdin: () => readInput(),
    readKey,
    isTerminal: () => isTerminal(STDOUT),
    files: nodeFiles,
    getenv: (name) => process.env[name],
    setenv(name, value) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    },
    processes,
    cpuTime() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
    prepareWebAssembly: tuneV8,
    progress(file, fraction) {
      loadingSince = fraction === 1 ? undefined : (loadingSince ?? Date.now());
      if (loadingSince === undefined) output.showStatus('');
      else if (Date.now() - loadingSince >= QUIET_MS && isTerminal(STDERR)) {
        output.showStatus(`Loading ${file}: ${Math.floor(100 * fraction)}%`);
      }
    },
  };
}
