// The plug-ins of the built package, in a project of their own whose node_modules links to the checkout.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as Esbuild from 'esbuild';
import * as Vite from 'vite';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { esbuild, vite } from '../../dist/plugin.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'wambat-plugin-')));
afterAll(() => rmSync(scratch, { recursive: true }));

const main = (goal) => `import { Prolog } from 'wambat';
  import rules from './rules.pl';
  const prolog = new Prolog();
  prolog.load(rules);
  console.log(JSON.stringify([rules instanceof Uint8Array, prolog.once(${JSON.stringify(goal)})]));`;

function project(files) {
  const root = mkdtempSync(join(scratch, 'project-'));
  for (const [name, text] of Object.entries({ 'main.js': main('p(X)'), ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/wambat'));
  return root;
}

/** Far from the package, so that it has no library but those in the bundle. */
const run = (code) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { cwd: scratch, input: code, encoding: 'utf8' }));

const esbuildOptions = (root, options) => ({
  absWorkingDir: root,
  entryPoints: ['main.js'],
  bundle: true,
  format: 'esm',
  write: false,
  logLevel: 'silent',
  plugins: [esbuild(options)],
});

/** Each gives the code, and the warnings or errors as `FILE:LINE:COLUMN: text`. */
const BUNDLERS = {
  async esbuild(root, options) {
    const result = await Esbuild.build(esbuildOptions(root, options)).catch((failure) => failure);
    const shown = ({ text, location: { file, line, column, lineText } }) =>
      `${file}:${line}:${Buffer.from(lineText).toString('utf8', 0, column).length + 1}: ${text}`;
    const [errors, warnings] = [result.errors.map(shown), result.warnings.map(shown)];
    return { code: result.outputFiles?.[0].text, errors, warnings };
  },
  async vite(root, options) {
    const warnings = [];
    const shown = ({ message }) => message.replaceAll(`${root}/`, '').match(/[\w/]+\.pl:\d+:\d+: .*/g) ?? [];
    const rollupOptions = { input: join(root, 'main.js'), onwarn: (warning) => warnings.push(...shown(warning)) };
    const build = { write: false, minify: false, rollupOptions };
    return Vite.build({ root, configFile: false, logLevel: 'silent', plugins: [vite(options)], build }).then(
      ({ output }) => ({ code: output[0].code, errors: [], warnings }),
      ({ errors }) => ({ errors: errors.flatMap(shown), warnings }),
    );
  },
};

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('the bytecode holds what the file includes and loads, and brings the further libraries that it needs', async () => {
    const root = project({
      'rules.pl': `:- use_module(lib/order). :- include(facts).
        p([N, L, Gcd]) :- n(N), variant_sha1(a, H), atom_length(H, L), gcd(9), gcd(6), find_chr_constraint(gcd(Gcd)).`,
      'facts.pl': 'n(é). unused(xpath(a, b, c)).',
      'lib/order.pl': `:- module(order, [gcd/1]). :- use_module(library(chr)). :- chr_constraint gcd/1.
        gcd(0) <=> true.
        gcd(N) \\ gcd(M) <=> N =< M | L is M mod N, gcd(L).`,
    });
    const { code, errors, warnings } = await bundle(root);
    expect([errors, warnings]).toEqual([[], []]);
    expect(run(code)).toEqual([true, { X: ['é', 40, 3] }]);
    expect(code).toMatch(/name: "chr"/);
    expect(code).not.toMatch(/name: "xpath"/);
  });

  test('every error has its file, line and column', async () => {
    const root = project({
      'rules.pl': ':- include(a/part).\n:- include(part).\n:- include(absent).',
      'a/part.pl': "ok.\nq('é😀', a b).",
      'part.pl': '\n\n  r(].',
    });
    expect((await bundle(root)).errors.sort()).toEqual([
      expect.stringMatching(/^a\/part\.pl:2:12: syntax error: [^^]+$/),
      expect.stringMatching(/^part\.pl:3:5: syntax error: /),
      expect.stringMatching(/^rules\.pl:3:1: .*absent/),
    ]);
  });

  test('warnings are those of the bundler, and no directive runs', async () => {
    const root = project({ 'rules.pl': ':- halt(3).\n:- include(part).', 'part.pl': '\np(X).' });
    expect(await bundle(root)).toMatchObject({ errors: [], warnings: ['part.pl:2:1: Singleton variable: X'] });
  });

  test('iso', async () => {
    const { code } = await bundle(project({ 'rules.pl': 'p("a").' }), { iso: true });
    expect(run(code)).toEqual([true, { X: [97] }]);
  });
});

test('an unknown option is refused', () => {
  expect(() => vite({ ISO: true })).toThrow('The plug-in has no option ISO.');
  expect(() => esbuild({ iso: 1 })).toThrow('iso must be a boolean');
});

const PATIENCE = { timeout: 60_000 };

test('esbuild watches an included file, even one that is not there yet', async () => {
  const root = project({ 'rules.pl': ':- include(facts).' });
  const results = [];
  const options = esbuildOptions(root);
  options.plugins.push({ name: 'results', setup: (build) => build.onEnd((result) => void results.push(result)) });
  const context = await Esbuild.context(options);
  try {
    await context.watch();
    await vi.waitFor(() => expect(results[0].errors).toHaveLength(1), PATIENCE);
    for (const X of [1, 22]) {
      writeFileSync(join(root, 'facts.pl'), `p(${X}).`);
      await vi.waitFor(() => expect(run(results.at(-1).outputFiles[0].text)).toEqual([true, { X }]), PATIENCE);
    }
  } finally {
    await context.dispose();
  }
});

test("Vite's server watches an included file, and leaves ?raw alone", async () => {
  const root = project({
    'main.js': `export { default as rules } from './rules.pl'; export { default as text } from './rules.pl?raw';`,
    'rules.pl': ':- include(facts).',
    'facts.pl': 'p(first).',
  });
  const server = await Vite.createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [vite()],
    server: { middlewareMode: true, ws: false },
  });
  try {
    const loaded = async () => Buffer.from((await server.ssrLoadModule('/main.js')).rules).toString('latin1');
    expect(await loaded()).toContain('first');
    expect((await server.ssrLoadModule('/main.js')).text).toBe(readFileSync(join(root, 'rules.pl'), 'utf8'));
    await vi.waitFor(async () => {
      writeFileSync(join(root, 'facts.pl'), 'p(second).');
      await new Promise((resolve) => setTimeout(resolve, 100));
      expect(await loaded()).toContain('second');
    }, PATIENCE);
  } finally {
    await server.close();
  }
});
