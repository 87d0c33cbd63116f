// Business rules in Prolog, data and I/O in JavaScript. After `npm run build`: node examples/rules-engine/main.js
import { log } from 'node:console';
import { readFile } from 'node:fs/promises';
import { URL } from 'node:url';
import { Prolog } from 'wambat';

const products = [
  ['sencha', 'tea', 850],
  ['assam', 'tea', 600],
  ['teapot', 'teaware', 3200],
];
const customers = new Map([
  ['ann', 'gold'],
  ['bob', 'regular'],
]);
// Stands for a database or a web service.
const warehouse = { count: async (product) => ({ sencha: 40, assam: 3, teapot: 5 })[product] };

// The rules can reach only what they are given here, and cannot run for long.
const prolog = new Prolog({ timeout: 5000, memoryLimit: 64 * 2 ** 20 });
prolog.consult(await readFile(new URL('pricing.pl', import.meta.url), 'utf8'), { name: 'pricing.pl' });
prolog.addFacts('product', products);
prolog.addFacts('customer', customers);
prolog.define('in_stock(+Product, -Count)', (product) => warehouse.count(product));

const money = (cents) => (cents / 100).toFixed(2);

async function quote(Customer, quantities) {
  const Order = Object.entries(quantities);
  const { Result } = await prolog.onceAsync('quote(Customer, Order, Result)', { Customer, Order });
  if (Result.name === 'refused') {
    return `${Customer} is refused: ${Result.args[0].map(({ name, args }) => `${name} ${args[0]}`).join(', ')}`;
  }
  const [total, discounts] = Result.args;
  const savings = discounts.map(({ args: [reason, cents] }) => `, ${reason} saves ${money(cents)}`);
  return `${Customer} pays ${money(total)}${savings.join('')}`;
}

const quotes = [
  quote('ann', { sencha: 10, teapot: 1 }),
  quote('bob', { assam: 2 }),
  quote('bob', { assam: 4, mug: 1 }),
];
for (const line of await Promise.all(quotes)) log(line);
