import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, converse, directoryWith, wambat } from './support.js';

const run = (source, ...args) => wambat(['run', 'p.pl', ...args], { cwd: directoryWith({ 'p.pl': source }) });

test.each([
  ['success', 'p.', ['-g', 'p'], 0, ''],
  ['a failed goal, which stops the rest', '', ['-g', 'fail', '-g', 'write(a)'], 1, ''],
  ['a failed directive', ':- fail.', [], 0, ''],
  ['a failed initialization goal', ':- initialization(fail).', [], 1, ''],
  ['a failed main goal', ':- initialization(fail, main).', [], 1, ''],
  ['an exception', '', ['-g', 'write(a), throw(b)'], 2, 'a'],
  ['a syntax error, after which it goes on', 'p(.\nq.', ['-g', 'q, write(a)'], 2, 'a'],
  ['a syntax error and halt/0', 'p(.\n:- initialization(halt).', [], 2, ''],
  ['a syntax error and halt(0)', 'p(.\n:- initialization(halt(0)).', [], 0, ''],
  ['halt/1', ':- write(a), halt(7).\n:- write(b).', [], 7, 'a'],
  ['a goal that cannot be read', '', ['-g', 'p('], 2, ''],
  ['an unknown option', '', ['--fast'], 2, ''],
  ['a bad size', '', ['--memory-limit', 'lots'], 2, ''],
  ['a bad time', '', ['--timeout', 'soon'], 2, ''],
  ['a bad encoding', '', ['--encoding', 'morse'], 2, ''],
  ['a missing file', '', ['absent.pl'], 2, ''],
])('the exit status after %s', (_name, source, args, status, stdout) => {
  const result = run(source, ...args);
  expect(result).toMatchObject({ status, stdout });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('loads every file, then runs the initialization goals, then each goal', () => {
  const cwd = directoryWith({ 'a.pl': ':- initialization(b).', 'b.pl': 'b :- write(2).\n:- write(1).' });
  expect(wambat(['run', 'a', 'b.pl', '-g', 'write(3)', '-g', 'write(4)'], { cwd }).stdout).toBe('1234');
});

test('argv holds just the arguments', () => {
  expect(run('', '-g', 'current_prolog_flag(argv, A), writeq(A)', '--', 'a', '--iso').stdout).toBe("[a,'--iso']");
});

test('options may come before the command', () => {
  expect(wambat(['--iso', 'query', 'X is 4/2']).stdout).toBe('X = 2.0\n');
});

test.each(['repeat, catch((repeat, fail), _, fail)', 'call_cleanup((repeat, fail), (repeat, fail))', 'sleep(1000)'])(
  '--timeout stops %s',
  (goal) => {
    const { status, stderr } = run('', '-g', goal, '--timeout', '0.3');
    expect([status, stderr]).toEqual([2, 'Error: Time limit exceeded: stopped by --timeout 0.3\n']);
  },
);

test('a file that does not fit in memory gets one error', () => {
  const facts = Array.from({ length: 200_000 }, (_, n) => `f(${n}).\n`).join('');
  const { status, stderr } = run(facts, '--memory-limit', '4m');
  expect([status, stderr.match(/out of memory/g).length]).toEqual([2, 1]);
});

test('--profile puts the busiest predicate first', () => {
  const source = 'spin(0) :- !.\nspin(N) :- M is N - 1, spin(M).';
  expect(run(source, '--profile', '-g', 'spin(30000000)').stderr).toMatch(/predicate\n.*% +\d+ +spin\/1\n/);
});

test('a file left open is complete at exit', () => {
  const cwd = directoryWith();
  wambat(['run', '-g', 'open(out, write, S), write(S, kept), halt(3)'], { cwd });
  expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('kept');
});

test('no output is lost at exit', () => {
  expect(run('', '-g', 'forall(between(1, 200000, _), write(0123456789)), halt').stdout).toHaveLength(1_800_000);
});

test('stdout and stderr keep their order', async () => {
  const goal = 'write(a), write(user_error, b), write(c)';
  await expect(
    converse('sh', ['-c', '"$@" 2>&1', 'sh', process.execPath, CLI, 'run', '-g', goal]).see('c'),
  ).resolves.toBe('abc');
});

test('output shows before a read, and during a long computation', async () => {
  const user = converse(process.execPath, [CLI, 'run', '-g', 'write(name), read(X), write(got(X)), repeat, fail']);
  await user.see('name');
  user.type('ann.\n');
  expect(await user.see(')')).toBe('got(ann)');
});

test('a closed stdout ends the run quietly', async () => {
  const { child, see, exited } = converse(process.execPath, [
    CLI,
    'run',
    '-g',
    'repeat, catch(writeln(y), _, true), fail',
  ]);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  await see('y');
  child.stdout.destroy();
  expect([await exited, stderr]).toEqual([0, '']);
});

test('--version and --help', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(wambat(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(wambat(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/run.*query.*compile.*disasm/s),
  });
});

test('the examples', () => {
  expect(wambat(['run', 'examples/queens.pl']).stdout).toMatch(/92 ways/);
  expect(wambat(['run', 'examples/calculator.pl', '--', '2 * (3 + 4)']).stdout).toBe('2 * (3 + 4) = 14\n');
  expect(wambat(['query', 'sibling(bob, Who)', 'examples/family.pl']).stdout).toBe('Who = cat\n');
});

test.runIf(process.platform !== 'win32')('shell/2 runs a command after the output so far, and gives its status', () => {
  const goal = "write(a), shell('printf b; exit 3', S), write(S)";
  expect(wambat(['run', '-g', goal])).toEqual({ stdout: 'ab3', stderr: '', status: 0 });
});

test('the goals of at_halt/1 run after halt/1, which keeps its status', () => {
  expect(run(':- at_halt(write(bye)).\n:- write(hi), halt(4).')).toEqual({ stdout: 'hibye', stderr: '', status: 4 });
});

test('load_test_files/1 finds the tests beside a file, as expand_file_name/2 does', () => {
  const cwd = directoryWith({ 'd/p.pl': 'p.', 'd/p.plt': ':- begin_tests(u).\ntest(t) :- p.\n:- end_tests(u).' });
  const goal = "load_test_files([]), run_tests(u), expand_file_name('*/p.*', Files), write(Files)";
  expect(wambat(['run', 'd/p.pl', '-g', goal], { cwd })).toMatchObject({ stdout: '[d/p.pl,d/p.plt]', status: 0 });
});
