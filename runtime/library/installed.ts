// Under Node, the libraries that the installed package has beside this file. Nothing is imported, so that it bundles anywhere.
import type { Libraries, OpenLibrary } from '../core/libraries.js';
import { PACK_FILE } from './pack-file.js';
import { librariesInPack } from './pack.js';

/** The build gives it. Run from source, this file uses those of the last build. */
declare const IS_BUILT: true | undefined;

/** Null where there are none. */
let installed: Libraries | null | undefined;

function findInstalled(): Libraries | null {
  try {
    const { process } = globalThis;
    const path = `${typeof IS_BUILT === 'undefined' ? '../../dist' : '.'}/${PACK_FILE}`;
    // Bundlers take `new URL(path, import.meta.url)` for an asset to copy.
    const here = import.meta.url;
    const url = new URL(path, here);
    const pack = process.getBuiltinModule('node:fs').readFileSync(url);
    return librariesInPack(pack, process.getBuiltinModule('node:module').createRequire(url));
  } catch {
    return null;
  }
}

export function openInstalled(name: string): OpenLibrary | undefined {
  if (installed === undefined) installed = findInstalled();
  return installed?.open(name);
}
