import { describe, expect, test } from 'vitest';
import { directoryWith, wambat } from './support.js';

const PROGRAM = `
sh(Command, Options) :- process_create(path(sh), ['-c', Command], Options).
show(Stream) :- read_string(Stream, _, Text), close(Stream), write(Text).
`;

function run(goal, ...options) {
  const cwd = directoryWith({ 'p.pl': PROGRAM, 'sub/in': 'one\ntwo\n' });
  return wambat(['run', 'p.pl', ...options, '-g', goal], { cwd });
}

describe.runIf(process.platform !== 'win32')('child processes', () => {
  test.each([
    [
      'answer line by line',
      `process_create(path(cat), [], [stdin(pipe(I)), stdout(pipe(O)), process(P)]),
       forall(member(X, [a, é]), (writeln(I, X), flush_output(I), read_line_to_string(O, L), write(L))),
       close(I), show(O), process_wait(P, S), write(S)`,
      'aéexit(0)',
    ],
    [
      'keep their output until it is read',
      "sh('printf a; exit 3', [stdout(pipe(O)), process(P)]), process_wait(P, S), show(O), write(S)",
      'aexit(3)',
    ],
    [
      'pass more than a buffer holds',
      `process_create(path(wc), ['-c'], [stdin(pipe(I)), stdout(pipe(O))]), tab(I, 1000000), close(I),
       read_string(O, _, T), close(O), normalize_space(atom(N), T), write(N),
       sh('head -c 1000000 /dev/zero', [stdout(pipe(Z, [type(binary)]))]), read_string(Z, M, _), close(Z), write(M)`,
      '10000001000000',
    ],
    [
      'share a pipe for two streams',
      "sh('printf a; printf b >&2; printf c', [stdout(pipe(O)), stderr(pipe(O))]), show(O)",
      'abc',
    ],
    [
      'form a pipeline',
      `sh('echo b; echo a', [stdout(pipe(A)), process(_)]),
       process_create(path(sort), [], [stdin(stream(A)), stdout(pipe(B))]), close(A), show(B)`,
      'a\nb\n',
    ],
    [
      'go on with open files',
      `open('sub/in', read, I), read_line_to_string(I, _), open(out, write, O), write(O, <),
       process_create(path(cat), [], [stdin(stream(I)), stdout(stream(O))]), write(O, >), close(O),
       open(out, read, R), show(R)`,
      '<two\n>',
    ],
    [
      'get a directory and an environment',
      `setenv(a, 1), sh('ls; echo $a$b', [cwd(sub), environment([b=2])]), sh('echo $a$b', [env([b=3])]),
       chdir(sub), unsetenv(a), shell('ls; echo $a')`,
      'in\n12\n3\nin\n\n',
    ],
    [
      'can be polled and killed',
      `process_create(path(sleep), [100], [process(P)]), process_wait(P, A, [timeout(0.05)]), process_kill(P, int),
       process_wait(P, B), print(A-B)`,
      'timeout-killed(2)',
    ],
    [
      'report a status that nobody waits for',
      "catch((sh('exit 4', [stdout(pipe(O))]), show(O)), error(process_error(_, S), _), write(S))",
      'exit(4)',
    ],
    [
      'stand behind pipe/1',
      "write(<), see(pipe('echo t. ')), read(T), seen, open(pipe('tr a-z A-Z'), write, O), write(O, T), close(O), write(>)",
      '<T>',
    ],
    [
      'outlive a time limit if the program has their id',
      `process_create(path(sleep), [100], [process(P)]), catch(call_with_time_limit(0.05, process_wait(P, _)), E, true),
       process_kill(P), process_wait(P, S), print(E-S)`,
      'time_limit_exceeded-killed(15)',
    ],
    [
      'end with a time limit otherwise',
      `catch(call_with_time_limit(0.05, shell('sleep 1000; echo late')), A, true),
       sh('sleep 1000; :', [stdout(pipe(O))]),
       catch(call_with_time_limit(0.5, call_cleanup(get_char(O, _), close(O))), B, true), print(A-B)`,
      'time_limit_exceeded-time_limit_exceeded',
    ],
  ])('%s', (_, goal, stdout) => expect(run(goal)).toEqual({ stdout, stderr: '', status: 0 }));

  // A descendant that lived on would hold the output open, and the run would not end.
  test('end with --timeout', () => {
    const { stderr, status } = run("sh('sleep 1000; :', [process(_)]), shell('sleep 1000; :')", '--timeout', '1');
    expect({ stderr, status }).toEqual({ stderr: 'Error: Time limit exceeded: stopped by --timeout 1\n', status: 2 });
  });
});
