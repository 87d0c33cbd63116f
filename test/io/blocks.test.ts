import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { nodeFiles } from '../../runtime/node-host.js';
import { memoryFiles, run } from './support.js';

const TEXT = `% é. \nf('a. b', "€😀", 0'., 1.5).\n/* x. */ g(X, =.., X).\nend.`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const FORMS = {
  'UTF-8': [Buffer.from(TEXT), ''],
  'UTF-8 with a mark': [Buffer.from(`\ufeff${TEXT}`), ''],
  'UTF-16LE with a mark': [utf16(`\ufeff${TEXT}`), ''],
  'UTF-16BE': [utf16(TEXT).swap16(), 'encoding(utf16be)'],
  'DOS lines': [Buffer.from(TEXT.replaceAll('\n', '\r\n')), 'newline(dos)'],
  'a stray byte': [Buffer.concat([Buffer.from([37, 32, 0xe9]), Buffer.from(TEXT.slice(3))]), ''],
};

describe.each(Object.entries(FORMS))('%s', (_, [bytes, option]) => {
  describe.each([1, 2, 3, 7, undefined])('in pieces of %s bytes', (piece) => {
    const read = (goal) =>
      run(`open(f, read, S, [${option}]), ${goal}`, { files: memoryFiles({ f: bytes }, piece) }).output;

    it('gives the text, and counts it', () => {
      const goal =
        'read_string(S, N, T), line_count(S, L), line_position(S, C), byte_count(S, B), write(T), write(N-L-C-B)';
      expect(read(goal)).toBe(`${TEXT}${[...TEXT].length}-4-4-${bytes.length}`);
    });

    it('gives the terms', () => {
      const goal = 'read(S, A), read(S, g(_, B, _)), read(S, C), read(S, D), print([A, B, C, D])';
      expect(read(goal)).toBe(`[f('a. b',"€😀",46,1.5),=..,end,end_of_file]`);
    });

    it('returns to every position', () => {
      const marks =
        'findall(P-C, (repeat, stream_property(S, position(P)), get_char(S, C), (C == end_of_file -> !, fail ; true)), Ps)';
      const again = 'forall(member(P-C, Back), (set_stream_position(S, P), peek_char(S, C), get_char(S, C), write(C)))';
      expect(read(`${marks}, reverse(Ps, Back), ${again}`)).toBe([...TEXT].reverse().join(''));
    });

    it('gives a lazy list that can be backtracked over', () => {
      const goal = 'stream_to_lazy_list(S, L), \\+ memberchk(0, L), findall(C, member(C, L), Cs), format("~s", [Cs])';
      expect(read(goal)).toBe(TEXT);
    });
  });
});

describe('bytes that are not UTF-8', () => {
  const codes = (bytes, options = '[]') =>
    run(`read_file_to_codes(f, Cs, ${options}), print(Cs)`, { files: memoryFiles({ f: bytes }) });

  it.each([
    [[0xc3, 0xa9, 0xff, 0xc3, 0xa9], '[233,255,233]'],
    [[0xc3, 0xa9, 0xe2, 0x82], '[233,226,8218]'],
    [[0xc0, 0xaf, 0xed, 0xa0, 0x80, 0xf0, 0x9f, 0x98, 0x80], '[192,175,237,160,8364,128512]'],
  ])('change nothing around them, and are reported: %j', (bytes, output) => {
    expect(codes(bytes)).toEqual({ output, warnings: expect.stringContaining('f has bytes that are not UTF-8') });
  });

  it('are reported if the program said UTF-8', () => {
    expect(codes([0xe9]).warnings).toBe('');
    expect(codes([0xe9], '[encoding(utf8)]').warnings).toContain('not UTF-8');
  });

  it('may be UTF-16 without a mark', () => expect(codes(utf16('abé')).output).toBe('[97,98,233]'));
  it('may be UTF-32', () => expect(codes([255, 254, 0, 0, 97, 0, 0, 0]).warnings).toContain('UTF-32'));

  it('come through when a stream turns binary after a header', () => {
    const header = 'open(f, read, S), read_line_to_string(S, L), set_stream(S, type(binary))';
    const files = memoryFiles({ f: [0xc3, 0xa9, 10, 0xff, 0xc3, 0xa9] });
    const bytes = 'get_byte(S, A), get_byte(S, B), close(S), print(L-A-B)';
    expect(run(`${header}, ${bytes}`, { files })).toEqual({ output: '"é"-255-195', warnings: '' });
  });
});

