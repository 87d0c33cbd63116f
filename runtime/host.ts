// All that an engine can reach outside itself. What is left out is refused with a permission error.

/** A file that is open for writing. */
export interface OutputFile {
  /** At an offset in bytes, or else after the last write. */
  write(bytes: Uint8Array, offset?: number): void;
  close(): void;
  /** The operating system's, which a child process can be given. */
  readonly descriptor?: number;
}

/** A file that is open for reading. */
export interface InputFile {
  /** At most so many bytes from an offset, in an array that is not used again. It is empty only at the end. */
  read(offset: number, length: number): Uint8Array;
  /** In bytes. A file without it, such as a pipe, is read only in order. */
  size?(): number;
  close(): void;
}

export interface FileStatus {
  /** When it was last read, in seconds since 1970. */
  readonly accessed: number;
  /** When its contents, names or permissions were last changed. */
  readonly changed: number;
  /** The bits of POSIX. */
  readonly permissions: number;
  /** The same for all the names of one file. */
  readonly identity: string;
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
  /** What a symbolic link says. Undefined for anything else. */
  readLink?(path: string): string | undefined;
  /** The target of a symbolic link is as the program wrote it. */
  link?(target: string, path: string, type: 'hard' | 'symbolic'): void;
  status?(path: string): FileStatus;
  setTimes?(path: string, accessed: number, modified: number): void;
  setPermissions?(path: string, permissions: number): void;
}

/** An exit status, or the number of the signal that killed the process. */
export interface Ending {
  readonly kind: 'exit' | 'killed';
  readonly code: number;
}

/**
 * What a standard stream of a child is: a descriptor, nothing, a new pipe, the pipe of its stdout, the rest of a file,
 * or a pipe of another child.
 */
export type Connection =
  number | 'null' | 'pipe' | 'stdout' | { path: string; offset: number } | InputFile | OutputFile;

export interface ChildRequest {
  /** Without `args`, a command of the shell. */
  readonly program: string;
  readonly args?: readonly string[];
  readonly stdio: readonly [Connection, Connection, Connection];
  readonly directory?: string;
  /** Besides those of the host, or with `dropsEnvironment` in their place. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly dropsEnvironment?: boolean;
  readonly isDetached?: boolean;
  readonly priority?: number;
  /** Called often during any wait for the child. It may throw. */
  whileWaiting(): void;
  /** With this, the host waits for the child once no pipe to it is open, and kills it if `whileWaiting` throws. */
  onEnd?(ending: Ending): void;
}

export interface Child {
  readonly id: number;
  readonly pipes: readonly [OutputFile?, InputFile?, InputFile?];
}

/** Failures are thrown as those of a `FileSystem` are. */
export interface Processes {
  readonly ownId: number;
  start(request: ChildRequest): Child;
  /** Undefined if the child outlasts the time. */
  wait(id: number, milliseconds: number, whileWaiting: () => void): Ending | undefined;
  /** A negative id is that of a group. A name is like `SIGTERM`; false if there is no such signal. */
  kill(id: number, signal: number | string): boolean;
}

export interface Host {
  stdout(text: string): void;
  stderr(text: string): void;
  /** Takes what a standard stream writes in another encoding than UTF-8. Without it, that too comes as text. */
  writeBytes?(channel: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** Sends on what `stdout` has buffered, if it buffers. */
  flush?(): void;
  /** Waits for more input. Undefined at its end. The prompt is for a terminal, at the start of a line. */
  stdin?(prompt: string): InputPiece | PromiseLike<InputPiece>;
  /** Waits for one key on a terminal. Empty at the end of input, and undefined if there is no terminal. */
  readKey?(): string | undefined;
  /** Whether `stdout` shows on a terminal. */
  isTerminal?(): boolean;
  files?: FileSystem;
  getenv?(name: string): string | undefined;
  /** Undefined removes the variable. */
  setenv?(name: string, value: string | undefined): void;
  processes?: Processes;
  /** In seconds. By default, the time on the clock. */
  cpuTime?(): number;
  /** Comes before the first use of WebAssembly. */
  prepareWebAssembly?(): void;
  /** How far a long load has come, from 0 to 1. The last call for a file has 1. */
  progress?(file: string, fraction: number): void;
}

export type InputPiece = string | Uint8Array | undefined;
