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

/** An expression that uses the module `tools`, and what it gives. */
export const USE_TOOLS = `[
  tools.sldTree('elem(X, X.L) ←; elem(X, Y.L) ← elem(X, L);', 'elem(X, a.b.nil)').answers,
  tools.drawSldTree(tools.sldTree('', 'member(X, [a])', { unfold: true }), 'svg').includes('member/2 #1'),
  tools.unify('{f(x) ≐ f(a)}', { algorithm: 'robinson' }).result,
  tools.leastModel('p(a). q(X) :- p(X).').rounds,
  tools.termTree('f(x)').tree.args[0].kind,
  tools.proofText(tools.prove('p, p -> q |= q')).includes('SZS status Theorem'),
  ['wam', 'ir', 'wasm'].map((stage) => tools.disassemble('p(a).', stage).text.includes('p/1')),
]`;
export const TOOLS_USED = [
  ['X = a', 'X = b'],
  true,
  ['x ≐ a'],
  [['p(a)'], ['q(a)']],
  'variable',
  true,
  [true, true, true],
];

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
