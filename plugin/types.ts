// What the plug-ins use of the bundlers. Their own types are not imported, since a project has only one of them.

export interface PluginOptions {
  /** Compiles as strict ISO Prolog. */
  readonly iso?: boolean;
}

export interface ViteMessage {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
  frame: string;
}

export interface ViteContext {
  addWatchFile(path: string): void;
  warn(message: ViteMessage): void;
  error(message: ViteMessage): never;
}

export interface VitePlugin {
  name: string;
  enforce: 'pre';
  load(this: ViteContext, id: string): { code: string; map: { mappings: '' }; moduleType: 'js' } | undefined;
  handleHotUpdate(change: { file: string; server: { ws: { send(payload: { type: 'full-reload' }): void } } }): void;
}

export interface EsbuildPlugin {
  name: string;
  /** Takes esbuild's `PluginBuild`. */
  setup(build: object): void;
}
