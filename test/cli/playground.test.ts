import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, converse, directoryWith, wambat } from './support.js';

async function serve(args, cwd = undefined) {
  const { see } = converse(process.execPath, [CLI, 'playground', ...args, '--port', '0'], { cwd });
  const { hostname, port } = new URL(await see('\n'));
  const get = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const receive = async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, type: response.headers['content-type'], body });
      };
      request({ hostname, port, path, ...options }, receive)
        .on('error', reject)
        .end();
    });
  return { hostname, port, get };
}

test('it serves the site on the loopback address', async () => {
  const { hostname, get } = await serve([]);
  expect(hostname).toBe('127.0.0.1');
  const body = readFileSync('dist/playground/index.html', 'utf8');
  expect(await get('/?from=sheet')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body });
  expect(await get('/library/dcg/high_order.js')).toMatchObject({
    status: 200,
    type: 'text/javascript; charset=utf-8',
  });
  expect((await get('/file')).status).toBe(404);
});

test('it serves the file as it is now, and nothing beside it', async () => {
  const cwd = directoryWith({ 'a"<$&.pl': 'a(1).', 'secret.pl': 'secret.' });
  const { get } = await serve(['a"<$&'], cwd);
  expect((await get('/')).body).toContain('<meta name="wambat-file" content="a&#34;&#60;$&#38;.pl" />');
  writeFileSync(join(cwd, 'a"<$&.pl'), 'a(2).');
  expect(await get('/file')).toMatchObject({ body: 'a(2).', type: 'text/plain; charset=utf-8' });
  const others = [
    '/secret.pl',
    '/../cli.cjs',
    '/%2e%2e/cli.cjs',
    '/file/../secret.pl',
    `/${cwd}/secret.pl`,
    '/library/',
    '/%',
  ];
  for (const path of others) expect([path, (await get(path)).status]).toEqual([path, 404]);
  expect((await get('/file', { headers: { host: 'localhost.example' } })).status).toBe(403);
  expect((await get('/file', { method: 'PUT' })).status).toBe(405);
  rmSync(join(cwd, 'a"<$&.pl'));
  expect([(await get('/file')).status, (await get('/')).status]).toEqual([404, 200]);
});

test('what it cannot do is an error', async () => {
  const { port } = await serve([]);
  const refusals = [
    [['playground', '--port', port], `Cannot serve on port ${port}: it is in use`],
    [['playground', '--port', '65536'], 'from 0 to 65535'],
    [['playground', 'nowhere.pl'], 'Cannot read nowhere.pl: there is no such file'],
    [['playground', 'dist/kernel.wasm'], 'it is not source text'],
    [['--iso', 'playground'], 'iso has no effect'],
  ];
  for (const [args, reason] of refusals)
    expect(wambat(args)).toEqual({ stdout: '', stderr: expect.stringContaining(reason), status: 2 });
});
