import { Compound, Prolog, PrologError } from '../../runtime/index.js';

export const term = (name, ...args) => new Compound(name, args);

export function prologWith(source = '', options = {}) {
  const prolog = new Prolog(options);
  prolog.consult(source);
  return prolog;
}

/** The PrologError that an action throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof PrologError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

/** The first argument of the `error/2` that an action throws. */
export const formalOf = (action) => errorOf(action).term.args[0];

export const valuesOf = (answers) => Array.from(answers, ({ X }) => X);

export async function collect(answers) {
  const values = [];
  for await (const { X } of answers) values.push(X);
  return values;
}

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
