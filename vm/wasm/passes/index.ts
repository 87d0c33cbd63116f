// The optimisations. Each has a file here and can be turned off, which changes no answer.
//
// Most run while the IR is built, as a second walk over it would cost a short program more than it gains.

export const PASSES = [
  'speculate',
  'select',
  'functions',
  'outputs',
  'closures',
  'inline',
  'sink',
  'unbox',
  'fold',
  'dead-code',
  'group',
] as const;

export type Pass = (typeof PASSES)[number];
