// Takes the place of the JavaScript build of the kernel in `wambat/core`, of which it would be a quarter.
export function kernelInJavaScript(): never {
  throw new Error(
    "wambat/core needs WebAssembly, which this host forbids or has no memory left for. Import from 'wambat', which runs without it.",
  );
}