describe('lines that end in a return alone', () => {
  const files = memoryFiles({ f: '% one\ra.\r' });
  it.each([
    ['open(f, read, S), read_line_to_string(S, X)', '"% one"'],
    ['open(f, read, S), read_line_to_codes(S, _), read_line_to_codes(S, X)', '[97,46]'],
    ['read_file_to_terms(f, X, [])', '[a]'],
    ['read_file_to_string(f, X, [newline(detect)])', '"% one\\na.\\n"'],
    ['open(f, read, S, [newline(posix)]), read_line_to_string(S, X)', '"% one\\ra."'],
  ])('%s', (goal, output) => expect(run(`${goal}, print(X)`, { files })).toEqual({ output, warnings: '' }));

  it('are named to a program that reads characters', () => {
    expect(run('read_file_to_codes(f, _, [])', { files }).warnings).toContain('newline(detect)');
  });
});

describe('a file that is larger than the memory limit', { timeout: 120_000 }, () => {
  const LINES = 12_000;
  const files = memoryFiles({ f: `f('${'x'.repeat(994)}').\n`.repeat(LINES) }, Infinity);
  const limited = (goal, host = { files }) => run(goal, host, { memoryLimit: 8 << 20 }).output;
  const counting = (read) =>
    `open(f, read, S), aggregate_all(count, (repeat, ${read}, (X == end_of_file -> !, fail ; true)), N), print(N)`;
  const GRAMMAR =
    'assertz((lines(A, C, [X|L], R) :- !, (X == 10 -> B is A + 1 ; B = A), lines(B, C, L, R))), assertz(lines(A, A, [], []))';

  it.each([
    ['by lines', counting('read_line_to_string(S, X)')],
    ['by terms', counting('read(S, X)')],
    ['by rows', 'aggregate_all(count, csv_read_file_row(f, _, []), N), print(N)'],
    ['by a grammar', `${GRAMMAR}, phrase_from_file(lines(0, N), f), print(N)`],
    ['by skip/2', 'open(f, read, S), skip(S, 0), line_count(S, L), N is L - 1, print(N)'],
    [
      'by copying',
      'open(f, read, S), open_null_stream(O), copy_stream_data(S, O), line_count(O, L), N is L - 1, print(N)',
    ],
  ])('is read %s', (_, goal) => expect(limited(goal)).toBe(`${LINES}`));

  it('is read from its end', () => {
    expect(limited('open(f, read, S), seek(S, -4, eof, _), read_string(S, _, T), print(T)')).toBe(`"').\\n"`);
  });

  it.each([
    'read_file_to_string(f, _, [])',
    'open(f, read, S), peek_string(S, 100000000, _)',
    "csv_read_file(f, _, [separator(0'x)])",
  ])('is refused whole: %s', (goal) => expect(limited(goal)).toBe('resource_error(memory)'));

  it('is refused by a file system that cannot give pieces', () => {
    expect(limited('open(f, read, _)', { files: { ...files, openInput: undefined } })).toBe('resource_error(memory)');
  });

  it('counts the blocks of streams that are left open', () => {
    expect(limited('repeat, open(f, read, _), fail')).toBe('resource_error(memory)');
  });
});

it('stops an endless read at the time limit', () => {
  const stdin = () => 'x'.repeat(1000);
  expect(run('catch(call_with_time_limit(0.05, skip(0)), E, print(E))', { stdin }).output).toBe('time_limit_exceeded');
});

