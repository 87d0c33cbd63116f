import { Operators } from '../../compiler/syntax/operators.js';
import { parseTerm, TermReader } from '../../compiler/syntax/reader.js';
import { PrologSyntaxError } from '../../compiler/syntax/syntax-error.js';
import { formatTerm } from '../../compiler/syntax/writer.js';

/** Options for both the reader and the writer, with the given `[priority, type, name]` operators added. */
export function dialect(iso, ...declarations) {
  const operators = new Operators(Operators.standard(iso));
  for (const [priority, type, name] of declarations) operators.define(priority, type, name);
  return { operators, iso, doubleQuotes: iso ? 'codes' : 'string' };
}

export const DEFAULT = dialect(false);
export const ISO = dialect(true);

export const parse = (text, options = DEFAULT) => parseTerm(text, options).term;

export const writeq = (term, options = DEFAULT) => formatTerm(term, { quoted: true, numberVars: true, ...options });

export const canonical = (term) => formatTerm(term, { ...DEFAULT, quoted: true, ignoreOps: true });

/** Every clause and every syntax error of a text, in order. */
export function readAll(text, options = DEFAULT) {
  const reader = new TermReader(text, 'test.pl');
  const results = [];
  for (;;) {
    try {
      const clause = reader.read(options);
      if (clause === undefined) return results;
      results.push(clause);
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      results.push(error);
    }
  }
}

/** The rows of a table in a template, whose columns are parted by three or more spaces. */
export function table(template) {
  const lines = template.raw[0].trim().split('\n');
  return lines.map((line) => line.trim().split(/ {3,}/));
}
