// What the build for tests checks.
export const enum Invariant {
  BlockIsInUse,
  BufferHasWords,
  HeapHasRoom,
  StackHasRoom,
  CutGoesToALiveChoice,
  BoundVariableWasUnbound,
  HeapIsSound,
  TextIsAlive,
  InstructionIsKnown,
}
