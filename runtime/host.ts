// All that an engine can reach outside itself. What is left out is refused with a permission error.

/** A file that is open for writing. */
export interface OutputFile {
  /** At an offset in bytes, or else after the last write. */
  write(bytes: Uint8Array, offset?: number): void;
  close(): void;
}

/** A file that is open for reading. */
export interface InputFile {
  /** At most so many bytes from an offset, in an array that is not used again. It is empty only at the end. */
  read(offset: number, length: number): Uint8Array;
  /** In bytes. A file without it, such as a pipe, is read only in order. */
  size?(): number;
  close(): void;
}

/** An operation that fails throws an `Error`, with a `code` as Node has them: `ENOENT` means that there is no such file. */
export interface FileSystem {
  /** The one name of a file. A relative path starts at the directory of the file `from`, or at the working directory. */
  resolve(path: string, from?: string): string;
  kind(path: string): 'file' | 'directory' | undefined;
  read(path: string): Uint8Array;
  /** For reading in pieces. Without it, or if it gives undefined, a stream holds all that `read` gives. */
  openInput?(path: string): InputFile | undefined;
  /** `write` empties the file first, and `update` writes over it from its start. The permissions are for a new file. */
  open?(path: string, mode: 'write' | 'append' | 'update', permissions?: number): OutputFile;
  /** In bytes. */
  size?(path: string): number;
  /** When the file was last changed, in seconds since 1970. */
  modified?(path: string): number;
  allows?(path: string, access: 'read' | 'write' | 'execute'): boolean;
  list?(directory: string): string[];
  rename?(path: string, newPath: string): void;
  remove?(path: string): void;
  makeDirectory?(path: string): void;
  removeDirectory?(path: string): void;
  /** A path for a new file, which no one could guess. */
  temporaryPath?(base: string): string;
  /** A text that changes whenever the file does. */
  version?(path: string): string | undefined;
  /** The path with its symbolic links followed. */
  linkTarget?(path: string): string | undefined;
}

export interface Host {
  stdout(text: string): void;
  stderr(text: string): void;
  /** Takes what a standard stream writes in another encoding than UTF-8. Without it, that too comes as text. */
  writeBytes?(channel: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** Sends on what `stdout` has buffered, if it buffers. */
  flush?(): void;
  /** Waits for more input. Undefined at its end. The prompt is for a terminal, at the start of a line. */
  stdin?(prompt: string): string | Uint8Array | undefined;
  /** Waits for one key on a terminal. Empty at the end of input, and undefined if there is no terminal. */
  readKey?(): string | undefined;
  /** Whether `stdout` shows on a terminal. */
  isTerminal?(): boolean;
  files?: FileSystem;
  getenv?(name: string): string | undefined;
  /** Runs a command and returns its exit status. */
  shell?(command: string): number;
  /** In seconds. By default, the time on the clock. */
  cpuTime?(): number;
  /** Comes before the first use of WebAssembly. */
  prepareWebAssembly?(): void;
  /** How far a long load has come, from 0 to 1. The last call for a file has 1. */
  progress?(file: string, fraction: number): void;
}
