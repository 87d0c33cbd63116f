import type * as tools from 'wambat/tools';

export type Tools = Omit<typeof tools, 'ToolError'>;

export interface ToolRequest {
  readonly name: keyof Tools;
  readonly args: readonly unknown[];
  /** By name. They are added to the options, which are the last argument. */
  readonly libraries: readonly string[];
}

export type ToolReply = { readonly value: unknown } | { readonly error: string };
