// Completion and checking. They share a worker of `wambat/tools`, and are downloaded apart from the editor.
import type { Extension } from '@codemirror/state';
import { ToolRunner } from '../engine/tool-runner.js';
import { checking } from './checking.js';
import { completion } from './completion.js';

export function assistants(): Extension {
  const tools = new ToolRunner();
  return [completion(tools), checking(tools)];
}
