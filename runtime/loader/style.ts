// What style_check/1 sets. A file starts with the style of its caller, and its changes end with it.
import { hasFunctor, Variable } from '../../vm/code/term.js';
import type { Term } from '../../vm/code/term.js';
import { instantiationError } from '../../vm/errors.js';
import type { Engine } from '../core/engine.js';
import { warnUnsupported } from '../messages/warnings.js';
import { loaderOf } from './state.js';

const CHECKS: readonly Term[] = ['atom', 'singleton', 'discontiguous', 'charset', 'no_effect', 'var_branches'];

/** `change` is `+Check` or `-Check`. */
export function changeStyle(engine: Engine, change: Term): void {
  const loader = loaderOf(engine);
  const isOn = hasFunctor(change, '+', 1);
  const check = isOn || hasFunctor(change, '-', 1) ? change.args[0] : undefined;
  if (check instanceof Variable) throw instantiationError();
  if (!CHECKS.includes(check as Term)) return warnUnsupported(engine, 'style_check/1', engine.show(change));
  const checks = CHECKS.filter((each) => (each === check ? isOn : loader.style.checks.includes(each)));
  loader.style = { ...loader.style, checks };
}
