// An application outside the checkout, with the packed file of the last build installed in it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 100_000 });

/** What application/work.js gives. */
export const WORKED = {
  price: '90',
  hash: 40,
  term: 'f("s",1r3)',
  ball: 'ball',
  abort: 'aborted',
  restored: 90,
  restarts: 1,
};

export async function installApplication() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'wambat-application-')));
  const [source, root] = [join(scratch, 'source'), join(scratch, 'application')];
  // Without its scripts, packing does not build again.
  cpSync(join(ROOT, 'dist'), join(source, 'dist'), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const packed = join(source, run(source, 'npm', 'pack', '--silent').trim());
  cpSync(join(ROOT, 'test/package/application'), root, { recursive: true });
  run(root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', packed);
  const plugins = await import(pathToFileURL(join(root, 'node_modules/wambat/dist/plugin.js')).href);
  return { root, plugins, remove: () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }) };
}
