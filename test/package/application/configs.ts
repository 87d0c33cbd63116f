// The plug-ins fit the types of the bundlers.
import type { BuildOptions } from 'esbuild';
import type { UserConfig } from 'vite';
import { esbuild, vite } from 'wambat/plugin';

export const forVite: UserConfig = { plugins: [vite()], worker: { plugins: () => [vite()] } };
export const forEsbuild: BuildOptions = { plugins: [esbuild()] };
