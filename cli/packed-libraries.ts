// Takes the place of runtime/library/index.ts in the command's bundle. As text in the bundle, and again in its code
// cache, the libraries would be read at every start.
import type { Libraries } from '../runtime/core/libraries.js';
import { librariesInPack } from '../runtime/library/pack.js';

/** launch.ts passes these to the bundle. */
declare const libraryPack: Buffer;
declare const require: NodeJS.Require;

export const LIBRARIES: Libraries = librariesInPack(libraryPack, require);

/** The pack has them all. */
export const librariesWith = (): Libraries => LIBRARIES;
