import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { parseTerm } from '../../compiler/syntax/reader.js';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { nodeFiles } from '../../runtime/node-host.js';
import { closeAllStreams } from '../../runtime/streams/index.js';

const directory = mkdtempSync(join(tmpdir(), 'wambat-io-'));
const file = join(directory, 'data');
afterAll(() => rmSync(directory, { recursive: true }));

/** What a goal prints, or the formal term of its error. `File` in it stands for the scratch file. */
function run(goal, host = { files: nodeFiles }, options = {}) {
  let output = '';
  const write = (text) => void (output += text);
  const engine = createEngine({ host: { stdout: write, stderr: write, ...host }, libraries: LIBRARIES, ...options });
  const guarded = `File = '${file.replaceAll('\\', '/')}', catch((${goal}), error(Formal, _), print(Formal))`;
  expect(engine.solve(parseTerm(guarded, engine.readOptions()).term)).toBe(true);
  closeAllStreams(engine);
  return output;
}

describe('an engine that was handed nothing', () => {
  it.each([
    'open(File, read, _)',
    'open(File, write, _)',
    'see(File)',
    'tell(File)',
    'exists_file(File)',
    'exists_directory(File)',
    'access_file(File, read)',
    'size_file(File, _)',
    'delete_file(File)',
    'rename_file(File, File)',
    'make_directory(File)',
    'directory_files(File, _)',
    'absolute_file_name(a, _)',
    'tmp_file(a, _)',
    "getenv('HOME', _)",
    'shell(true)',
    'setenv(a, b)',
    'unsetenv(a)',
    'working_directory(_, /)',
    'chdir(/)',
    'time_file(File, _)',
    'same_file(File, other)',
    'open(pipe(true), read, _)',
    'process_create(path(true), [], [])',
    'process_id(_)',
    'process_wait(7, _, [timeout(0)])',
    'set_time_file(File, _, [])',
    'link_file(File, other, symbolic)',
    'read_link(File, _, _)',
    'chmod(File, 0o600)',
    'directory_member(File, _, [])',
  ])('refuses %s', (goal) => expect(run(goal, {})).toMatch(/^permission_error\(/));

  it('finds its input empty', () => expect(run('read(X), print(X)', {})).toBe('end_of_file'));
});

describe('files', () => {
  it('loses nothing that was left in an open stream', () => {
    run('open(File, write, S), forall(between(1, 20000, _), write(S, aé)), tab(S, 50000)');
    expect(readFileSync(file, 'utf8')).toBe('aé'.repeat(20000) + ' '.repeat(50000));
  });

  it.each([
    ['UTF-8', [0xc3, 0xa9, 13, 10]],
    ['UTF-8 with a mark', [0xef, 0xbb, 0xbf, 0xc3, 0xa9, 13, 10]],
    ['UTF-16 with a mark', [0xff, 0xfe, 0xe9, 0, 13, 0, 10, 0]],
    ['Windows-1252', [0xe9, 13, 10]],
  ])('reads %s', (_, bytes) => {
    writeFileSync(file, Uint8Array.from(bytes));
    expect(run('read_file_to_codes(File, Codes, []), print(Codes)')).toBe('[233,13,10]');
  });

  it('keeps every byte of a binary file', () => {
    run('open(File, write, S, [type(binary)]), forall(between(0, 255, B), put_byte(S, B))');
    expect([...readFileSync(file)]).toEqual([...Array(256).keys()]);
    const goal = 'open(File, read, S, [type(binary)]), forall(between(0, 255, B), get_byte(S, B)), get_byte(S, -1)';
    expect(run(goal)).toBe('');
  });

  it('returns to a position after wide characters', () => {
    const mark = 'stream_property(S, position(P))';
    run(`open(File, write, S), write(S, '😀é'), ${mark}, write(S, abc), set_stream_position(S, P), write(S, x)`);
    expect(readFileSync(file, 'utf8')).toBe('😀éxbc');
    const again = 'get_char(S, _), set_stream_position(S, P), get_char(S, C), print(C)';
    expect(run(`open(File, read, S), read_string(S, 2, _), ${mark}, ${again}`)).toBe('x');
  });

  it('pads columns as in any other output', () => {
    const write = 'write(S, ab), format(S, "~w~t~6|~`*t~d~4+ ~a~N~tx~t~5|!~@", [c, 12, end, write(y)])';
    run(`open(File, write, S), ${write}`);
    expect(readFileSync(file, 'utf8')).toBe('abc   **12 end\n  x  !y');
    expect(run(`S = user_output, ${write}`)).toBe(readFileSync(file, 'utf8'));
  });

  it('refuses a character that the encoding cannot hold', () => {
    expect(run("open(File, write, S, [encoding(iso_latin_1)]), write(S, '€')")).toBe('representation_error(encoding)');
  });
});

it('asks for a line of input only when it needs one', () => {
  const lines = ['f(a,\n', 'b). rest\n', 'unread\n'];
  const goal = 'read(T), read_line_to_string(user_input, L), print(T-L)';
  expect(run(goal, { stdin: () => lines.shift() })).toBe('f(a,b)-" rest"');
  expect(lines).toEqual(['unread\n']);
});

describe('large terms and texts', () => {
  it('writes cyclic terms finitely', () => expect(run('X = [a|X], print(X)')).toBe('@(S,[S=[a|S]])'));

  it('writes a list of 300,000 elements', { timeout: 60000 }, () => {
    expect(run('length(L, 300000), maplist(=(a), L), write(L)').length).toBe(600001);
  });

  it('writes a term 200,000 deep', { timeout: 60000 }, () => {
    const build = 'assertz((nest(0, a) :- !)), assertz((nest(N, f(T, b)) :- M is N - 1, nest(M, T)))';
    expect(run(`${build}, nest(200000, Term), write(Term)`).length).toBe(1000001);
  });

  it.each([
    'with_output_to(string(_), (repeat, tab(1000), fail))',
    'format("~1000000000c", [97])',
    'format("~t~1000000000|")',
    'tab(10**12)',
  ])('stops %s at the memory limit', (goal) => {
    expect(run(goal, {}, { memoryLimit: 2 ** 24 })).toBe('resource_error(memory)');
  });
});
