// The flags that tell of the host. Each exists only if the engine was handed what it tells of.
import type { Engine } from '../core/engine.js';
import { Directories } from '../streams/paths.js';
import { constant } from './flag.js';
import type { Flag } from './flag.js';

export function hostFlags(engine: Engine): Record<string, Flag> {
  const { files, processes } = engine.host;
  const directories = engine.state(Directories);
  const flags: Record<string, Flag> = {};
  if (processes !== undefined) flags.pid = constant(processes.ownId);
  if (files?.temporaryPath !== undefined) {
    flags.tmp_dir = {
      get: () => directories.temporary ?? `${files.temporaryPath?.('')}`.replace(/(?<=.)[\\/][^\\/]*$/, ''),
      set: (path) => (directories.temporary = String(path)),
      values: 'atom',
    };
  }
  return flags;
}
