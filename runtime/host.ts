// All that an engine can reach outside itself. What is left out is refused with a permission error.

export interface FileSystem {
  /** The one name of a file. A relative path starts at the directory of the file `from`, or at the working directory. */
  resolve(path: string, from?: string): string;
  kind(path: string): 'file' | 'directory' | undefined;
  read(path: string): Uint8Array;
}

export interface Host {
  stdout(text: string): void;
  stderr(text: string): void;
  /** Sends on what `stdout` has buffered, if it buffers. */
  flush?(): void;
  /** Waits for more input. Undefined at its end. The prompt is for a terminal, at the start of a line. */
  stdin?(prompt: string): string | undefined;
  files?: FileSystem;
  getenv?(name: string): string | undefined;
  /** In seconds. By default, the time on the clock. */
  cpuTime?(): number;
  /** How far a long load has come, from 0 to 1. The last call for a file has 1. */
  progress?(file: string, fraction: number): void;
}
