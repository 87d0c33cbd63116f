import { expect, test } from 'vitest';
import { createEngine } from '../../runtime/assembly.js';
import { LIBRARIES } from '../../runtime/library/index.js';
import { compound, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { Fault } from '../../vm/errors.js';
import { toHeap } from '../../vm/terms/convert.js';

const BAD = compound('f', 'x');
const OPEN = new Variable();

test.each<[string, Term[], string]>([
  ['atom_to_term', [OPEN, OPEN, OPEN], 'instantiation_error'],
  ['normalize_space', [compound('atom', OPEN), BAD], 'type_error'],
  ['term_to_atom', [OPEN, 'f('], 'syntax_error'],
  ['char_type', [BAD, 'alpha'], 'type_error'],
  ['set_prolog_flag', ['bounded', 'true'], 'permission_error'],
  ['op', [1201, 'xfx', 'a'], 'domain_error'],
])('%s returns its error, and throws nothing (%#)', (name, args, kind) => {
  const engine = createEngine({ host: { stdout() {}, stderr() {} }, libraries: LIBRARIES });
  const outcome = engine.findBuiltin(name, args.length)?.(engine, ...args.map((term) => toHeap(engine, term)));
  expect(outcome).toBeInstanceOf(Fault);
  expect(engine.show((outcome as Fault).formal)).toMatch(new RegExp(`^${kind}`));
});
