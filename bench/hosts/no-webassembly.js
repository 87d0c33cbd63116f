/** Preloaded into a Node process, so that wambat runs the JavaScript build of its kernel. */
delete globalThis.WebAssembly;
