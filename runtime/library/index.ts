// The libraries as the build has compiled them.
import type { Libraries } from '../loader/libraries.js';
import { BYTECODE, EXPORTS } from './compiled.js';

export const LIBRARIES: Libraries = {
  exports: EXPORTS,
  open(name) {
    const text = BYTECODE[name];
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  },
};
