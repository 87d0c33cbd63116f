// The primitives of library(filesex).
import type { Cell } from '../../../vm/kernel/abi/cells.js';
import type { IoEngine } from '../../core/views.js';
import type { Builtins } from '../../terms/arguments.js';
import { asInteger, asText, located, onFiles, orThrow } from '../kit.js';

const floatOf = (engine: IoEngine, cell: Cell): number => (engine.numberOf(cell) as { value: number }).value;

export const BUILTINS: Builtins<IoEngine> = {
  '$file_status/4': (engine, file, accessed, changed, permissions) => {
    const [attempt, path] = located(engine, file, 'access', 'file');
    const status = onFiles(engine, attempt, 'status', path);
    return (
      engine.unify(accessed, engine.float(status.accessed)) &&
      engine.unify(changed, engine.float(status.changed)) &&
      engine.unify(permissions, engine.integer(status.permissions))
    );
  },

  '$set_file_times/3': (engine, file, accessed, modified) => {
    const [attempt, path] = located(engine, file, 'modify', 'file');
    onFiles(engine, attempt, 'setTimes', path, floatOf(engine, accessed), floatOf(engine, modified));
    return true;
  },

  '$set_permissions/2': (engine, file, permissions) => {
    const [attempt, path] = located(engine, file, 'modify', 'file');
    onFiles(engine, attempt, 'setPermissions', path, orThrow(asInteger(engine, permissions)));
    return true;
  },

  '$link_file/3': (engine, target, file, type) => {
    const [attempt, path] = located(engine, file, 'create', 'file');
    if (engine.text(type) === 'hard') {
      onFiles(engine, attempt, 'link', located(engine, target, 'access', 'file')[1], path, 'hard');
    } else onFiles(engine, attempt, 'link', orThrow(asText(engine, target)), path, 'symbolic');
    return true;
  },

  '$link_text/2': (engine, file, result) => {
    const [attempt, path] = located(engine, file, 'access', 'file');
    const text = onFiles(engine, attempt, 'readLink', path);
    return text !== undefined && engine.unify(result, engine.atom(text));
  },

  // With its links followed, if the host has any.
  '$real_path/2': (engine, file, result) => {
    const [, path] = located(engine, file, 'access', 'file');
    return engine.unify(result, engine.atom(engine.host.files?.linkTarget?.(path) ?? path));
  },
};
