// What the rest of the system needs of streams.
export { closeAllStreams, streamsOf } from './table.js';
export { termText } from './term-text.js';
export type { TermTextOptions } from './term-text.js';
