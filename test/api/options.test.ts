// No option or flag is ignored in silence.
import { describe, expect, test } from 'vitest';
import { compile, Prolog } from '../../runtime/index.js';
import type { PrologOptions } from '../../runtime/index.js';
import { formalOf, term } from './support.js';

/** What an engine has written to stderr after an action. */
function warningsOf(options: object, action: (prolog: Prolog) => unknown = () => {}): string {
  let text = '';
  action(new Prolog({ ...options, stderr: (more) => (text += more) } as PrologOptions));
  return text;
}

const warningsOfGoal = (goal: string, options: PrologOptions = {}): string =>
  warningsOf(options, (prolog) => expect(prolog.once(goal)).toBeDefined());

describe('options of the API', () => {
  test.each([
    [{ memorylimit: 1e7 }, /memorylimit is unknown.*Did you mean memoryLimit\?/],
    [{ timeoutMs: 5 }, /timeoutMs is unknown.*Did you mean timeout\?/],
    [{ signal: 1 }, /signal is unknown.*It is an option of queryAsync/],
    [{ verbosity: 1 }, /verbosity is unknown.*The options are: memoryLimit, /],
  ])('the constructor warns of %j', (options, message) => expect(warningsOf(options)).toMatch(message));

  test('each method warns once, and goes on', async () => {
    const wrong = { timout: 5 } as object;
    let text = '';
    const stderr = (more: string): void => void (text += more);
    const prolog = new Prolog({ stderr });
    prolog.consult('p(1).', wrong);
    prolog.load(compile('q(2).', { ...wrong, stderr }), wrong);
    expect(prolog.once('p(X)', {}, wrong)).toEqual({ X: 1 });
    expect([...prolog.query('q(X)', {}, wrong)]).toEqual([{ X: 2 }]);
    expect(await prolog.onceAsync('q(X)', {}, wrong)).toEqual({ X: 2 });
    expect(text.match(/\w+(?=: the option timout .* timeout\?)/g)).toEqual([
      'consult',
      'compile',
      'load',
      'query',
      'queryAsync',
    ]);
  });

  test('a signal given to a synchronous query warns', () => {
    const options = { signal: new AbortController().signal } as object;
    expect(warningsOf({}, (prolog) => prolog.once('true', {}, options))).toMatch(/signal.*queryAsync/);
  });

  test('right and undefined options are silent', () => {
    expect(warningsOf({ jit: false, other: undefined }, (prolog) => prolog.consult('a.', { name: 'a' }))).toBe('');
  });
});

describe('flags', () => {
  test.each([
    ['autoload', 'false'],
    ['protect_static_code', 'true'],
    ['rational_syntax', 'roman'],
    ['table_space', '1000'],
    ['tmp_dir', 'here'],
    ['back_quotes', 'atom'],
    ['encoding', 'ebcdic'],
    ['float_format', "'~a'"],
    ['print_write_options', '[quoted(maybe)]'],
    ['stack_limit', '10'],
  ])('%s set to %s warns', (name, value) => {
    expect(warningsOfGoal(`set_prolog_flag(${name}, ${value}), print(a)`, { stdout: () => {} })).toContain(
      `flag ${name} `,
    );
  });

  test('every flag takes its own value in silence', () => {
    const goal =
      'forall(current_prolog_flag(F, V), catch(set_prolog_flag(F, V), error(permission_error(_,_,_),_), true))';
    expect(warningsOfGoal(goal)).toBe('');
  });

  test("stack_limit lowers the limit, and raises it only as far as the host's", () => {
    const text = warningsOf({ memoryLimit: 32e6 }, (prolog) => {
      const fill = (length: number): unknown => prolog.once('numlist(1, N, _L), length(_L, _)', { N: length });
      prolog.once('set_prolog_flag(stack_limit, 4000000)');
      expect(formalOf(() => fill(1e6))).toEqual(term('resource_error', 'memory'));
      expect(prolog.once('set_prolog_flag(stack_limit, 1000000000), current_prolog_flag(stack_limit, X)')).toEqual({
        X: 32e6,
      });
      expect(fill(1e6)).toBeDefined();
      expect(formalOf(() => fill(1e7))).toEqual(term('resource_error', 'memory'));
    });
    expect(text).toMatch(/stack_limit cannot raise/);
  });

  test('debug turns spy points on and off', () => {
    const lines: string[] = [];
    const prolog = new Prolog({ stdout: (text) => lines.push(text), stderr: (text) => lines.push(text) });
    prolog.consult('p(_).');
    prolog.once('leash(-all), spy(p/1), set_prolog_flag(debug, false)');
    prolog.once('p(unseen)');
    prolog.once('set_prolog_flag(debug, true)');
    prolog.once('p(shown)');
    expect(lines.join('')).toContain('p(shown)');
    expect(lines.join('')).not.toContain('unseen');
  });
});

test('singletons(warning) names the variables', () => {
  expect(warningsOfGoal('term_string(_, "f(A,B,B,_C)", [singletons(warning)])')).toContain('Singleton variables: [A]');
});

test('stdin may be bytes, and writeBytes takes binary output', () => {
  const written: number[] = [];
  const prolog = new Prolog({ stdin: Uint8Array.of(255), writeBytes: (_, bytes) => written.push(...bytes) });
  prolog.once('set_stream(user_input, type(binary)), set_stream(user_output, type(binary)), get_byte(B), put_byte(B)');
  expect(written).toEqual([255]);
});
