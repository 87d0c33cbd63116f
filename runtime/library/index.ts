// The libraries as the build has compiled them.
import type { Libraries } from '../core/libraries.js';
import { readCompactLibrary } from './compact-text.js';
import { COMPACT, EXPORTS } from './compiled.js';

export const LIBRARIES: Libraries = { exports: EXPORTS, open: (name) => readCompactLibrary(COMPACT, name) };
