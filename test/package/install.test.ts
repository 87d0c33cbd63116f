// Installs the package outside the checkout, as its users do, and uses it there.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { converse } from '../cli/support.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'wambat-package-'));
const repository = join(scratch, 'repository');
/** Paths of executables, as in PATH. */
const OTHER_NODES = process.env.OTHER_NODES?.split(delimiter) ?? [];
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

// A repository of the working tree, so that uncommitted changes are tested and nothing built comes along.
beforeAll(() => {
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '--all');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test');
});
afterAll(() => rmSync(scratch, { recursive: true }));

function packed() {
  symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'));
  run(repository, 'npm', 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

describe.each([
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
  ['npm pack', packed],
])('installed from %s', (name, locate) => {
  const project = join(scratch, name.replaceAll(' ', '-'));
  const installed = join(project, 'node_modules/wambat');
  const inProject = (...command) => run(project, ...command);

  beforeAll(() => {
    mkdirSync(project);
    cpSync(join(ROOT, 'test/package/project'), project, { recursive: true });
    inProject('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', locate());
  });

  test('the command compiles and runs a program', () => {
    inProject('node_modules/.bin/wambat', 'compile', 'sum.pl');
    expect(inProject('node_modules/.bin/wambat', 'run', 'sum.wamb', '-g', 'main')).toBe('320000400000\n');
  });

  test('the command serves the playground', async () => {
    const url = await converse(join(project, 'node_modules/.bin/wambat'), ['playground', '--port', '0']).see('\n');
    for (const file of ['', 'engine-worker.js', 'library/chr.js'])
      expect((await fetch(url.trim() + file)).status).toBe(200);
  });

  // V8 would accept the code cache of another release of Node, and crash on it.
  test.each(OTHER_NODES)('the command runs under %s, and then under this one again', (other) => {
    expect(inProject(other, '--version').trim()).not.toBe(process.version);
    // The fourth run keeps the kernel's code, and the fifth uses it.
    for (const node of [...Array<string>(5).fill(other), process.execPath]) {
      expect(inProject(node, join(installed, 'dist/cli.cjs'), 'run', 'sum.pl', '-g', 'main')).toBe('320000400000\n');
    }
  });

  test('the library runs, with the hot tier', () => {
    expect(JSON.parse(inProject('node', 'use.js'))).toEqual({ sum: 320000400000, isTranslated: true });
  });

  test('a service passes its own data, and replaces its rules', () => {
    expect(JSON.parse(inProject('node', 'service.js'))).toEqual({
      actions: ['edit', 'read'],
      refusal: 'PrologError: policy:1: The directive fail failed',
      ended: [0, 0.2],
      disposed: 'Error: This Prolog engine has been disposed of.',
      user: { name: 'ann', admin: true, boss: null },
      text: "f('a b',1+2)",
      date: 'TypeError: P holds an instance of Date at P.orders[0].when',
    });
  });

  test.each([
    ['without WebAssembly', 'node --jitless'],
    ['with little address space', 'ulimit -v 3000000 && node'],
  ])('both run on the interpreter %s', (_, node) => {
    const shell = (command) => inProject('bash', '-c', `${node} ${command}`);
    expect(JSON.parse(shell('use.js'))).toEqual({ sum: 320000400000, isTranslated: false });
    expect(shell('node_modules/.bin/wambat run sum.pl -g main')).toBe('320000400000\n');
  });

  test.each(['nodenext', 'preserve'])('the declarations type-check with module %s', (module) => {
    expect(inProject(join(ROOT, 'node_modules/.bin/tsc'), '--module', module)).toBe('');
  });

  test.each(['wambat', 'wambat/core'])('%s finds the other libraries by itself', (entry) => {
    const goal = 'variant_sha1(a, _H), atom_length(_H, N), list_to_heap([], _)';
    const script = `import('${entry}').then(({ Prolog }) => console.log(new Prolog().once('${goal}').N))`;
    expect(inProject('node', '-e', script)).toBe('40\n');
  });

  test('only the API can be imported', () => {
    const names = (entry) =>
      inProject('node', '-e', `import('${entry}').then(Object.keys, (e) => [e.code]).then(String).then(console.log)`);
    expect(names('wambat')).toBe(
      'Compound,Float,Prolog,PrologError,PrologString,Rational,Variable,compile,residualGoals\n',
    );
    expect(names('wambat/node')).toBe('nodeFiles\n');
    expect(names('wambat/dist/cli.cjs')).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED\n');
  });

  test('it holds only what was built, and makes no code from text', () => {
    const files = readdirSync(installed).filter((file) => file !== 'README.md');
    expect(files.sort()).toEqual(['LICENSE', 'dist', 'package.json']);
    for (const file of ['index.js', 'cli.cjs', 'kernel.cjs']) {
      expect(readFileSync(join(installed, 'dist', file), 'utf8')).not.toMatch(/(?<![\w.$])(eval|Function)\(/);
    }
  });
});
