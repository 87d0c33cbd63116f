import { Prolog as Core } from 'wambat/core';
import heaps from 'wambat/library/heaps';
// Type-checked against the installed declarations, and never run.
import { compile, Compound, Float, Prolog, PrologError } from 'wambat';
import type { PreparedQuery, PrologOptions, Value } from 'wambat';
import { nodeFiles } from 'wambat/node';

interface Person {
  Who: string;
}

export async function use(signal: AbortSignal): Promise<Value[]> {
  const prolog = new Prolog({ memoryLimit: 2 ** 26, files: nodeFiles, stdout: (text) => text.length });
  prolog.load(compile('parent(ann, bob).'));
  prolog.addFacts('age', new Map([['ann', 61]]));
  prolog.define('shout(+Text, -Loud)', (text: string) => text.toUpperCase());
  prolog.define('echo(+Value, -Same)', async (value) => value);
  prolog.define('digit(-Digit)', function* () {
    yield* [0, 1];
  });

  const values: Value[] = [];
  const fixed = [1, 'a'] as const;
  for (const { Who } of prolog.query<Person>('parent(Who, _)')) values.push(Who.toUpperCase());
  for (const { X } of prolog.query('X = Y', { Y: new Compound('f', [[new Float(2)], 'a', fixed]) })) {
    values.push(X instanceof Compound ? X.args[0] : X);
  }
  for await (const { X } of prolog.queryAsync('digit(X)', {}, { signal, timeout: 100 })) values.push(X);
  values.push(new PrologError(new Compound('oops', [[1]])).term);

  // @ts-expect-error A date has no Prolog form.
  prolog.once('X = 1', { X: new Date() });
  // @ts-expect-error There may be no answer.
  values.push(prolog.once<Person>('parent(Who, _)').Who);
  // @ts-expect-error The answer has no such variable.
  values.push(prolog.once<Person>('parent(Who, _)')?.Whom);
  return values;
}

interface Order {
  readonly cents: number;
  note?: string;
}
interface Customer {
  admin: boolean;
  orders: Order[];
  boss: Customer | null;
}
interface Request {
  User: Customer;
  Action?: string;
}

export async function serve(request: Request, options: PrologOptions): Promise<unknown[]> {
  const { User } = request;
  const prolog = new Prolog({ values: 'json' });
  const engines: Prolog[] = [prolog, new Prolog(options)];
  prolog.defineTest('is_admin(+User)', (user) => user.admin);
  prolog.defineTest('is_known(+User)', async (user: Customer) => user.orders.length > 0);
  prolog.define('boss(+User, -Boss)', (user: Customer) => user.boss);
  prolog.consult('allowed(_, read, ann).', { name: 'policy', replace: true });
  prolog.addFacts('customer', [[User]]);
  const allowed: PreparedQuery<Person> = prolog.prepare<Person>('allowed(User, Action, Who)');

  // @ts-expect-error A test says yes or no.
  prolog.defineTest('has_orders(+User)', (user: Customer) => user.orders.length);
  // @ts-expect-error A set has no Prolog form.
  allowed.once({ User: new Set() });
  // @ts-expect-error Nor has a map.
  await prolog.onceAsync`p(${new Map()})`;
  // @ts-expect-error There is no such form.
  prolog.once('true', {}, { values: 'xml' });
  return [
    prolog.once('allowed(User, Action, Ok)', request)?.Ok === true,
    engines[1].once('p(User, Ok)', { User }, { values: 'json' })?.Ok === true,
    prolog.once<Person>('allowed(User, Action, Who)', request)?.Who.length,
    prolog.once<Person>`boss(${User}, Who)`?.Who.length,
    (await prolog.onceAsync`p(${new Compound('f', [User])}, ${User.orders}, Ok)`)?.Ok === null,
    allowed.once()?.Who.length,
    [...allowed.query(request)].map(({ Who }) => Who.length),
    (await allowed.onceAsync({ User, Action: 'edit' }, { timeout: 5 }))?.Who.length,
  ];
}

new Core({ libraries: [heaps] }).once('true');
// @ts-expect-error A library is imported, not named.
new Core({ libraries: ['heaps'] });

const reader = new Prolog({ stdin: async () => 'a.' });
reader[Symbol.dispose]();
