// Serves the playground's site, and one file, to this machine alone.
import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, dirname, extname, join } from 'node:path';
import { builtinModule } from './builtin-module.js';
import { Exit } from './session.js';
import { readSource } from './source-file.js';
import { output } from './stdio.js';

/** That of cli.cjs, beside which the build puts the site. */
declare const require: NodeJS.Require;

const LOOPBACK = '127.0.0.1';
/** A browser keeps the visitor's work for each port, so the same one is tried first. 0 is any. */
const USUAL_PORTS = [8642, 8643, 8644, 8645, 0];
/** Another name that resolves to this machine would let that name's pages read the file. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** All that is served, by path. A request only picks from it, so none can name another file. */
type Routes = Map<string, () => string | Uint8Array>;

function siteRoutes(directory: string, path: string = '/', routes: Routes = new Map()): Routes {
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const file = join(directory, entry.name);
    if (entry.isDirectory()) siteRoutes(file, `${path}${entry.name}/`, routes);
    else routes.set(`${path}${entry.name}`, () => readFileSync(file));
  }
  return routes;
}

function refuse(reason: string): never {
  output.writeError(`Error: ${reason}\n`);
  return process.exit(Exit.Error);
}

function routesWith(written: string | undefined): Routes {
  const page = require.resolve('./playground/index.html');
  const routes = siteRoutes(dirname(page));
  if (written === undefined) return routes;
  const { name: file, text } = readSource(written);
  if ((text as Uint8Array).includes(0)) refuse(`Cannot open ${file} in the playground: it is not source text`);
  const name = basename(file).replace(/["&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
  const withName = readFileSync(page, 'utf8').replace(
    '<title>',
    () => `<meta name="wambat-file" content="${name}" /><title>`,
  );
  // It is read at each request, so that a reload shows what an editor has saved since.
  return routes.set('/index.html', () => withName).set('/file', () => readFileSync(file));
}

function respond(routes: Routes, { method, url = '', headers }: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, body: string | Uint8Array, type: string = 'text/plain'): void =>
    void response
      .writeHead(status, {
        'Content-Type': `${type}; charset=utf-8`,
        'Cache-Control': 'no-cache',
        'X-Content-Type-Options': 'nosniff',
        'Cross-Origin-Resource-Policy': 'same-origin',
      })
      .end(body);
  if (!OWN_HOST.test(headers.host ?? '')) return send(403, 'The playground answers only to localhost.\n');
  if (method !== 'GET' && method !== 'HEAD') return send(405, 'The playground can only be read.\n');
  const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
  let body;
  try {
    body = routes.get(path)?.();
  } catch {
    // The file has gone since the start.
  }
  if (body === undefined) send(404, 'Not found.\n');
  else send(200, body, TYPES[extname(path)]);
}

/** Gives the reason if it cannot. */
function listen(server: Server, port: number): Promise<NodeJS.ErrnoException | void> {
  return new Promise((resolve) => server.once('error', resolve).listen(port, LOOPBACK, resolve));
}

export async function servePlayground(written: string | undefined, port: number | undefined): Promise<void> {
  const routes = routesWith(written);
  const server = builtinModule('http').createServer((request, response) => respond(routes, request, response));
  let failure;
  for (const candidate of port === undefined ? USUAL_PORTS : [port]) {
    failure = await listen(server, candidate);
    if (failure !== undefined) continue;
    output.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
    output.flush();
    return void output.writeError('The playground is at that address. Ctrl-C ends it.\n');
  }
  const reason = failure?.code === 'EADDRINUSE' ? 'it is in use' : failure?.message;
  refuse(`Cannot serve on port ${port ?? USUAL_PORTS[0]}: ${reason}`);
}
