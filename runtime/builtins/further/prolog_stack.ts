// The primitive of library(prolog_stack).
import type { Engine } from '../../core/engine.js';
import type { Builtins } from '../../terms/arguments.js';
import { asInteger, builtin, compound, definitionOf, listTerm, ownersOfFrames, toHeap } from '../kit.js';

export const BUILTINS: Builtins = {
  '$backtrace/2': builtin([asInteger], (engine: Engine, depth, result) => {
    const callers = ownersOfFrames(engine, Infinity)
      .flatMap((owner) => definitionOf(owner) ?? [])
      .filter(({ home }) => home !== engine.context && !home.name.startsWith('$'));
    const frames = callers.slice(0, depth).map(({ home, file, line, indicator }, index) => {
      const place = file === undefined || home.isLibrary ? 'unknown' : compound(':', file, line);
      return compound('frame', callers.length - index, place, indicator);
    });
    return engine.unify(result, toHeap(engine, listTerm(frames)));
  }),
};
