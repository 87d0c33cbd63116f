// The worker that runs the functions of `wambat/tools`.
import * as tools from 'wambat/tools';
import { importLibraries } from './libraries.js';
import type { ToolReply, ToolRequest } from './tools-protocol.js';

async function perform({ name, args, libraries }: ToolRequest): Promise<unknown> {
  const tool = tools[name] as (...args: unknown[]) => unknown;
  if (libraries.length === 0) return tool(...args);
  return tool(...args.slice(0, -1), { ...(args.at(-1) as object), libraries: await importLibraries(libraries) });
}

const reply = (message: ToolReply): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<ToolRequest>) => {
  perform(data)
    .then((value) => reply({ value }))
    .catch((error: Error) => reply({ error: error.message }));
});
