// The entry `wambat/client`: the type of what the plug-ins make of an imported file.
declare module '*.pl' {
  /** For `prolog.load`. */
  const bytecode: Uint8Array;
  export default bytecode;
}
