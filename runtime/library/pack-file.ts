// Apart from pack.ts, so that the executable need not bundle the reader of bytecode.
export const PACK_FILE = 'wambat.libraries';
