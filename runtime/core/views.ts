// What built-ins see of an engine. No view has its memory, registers, stack or code.
import type { Engine } from './engine.js';

/** Reading and building terms, unifying, choosing, and the limits. */
export interface TermEngine
  extends
    Pick<Engine, 'argument' | 'deref' | 'text' | 'functorOf' | 'nameOf' | 'arityOf' | 'hasFunctor' | 'arg' | 'args'>,
    Pick<Engine, 'isInteger' | 'isAttributed' | 'numberOf' | 'evaluator'>,
    Pick<Engine, 'variable' | 'atom' | 'string' | 'functor' | 'compound' | 'list' | 'integer' | 'float' | 'number'>,
    Pick<Engine, 'unify' | 'tentatively' | 'choose' | 'pushRedo' | 'popChoice' | 'tailCall'>,
    Pick<Engine, 'iso' | 'isStrict' | 'context' | 'system' | 'user' | 'module' | 'state'>,
    Pick<Engine, 'computedAtom' | 'requireBytes' | 'charge'> {
  readonly memoryLimit: number;
  readonly schedule: Pick<Engine['schedule'], 'checkLimits' | 'attend' | 'timed'>;
}

/** With what streams need besides: the host, the syntax in force, warnings, and calls of the program's hooks. */
export interface IoEngine
  extends
    TermEngine,
    Pick<Engine, 'host' | 'externalBytes' | 'symbolRoots' | 'report' | 'show' | 'solve' | 'writing'>,
    Pick<Engine, 'modules' | 'sourceModule' | 'readOptions' | 'reader' | 'charConversion' | 'mayWait' | 'running'> {}
