// The entry `wambat/tools`. Whatever is exported here must keep working in every later release.
export { ToolError } from './engine/tool-error.js';
export type { EngineSettings } from './engine/fresh.js';
export type { DrawingFormat } from './drawing/picture.js';

export { disassemble } from './stages/disassemble.js';
export type { Disassembly, DisassemblyOptions } from './stages/disassemble.js';

export { reference } from './reference/entries.js';
export type { ReferenceEntry } from './reference/entries.js';
