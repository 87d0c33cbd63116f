import { Compound, Prolog } from 'wambat';
import type { JsonValue, Value } from 'wambat';
import { PrologError, PrologWorker, residualGoals } from 'wambat/worker';
import type { WorkerOptions, WorkerQuery } from 'wambat/worker';
import { esbuild, vite } from 'wambat/plugin';
import rules from './rules.pl';

interface User {
  name: string;
}

export async function use(user: User, signal: AbortSignal): Promise<unknown[]> {
  new Prolog().load(rules);
  const options: WorkerOptions = { memoryLimit: 2 ** 26, grace: 100, stdin: async () => undefined };
  await using worker = await PrologWorker.create(options);
  await worker.load(rules, { name: 'rules', replace: true });
  await worker.define('twice(+N, -M)', (n: number) => 2 * n);
  await worker.defineTest('is_ann(+User)', async (each: User) => each.name === 'ann');
  const typed = await worker.once<{ N: number }>('p(U, T, N)', { U: user, T: new Compound('f', [1]) }, { signal });
  const json: JsonValue | undefined = (await (await PrologWorker.create({ values: 'json' })).once`p(${user}, X)`)?.X;
  const prepared: WorkerQuery<{ N: number }> = await worker.prepare<{ N: number }>('p(U, N)');
  const goals: Value[] = [];
  for await (const answer of prepared.query({ U: user })) goals.push(answer.N, ...residualGoals(answer));
  // @ts-expect-error A date has no Prolog form.
  await worker.once('p(X)', { X: new Date() });
  // @ts-expect-error A file system cannot cross threads.
  await PrologWorker.create({ files: undefined });
  // @ts-expect-error Bytecode is no text.
  await worker.consult(rules);
  return [typed?.N.toFixed(), json, new PrologError('ball').term, vite({ iso: true }).name, esbuild().name];
}
