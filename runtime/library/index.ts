// The libraries as the build has compiled them.
import type { Libraries } from '../loader/libraries.js';
import { textToBytes } from './byte-text.js';
import { BYTECODE, EXPORTS, RANKING } from './compiled.js';

export const LIBRARIES: Libraries = { exports: EXPORTS, open: (name) => textToBytes(BYTECODE[name], RANKING) };
