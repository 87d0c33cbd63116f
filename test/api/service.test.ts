// examples/rules-engine under load. `QUOTES=1000000 npx vitest run test/api/service` is a longer run that prints its memory.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';

const CONNECTIONS = 100;
const QUOTES = Number(process.env.QUOTES ?? 3000);
const RULES = readFileSync('examples/rules-engine/pricing.pl', 'utf8');
const directory = mkdtempSync(join(tmpdir(), 'wambat-service-'));
const rulesFile = join(directory, 'pricing.pl');
const agent = new Agent({ keepAlive: true });
let server, origin;

beforeAll(async () => {
  writeFileSync(rulesFile, RULES);
  server = spawn(process.execPath, ['examples/rules-engine/main.js', '0', rulesFile], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  origin = String((await once(server.stdout, 'data'))[0]).trim();
});
afterAll(() => {
  agent.destroy();
  server.kill();
  rmSync(directory, { recursive: true });
});

async function ask(path, body) {
  const method = body === undefined ? 'GET' : 'POST';
  const sent = request(origin + path, { agent, method, headers: { 'content-type': 'application/json' } });
  const [response] = await once(sent.end(typeof body === 'string' ? body : JSON.stringify(body)), 'response');
  return { status: response.statusCode, ...(await json(response)) };
}

const order = (customer, quantities) => ({
  customer,
  items: Object.entries(quantities).map(([product, quantity]) => ({ product, quantity })),
});

function reloadWith(text) {
  writeFileSync(rulesFile, text);
  return ask('/reload', {});
}

test('it quotes, refuses, and says what is wrong with a request', async () => {
  expect(await ask('/quote', order('ann', { sencha: 10, teapot: 1 }))).toEqual({
    status: 200,
    accepted: true,
    cents: 9765,
    discounts: [
      { reason: 'loyalty', cents: 585 },
      { reason: 'bulk', cents: 850 },
      { reason: 'starter_set', cents: 500 },
    ],
  });
  expect((await ask('/quote', order('eve', { assam: 4, mug: 1 }))).problems).toEqual([
    { unknown_customer: 'eve' },
    { short_of: 'assam' },
    { unknown_product: 'mug' },
  ]);
  const statuses = [ask('/quote', '{'), ask('/quote', order('ann', { assam: -1 })), ask('/other')];
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([400, 400, 404]);
});

test(
  'every answer is right while the rules are reloaded, also with errors',
  { timeout: 120_000 + QUOTES },
  async () => {
    // Each version names its helpers differently, so an answer that mixed two would fail.
    const version = (percent) =>
      RULES.replace('percent(5)', `percent(${percent})`).replaceAll('subtotal', `subtotal${percent}`);
    const seen = new Set();
    const megabytes = [];
    let asked = 0;
    const client = async () => {
      while (asked < QUOTES) {
        if (++asked % (QUOTES / 10) === 0) megabytes.push(Math.round((await ask('/status')).bytes / 1e6));
        const sencha = 1 + (asked % 9);
        const { cents, discounts, error } = await ask('/quote', order('ann', { sencha, assam: 1 }));
        const subtotal = 850 * sencha + 600;
        const percent = [5, 10, 20].find((each) => Math.floor((subtotal * each) / 100) === discounts?.[0].cents);
        if (cents !== subtotal - Math.floor((subtotal * percent) / 100)) throw new Error(`Wrong: ${error ?? cents}`);
        seen.add(percent);
      }
    };
    let reloads = 0;
    const reloader = async () => {
      while (asked < QUOTES) {
        expect((await reloadWith(version(++reloads % 2 === 0 ? 10 : 20))).status).toBe(200);
        expect((await reloadWith(`${version(50)}\nbroken(.`)).status).toBe(422);
      }
    };
    await Promise.all([reloader(), ...Array.from({ length: CONNECTIONS }, client)]);
    expect([...seen]).toEqual(expect.arrayContaining([10, 20]));
    if (process.env.QUOTES) console.log(`${reloads} reloads. Megabytes at each tenth: ${megabytes.join(' ')}`);
  },
);
