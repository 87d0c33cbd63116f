import { readFileSync } from 'node:fs';

/** The build of the kernel that checks its own invariants. The path is from the root, as this file may be bundled. */
export const CHECKED_KERNEL = new WebAssembly.Module(readFileSync('vm/built/checked.wasm'));
