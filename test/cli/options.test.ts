import { describe, expect, test } from 'vitest';
import { directoryWith, wambat } from './support.js';

describe('answer_write_options', () => {
  const setting = (options: string): string => `set_prolog_flag(answer_write_options, ${options})`;

  test('at the toplevel', () => {
    const input = `${setting('[max_depth(3)]')}.\nX = ['A',2,3,4].\n`;
    expect(wambat([], { input }).stdout).toBe('true.\n\nX = [A,2|...].\n\n');
  });

  test('in a query, with portray/1', () => {
    const goal = `assertz((portray(secret) :- write(***))), ${setting('[quoted(true), portray(true)]')}, X = f('A', secret)`;
    expect(wambat(['query', goal]).stdout).toBe("X = f('A',***)\n");
  });
});

test('the toplevel reads by the flags, and can show variables that start with _', () => {
  const input =
    "set_prolog_flag(character_escapes, false), set_prolog_flag(toplevel_print_anon, true).\natom_length('\\', _N).\n";
  expect(wambat([], { input }).stdout).toBe('true.\n\n_N = 1.\n\n');
});

test('stack_limit raises the memory limit only if --memory-limit was not given', () => {
  const goal = 'set_prolog_flag(stack_limit, 1500000000), current_prolog_flag(stack_limit, X)';
  expect(wambat(['query', goal])).toEqual({ stdout: 'X = 1500000000\n', stderr: '', status: 0 });
  const limited = wambat(['query', '--memory-limit', '64m', goal]);
  expect(limited.stdout).toBe(`X = ${64 * 2 ** 20}\n`);
  expect(limited.stderr).toContain('stack_limit');
});

describe('a script with opt_type/3', () => {
  const script = `:- initialization(main, main).
opt_type(n, count, integer).
opt_type(count, count, integer).
opt_help(count, "How many").
opt_help(help(usage), " [options] FILE").
opt_meta(count, 'N').
main(Arguments) :- argv_options(Arguments, Files, Options), print(Files-Options).
`;
  const run = (...args: string[]): object =>
    wambat(['run', 's.pl', '--', ...args], { cwd: directoryWith({ 's.pl': script }) });

  test('gets its options', () => expect(run('-n', '3', 'a')).toMatchObject({ stdout: '[a]-[count(3)]', status: 0 }));

  test('prints its help', () => {
    const options = '-h, -?, --help   Show this help message and exit\n-n N, --count=N  How many\n';
    const stderr = `Usage: wambat run s.pl -- [options] FILE\n\nOptions:\n${options}`;
    expect(run('--help')).toEqual({ stdout: '', stderr, status: 0 });
  });

  test('ends at a wrong option', () => {
    expect(run('-z')).toEqual({ stdout: '', stderr: 'Error: Unknown option: -z (-h for help)\n', status: 1 });
  });
});
