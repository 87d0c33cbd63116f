import { pathToFileURL } from 'node:url';

/** Options of esbuild for a bundle of the source, which finds the further libraries from where that source is. */
export const TEST_BUNDLE = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  define: { 'import.meta.url': JSON.stringify(pathToFileURL('runtime/library/installed.ts').href) },
};