it('gives a grammar the whole remainder of a stream of unknown length', () => {
  const pieces = ['ab', 'c\ud83d', '\ude00'];
  const goal = 'assertz(rest(R, R, [])), phrase_from_stream(([_], rest(Cs)), user_input), format("~s", [Cs])';
  expect(run(goal, { stdin: () => pieces.shift() }).output).toBe('bc😀');
});

describe("Node's files", () => {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-blocks-'));
  const path = join(directory, 'data');
  afterAll(() => rmSync(directory, { recursive: true }));
  const onFile = (goal, files = nodeFiles) => run(`F = '${path.replaceAll('\\', '/')}', ${goal}`, { files });

  it('go through the `read` of a file system that was derived from them', () => {
    writeFileSync(path, 'secret');
    const files = { ...nodeFiles, read: () => Buffer.from('allowed') };
    expect(onFile('read_file_to_string(F, S, []), write(S)', files).output).toBe('allowed');
  });

  it('can be rewritten while they are read', () => {
    writeFileSync(path, 'abc\n'.repeat(50_000));
    onFile('open(F, read, I), open(F, write, O), copy_stream_data(I, O), close(O), close(I)');
    expect(readFileSync(path, 'utf8')).toBe('abc\n'.repeat(50_000));
  });

  it('can be open many hundreds at a time', () => {
    writeFileSync(path, 'abc');
    const open = 'findall(S, (between(1, 500, _), open(F, read, S)), Ss)';
    expect(onFile(`${open}, forall(member(S, Ss), (seek(S, 2, bof, _), get_char(S, c), close(S)))`).output).toBe('');
  });

  it.each([nodeFiles, { ...nodeFiles, openInput: undefined }])('grow under eof_action(reset)', (files) => {
    writeFileSync(path, '');
    const grow = 'open(F, append, O), write(O, k), close(O)';
    const goal = `open(F, read, S, [eof_action(reset)]), get_char(S, A), ${grow}, \\+ at_end_of_stream(S), get_char(S, B)`;
    expect(onFile(`${goal}, print(A-B)`, files).output).toBe('end_of_file-k');
  });

  it.skipIf(process.platform === 'win32')('are private if temporary', () => {
    const { output } = onFile('tmp_file_stream(T, S, [extension(csv)]), close(S), write(T)');
    expect([output.slice(-4), statSync(output).mode & 0o777]).toEqual(['.csv', 0o600]);
    rmSync(output);
  });

  it.each([
    ['open(F, write, S, [lock(write)])', 'lock(write)'],
    ['open(F, write, S, [locale(nl)])', 'locale(nl)'],
    ['open(F, write, S), set_stream(S, timeout(1))', 'timeout(1)'],
  ])('warn of %s', (goal, option) => expect(onFile(`${goal}, close(S)`).warnings).toContain(option));
});

describe('CSV as people save it', () => {
  const rows = (content, name = 'f.csv') =>
    run(`csv_read_file('${name}', Rows), print(Rows)`, { files: memoryFiles({ [name]: content }) });

  it.each([
    ['a,é\r\n1,2\r\n'],
    ['a,é\r1,2'],
    ['\na,é\n\n  \n1,2\n\n\x1a'],
    ['\ufeffsep=;\na;é\n1;2\n'],
    [Buffer.from('a,é\n1,2\n', 'latin1')],
    [utf16('\ufeffa\té\r\n1\t2\r\n'), 'F.TSV'],
  ])('reads %j', (content, name) =>
    expect(rows(content, name)).toEqual({ output: '[row(a,é),row(1,2)]', warnings: '' }),
  );

  it.each([
    ['a;b\n1;2\n', 'separator(59)'],
    ['"a"\t"b"\n', 'separator(9)'],
    ['a,b\n"c,d\n', 'line 2: a field opens with a quote that is never closed'],
    ['a,b\n,\n', 'only separators'],
  ])('says what is wrong with %j', (content, words) => expect(rows(content).warnings).toContain(words));
});
