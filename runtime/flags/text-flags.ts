// The flags for reading and writing. A value that one of them cannot take is refused with a warning.
import { BACK_QUOTES, RATIONAL_SYNTAXES } from '../../compiler/syntax/notation.js';
import type { Notation } from '../../compiler/syntax/notation.js';
import { compound, listTerm, PrologString } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { toHeap } from '../../vm/terms/convert.js';
import type { Engine } from '../core/engine.js';
import type { Module } from '../core/module.js';
import { ATTRIBUTE_STYLES, Settings } from '../core/settings.js';
import { encodingNamed } from '../streams/encoding.js';
import { floatFormat } from '../streams/float-format.js';
import { WriteRequest } from '../streams/write-options.js';
import { BOOLEANS, warnOfValue } from './flag.js';
import type { Flag } from './flag.js';

const on = (name: string): Term => compound(name, 'true');
const PRINT_OPTIONS = listTerm([on('portray'), on('numbervars'), on('quoted')]);
const ANSWER_OPTIONS = listTerm([on('quoted'), on('numbervars'), compound('spacing', 'next_argument')]);

/** Gives undefined, or throws a `Fault`, for a term that is no value of the flag. */
type Parse<Value> = (term: Term) => Value | undefined;

const boolean: Parse<boolean> = (term) => (BOOLEANS.has(term) ? BOOLEANS.get(term) === 'true' : undefined);

function oneOf<Word extends string>(words: readonly Word[]): Parse<Word> {
  return (term) => words.find((word) => word === term);
}

function textOf(term: Term): string | undefined {
  return typeof term === 'string' || term instanceof PrologString ? term.toString() : undefined;
}

export function textFlags(engine: Engine): Record<string, Flag> {
  const settings = engine.state(Settings);
  const flags: Record<string, Flag> = {};

  function add<Value>(
    name: string,
    parse: Parse<Value>,
    get: Flag['get'],
    apply: (value: Value, module: Module, term: Term) => void,
  ): void {
    const set = (term: Term, module: Module): void => {
      let value: Value | undefined;
      try {
        value = parse(term);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
      }
      if (value === undefined) warnOfValue(engine, name, term);
      else apply(value, module, term);
    };
    flags[name] = { get, set };
  }

  function addNotation<Key extends keyof Notation>(
    name: string,
    key: Key,
    parse: Parse<Notation[Key]>,
    scope: 'module' | 'engine',
  ): void {
    const get = (module: Module): Term => String(settings.notationOf(module)[key]);
    add(name, parse, get, (value, module) =>
      settings.changeNotation({ [key]: value }, scope === 'module' ? module : undefined),
    );
  }

  function addSetting<Key extends keyof Settings>(
    name: string,
    key: Key,
    parse: Parse<Settings[Key]>,
    shown: Term,
  ): void {
    const apply = (value: Settings[Key], _: Module, term: Term): void => {
      settings[key] = value;
      shown = typeof value === 'boolean' ? String(value) : term;
    };
    add(name, parse, () => shown, apply);
  }

  const writeOptions: Parse<Term> = (term) => {
    // It throws if they are wrong.
    new WriteRequest(engine, toHeap(engine, term));
    return term;
  };
  const encoding: Parse<string> = (term) => (typeof term === 'string' ? encodingNamed(term) && term : undefined);

  addNotation('back_quotes', 'backQuotes', oneOf(BACK_QUOTES), 'module');
  addNotation('character_escapes', 'characterEscapes', boolean, 'module');
  addNotation('rational_syntax', 'rationalSyntax', oneOf(RATIONAL_SYNTAXES), 'module');
  addNotation('var_prefix', 'varPrefix', boolean, 'module');
  addNotation('allow_variable_name_as_functor', 'variableFunctors', boolean, 'engine');
  addNotation('allow_dot_in_atom', 'dotsInAtoms', boolean, 'engine');
  addSetting('encoding', 'encoding', encoding, 'utf8');
  addSetting('write_attributes', 'attributes', oneOf(ATTRIBUTE_STYLES), 'ignore');
  addSetting('character_escapes_unicode', 'unicodeEscapes', boolean, 'false');
  addSetting('float_format', 'floatText', (term) => floatFormat(textOf(term) ?? '?'), '');
  addSetting('print_write_options', 'printOptions', writeOptions, PRINT_OPTIONS);
  addSetting('answer_write_options', 'answerOptions', writeOptions, ANSWER_OPTIONS);
  addSetting('toplevel_print_anon', 'showsUnderscored', boolean, 'false');
  return flags;
}
