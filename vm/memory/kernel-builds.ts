// The two builds of the kernel, as the library has them. The command reads them from files instead.
import { KERNEL_TEXT, OFFSET } from '../built/binary.js';

export { kernelInJavaScript } from '../built/javascript.js';

export function kernelModule(): WebAssembly.Module {
  const bytes = new Uint8Array(KERNEL_TEXT.length);
  for (let i = 0; i < KERNEL_TEXT.length; i++) bytes[i] = KERNEL_TEXT.charCodeAt(i) - OFFSET;
  return new WebAssembly.Module(bytes);
}
