// It imports nothing, so that it also runs unbundled.
export async function work({ PrologWorker, PrologError }, rules, options = {}) {
  let restarts = 0;
  const controller = new globalThis.AbortController();
  const worker = await PrologWorker.create({
    ...options,
    stdout: () => controller.abort('aborted'),
    onRestart: () => restarts++,
  });
  await worker.load(rules);
  await worker.define('discount(+Item, -Cents)', () => 10);
  const { Cents, N, T } = await worker.once`price(${'tea'}, Cents), hash_length(N), T = f("s", 1r3)`;
  const ball = await worker.once('throw(ball)').catch((error) => error instanceof PrologError && error.term);
  // In a cleanup handler, the query cannot pause between the output and the long step.
  const longStep = 'call_cleanup(repeat, (write(go), flush_output, _ is powm(3, 7 ^ 40000, 11 ^ 40000 + 2))), !';
  const abort = await worker.once(longStep, {}, { signal: controller.signal }).catch((reason) => reason);
  const restored = (await worker.once('price(tea, Cents)')).Cents;
  await worker.dispose();
  return { price: String(Cents), hash: N, term: String(T), ball, abort, restored, restarts };
}
