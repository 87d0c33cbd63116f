// A pricing service: rules in Prolog, data and I/O in JavaScript. After `npm run build`:
//
//   node examples/rules-engine/main.js [PORT [RULES]]
//   curl localhost:8080/quote --json '{"customer": "ann", "items": [{"product": "sencha", "quantity": 10}]}'
//   curl localhost:8080/reload --json '{}'      # after editing pricing.pl
//   curl localhost:8080/status
import { log } from 'node:console';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { argv, memoryUsage } from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { URL } from 'node:url';
import { Prolog, PrologError } from 'wambat';

const [port = '8080', rulesFile = new URL('pricing.pl', import.meta.url)] = argv.slice(2);
const MAX_BODY_CHARACTERS = 1 << 16;

// Stands for a database or a web service.
const warehouse = { count: (product) => setTimeout(2, { sencha: 40, assam: 3, teapot: 5 }[product]) };

// The rules can reach only what they are given here, and cannot run for long.
const prolog = new Prolog({ values: 'json', timeout: 10000, memoryLimit: 64 * 2 ** 20 });
prolog.addFacts('product', [
  ['sencha', 'tea', 850],
  ['assam', 'tea', 600],
  ['teapot', 'teaware', 3200],
]);
prolog.addFacts('customer', Object.entries({ ann: 'gold', bob: 'regular' }));
prolog.define('in_stock(+Product, -Count)', (product) => warehouse.count(product));
const quote = prolog.prepare('quote(_Order, Quote)');

class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** After an error in the file, the old rules still stand. */
async function reload() {
  prolog.consult(await readFile(rulesFile, 'utf8'), { name: 'pricing.pl', replace: true });
  return { reloaded: true };
}

async function price(order) {
  const isItem = (item) => typeof item?.product === 'string' && Number.isInteger(item.quantity) && item.quantity > 0;
  if (typeof order?.customer !== 'string' || !Array.isArray(order.items) || !order.items.every(isItem)) {
    throw new Refusal(400, 'An order has a customer and items, each with a product and a positive quantity.');
  }
  const answer = await quote.onceAsync({ _Order: order });
  if (answer === undefined) throw new Refusal(422, 'The rules give no quote for this order.');
  return answer.Quote;
}

async function jsonOf(request) {
  // A page of another site cannot send this type unasked.
  if (!request.headers['content-type']?.startsWith('application/json')) throw new Refusal(415, 'Send JSON.');
  let text = '';
  for await (const piece of request.setEncoding('utf8')) {
    if ((text += piece).length > MAX_BODY_CHARACTERS) throw new Refusal(413, 'The request is too large.');
  }
  return JSON.parse(text);
}

async function replyTo(request) {
  const route = `${request.method} ${request.url}`;
  if (route === 'POST /quote') return price(await jsonOf(request));
  if (route === 'POST /reload') return jsonOf(request).then(reload);
  if (route === 'GET /status') return { ...prolog.statistics(), bytes: memoryUsage.rss() };
  throw new Refusal(404, 'There are POST /quote, POST /reload and GET /status.');
}

const statusOf = (error) =>
  error.status ?? (error instanceof SyntaxError ? 400 : error instanceof PrologError ? 422 : 500);

await reload();
const server = createServer(async (request, response) => {
  const [status, body] = await replyTo(request).then(
    (reply) => [200, reply],
    (error) => [statusOf(error), { error: error.message }],
  );
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});
server.listen(Number(port), '127.0.0.1', () => log(`http://127.0.0.1:${server.address().port}`));
