import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CLI, directoryWith, wambat } from './support.js';

const EVERY_BYTE = Buffer.from([0xef, 0xbb, 0xbf, ...Array(256).keys()]);
const pipe = (goal, input) => spawnSync(process.execPath, [CLI, 'run', '-g', goal], { input, timeout: 100_000 });
const both = (attribute, output = 'user_output') =>
  `set_stream(user_input, ${attribute}), set_stream(${output}, ${attribute})`;

it.each([
  `${both('type(binary)')}, repeat, get_byte(B), (B < 0 -> ! ; put_byte(B), fail)`,
  `${both('type(binary)')}, copy_stream_data(user_input, user_output)`,
  `${both('encoding(iso_latin_1)')}, read_string(user_input, _, S), write(S)`,
  `${both('encoding(octet)')}, repeat, get_char(C), (C == end_of_file -> ! ; put_char(C), fail)`,
])('passes every byte: %s', (goal) => expect(pipe(goal, EVERY_BYTE).stdout).toEqual(EVERY_BYTE));

it('passes every byte to stderr', () => {
  const goal = `${both('type(binary)', 'user_error')}, copy_stream_data(user_input, user_error)`;
  expect(pipe(goal, EVERY_BYTE).stderr).toEqual(EVERY_BYTE);
});

it('keeps text and bytes in order, and escapes what the encoding lacks', () => {
  const goal =
    "write(é), set_stream(user_output, encoding(iso_latin_1)), write('é€'), set_stream(user_output, encoding(utf8)), write(é)";
  expect(pipe(goal, '').stdout.toString('latin1')).toBe('\xc3\xa9\xe9\\u20AC\xc3\xa9');
});

it.each([
  ['stdout', 'user_output', 0],
  ['stderr', 'user_error', 2],
])('ends when the reader of %s has gone', { timeout: 100_000 }, async (channel, alias, status) => {
  const child = spawn(process.execPath, [CLI, 'run', '-g', `repeat, catch(writeln(${alias}, y), _, true), fail`]);
  onTestFinished(() => void child.kill('SIGKILL'));
  child[channel].once('data', () => child[channel].destroy());
  expect(await new Promise((done) => child.on('exit', done))).toBe(status);
});

it.each(['true', 'halt', 'halt(3)', 'fail', 'throw(oops)', 'abort', 'tell(other)', 'repeat, fail'])(
  'keeps what tell/1 wrote before %s',
  (ending) => {
    const cwd = directoryWith();
    wambat(['run', '--timeout', '2', '-g', `tell(out), write(kept), ${ending}`], { cwd });
    expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('kept');
  },
);
