// The processes that a child has started in turn. A command of the shell does its work in those.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

type Link = [id: number, parent: number];

function linkInProc(id: string): Link[] {
  try {
    const status = readFileSync(`/proc/${id}/stat`, 'latin1');
    return [[Number(id), Number(status.slice(status.lastIndexOf(')')).split(' ')[2])]];
  } catch {
    return [];
  }
}

/** None where the system has neither /proc nor ps. */
function links(): Link[] {
  if (existsSync('/proc/self/stat')) {
    return readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? linkInProc(name) : []));
  }
  const listing = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'latin1' }).stdout ?? '';
  return [...listing.matchAll(/(\d+) +(\d+)/g)].map(([, id, parent]) => [Number(id), Number(parent)]);
}

/** Each comes after its parent. */
export function withDescendants(ids: readonly number[]): Set<number> {
  const family = new Set(ids);
  const all = ids.length === 0 ? [] : links();
  for (const member of family) for (const [id, parent] of all) if (parent === member) family.add(id);
  return family;
}
