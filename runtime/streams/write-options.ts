// The styles of the write predicates, and the options of write_term/2.
import { compound } from '../../vm/code/term.js';
import { held, instantiationError } from '../../vm/errors.js';
import { isAtom, isCompound, isSmallInteger, isVariable, Known, smallValue } from '../../vm/memory/cells.js';
import type { Cell } from '../../vm/memory/cells.js';
import { skipList, someSubterm } from '../../vm/terms/traverse.js';
import { UNTRACKED_STEPS } from '../../vm/terms/work.js';
import { listCells } from '../builtins/arguments.js';
import type { Engine } from '../engine.js';
import { optionsIn } from './options.js';
import type { Option } from './options.js';
import { streamsOf } from './table.js';
import { termText } from './term-text.js';
import type { TermTextOptions } from './term-text.js';

export type Style = (engine: Engine, term: Cell) => string;

const WRITE: TermTextOptions = { numberVars: true };
const WRITEQ: TermTextOptions = { numberVars: true, quoted: true };
const LETTERS = 26;

export const plainText: Style = (engine, term) => {
  if (isAtom(term)) return engine.text(term);
  return isSmallInteger(term) ? `${smallValue(term)}` : termText(engine, term, WRITE);
};
export const quotedText: Style = (engine, term) => termText(engine, term, WRITEQ);
export const printedText: Style = (engine, term) => termText(engine, term, { ...WRITEQ, portray: portrayHook(engine) });
export const canonicalText: Style = (engine, term) =>
  termText(engine, term, {
    quoted: true,
    ignoreOps: true,
    variableNames: engine.iso ? undefined : letterNames(engine, term),
  });

/** `A`, `B`, ... for the variables that occur more than once, and `_` for the others. */
function letterNames(engine: Engine, term: Cell): Map<Cell, string> {
  const names = new Map<Cell, string>();
  let steps = 0;
  someSubterm(engine, term, (cell) => {
    if (isVariable(cell)) names.set(cell, names.has(cell) ? '' : '_');
    else if (isCompound(cell)) steps++;
    return false;
  });
  // In a large term the walk passes over repeated subterms, so a variable that it met once may occur again.
  const metAll = steps <= UNTRACKED_STEPS;
  let count = 0;
  for (const [cell, name] of names) {
    if (name === '' || !metAll)
      names.set(cell, String.fromCharCode(0x41 + (count % LETTERS)) + (Math.floor(count++ / LETTERS) || ''));
  }
  return names;
}

function portrayHook(engine: Engine): TermTextOptions['portray'] {
  if (engine.user.find('portray', 1)?.isOwn !== true) return undefined;
  const portray = (cell: Cell): boolean => engine.solve(compound('portray', held(cell)), engine.user, () => {});
  return (cell) => streamsOf(engine).capture(() => portray(cell));
}

/** The first name of a variable counts. */
function variableNames(engine: Engine, option: Option): Map<Cell, string> {
  const { end } = skipList(engine, option.value);
  if (end !== Known.Nil && !isVariable(end)) throw option.invalid();
  const names = new Map<Cell, string>();
  for (const pair of listCells(engine, option.value)) {
    if (isVariable(pair)) throw instantiationError();
    if (!engine.hasFunctor(pair, '=', 2)) throw option.invalid();
    const [name, variable] = engine.args(pair);
    if (!isAtom(name)) throw isVariable(name) ? instantiationError() : option.invalid();
    if (!names.has(variable)) names.set(variable, engine.text(name));
  }
  return names;
}

/** What write_term/2 writes. */
export function textWithOptions(engine: Engine, term: Cell, list: Cell, defaults: TermTextOptions = {}): string {
  const options = { ...defaults };
  let fullStop = false;
  let newline = false;
  for (const option of optionsIn(engine, list, 'write_option')) {
    const { name } = option;
    if (name === 'quoted') options.quoted = option.boolean();
    else if (name === 'ignore_ops') options.ignoreOps = option.boolean();
    else if (name === 'numbervars') options.numberVars = option.boolean();
    else if (name === 'variable_names') options.variableNames = variableNames(engine, option);
    else if (name === 'max_depth') options.maxDepth = Math.max(0, option.integer());
    else if (name === 'priority') options.priority = option.integer();
    else if (name === 'spacing') options.spacing = option.oneOf(['standard', 'next_argument'] as const);
    else if (name === 'module') options.operators = engine.modules.get(option.atom())?.operators;
    else if (name === 'fullstop') fullStop = option.boolean();
    else if (name === 'nl') newline = option.boolean();
    else if (name !== 'portray' && name !== 'portrayed') option.unknown();
    else if (option.boolean()) {
      options.portray = portrayHook(engine);
      options.numberVars ??= true;
    }
  }
  const text = termText(engine, term, options);
  if (!fullStop) return newline ? `${text}\n` : text;
  return `${text}${/[-+*/\\^<>=~:.?@#&$]/.test(text.slice(-1)) ? ' ' : ''}.${newline ? '\n' : ' '}`;
}
