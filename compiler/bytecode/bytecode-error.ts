export type BytecodeFault = 'truncated' | 'damaged' | 'foreign' | 'newer';

/** The refusal of a bytecode file. The message is one line. */
export class BytecodeError extends Error {
  override readonly name = 'BytecodeError';

  constructor(
    readonly kind: BytecodeFault,
    /** What exactly is wrong. */
    readonly detail: string,
  ) {
    super(`${kind === 'foreign' ? 'not a wambat' : kind} bytecode file: ${detail}`);
  }
}

export function damaged(detail: string): BytecodeError {
  return new BytecodeError('damaged', detail);
}

/** Adds to a refusal the place where it arose. Any other error stays as it is. */
export function located(error: unknown, place: string): unknown {
  return error instanceof BytecodeError ? new BytecodeError(error.kind, `${place}: ${error.detail}`) : error;
}
