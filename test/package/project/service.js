import { stdout } from 'node:process';
import { compile, Prolog } from 'wambat';

const prolog = new Prolog({ values: 'json' });
const policy = { name: 'policy', replace: true };
const user = { name: 'ann', admin: true, boss: null };
const failureOf = (action) => {
  try {
    action();
  } catch (error) {
    return `${error.name}: ${error.message.split(/,|\n/)[0]}`;
  }
};

prolog.defineTest('is_admin(+User)', async ({ admin }) => admin);
prolog.consult('allowed(User, Action) :- is_admin(User), action(Action). action(edit).', policy);
const allowed = prolog.prepare('allowed(_User, Action)');
const before = await allowed.onceAsync({ _User: user });
prolog.load(compile('allowed(_, read).'), policy);
const refusal = failureOf(() => prolog.consult('allowed(_, all). :- fail.', policy));

const ended = [];
await Promise.all(
  [0.2, 0].map(async (seconds) => ended.push((await prolog.onceAsync`sleep(${seconds}), S = ${seconds}`).S)),
);

stdout.write(
  JSON.stringify({
    actions: [before.Action, allowed.once({ _User: user }).Action],
    refusal,
    ended,
    user: prolog.once`\+ ${1} = 2, User = ${user}`.User,
    text: String(prolog.once`Term = f(${'a b'}, 1+2)`.Term),
    date: failureOf(() => prolog.once('P = _', { P: { orders: [{ when: new Date() }] } })),
    disposed: failureOf(() => (prolog.dispose(), allowed.once())),
  }),
);
