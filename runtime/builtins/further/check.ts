// The primitive of library(check).
import type { Engine } from '../../core/engine.js';
import type { Procedure } from '../../core/module.js';
import type { Builtins } from '../../terms/arguments.js';
import { clausesOf } from '../kit.js';
import type { Call } from './check/calls.js';
import { describeUndefined, keyOf, Survey } from './check/survey.js';

function placeOf(engine: Engine, { indicator, file, line }: Procedure): string {
  return engine.show(indicator) + (file === undefined ? '' : ` (${engine.loader.nameOfSource(file)}:${line})`);
}

export const BUILTINS: Builtins = {
  '$list_undefined/0': (engine) => {
    const survey = new Survey(engine);
    const callers = [...engine.modules.values()]
      .flatMap(({ isLibrary, procedures }) => (isLibrary ? [] : [...procedures.values()]))
      .filter(({ isOwn }) => isOwn)
      .map((caller) => {
        engine.schedule.checkLimits();
        return { caller, calls: clausesOf(engine, caller).flatMap(({ term }) => survey.add(caller.home, term)) };
      });
    const missing = new Map<string, { call: Call; places: Set<string> }>();
    for (const { caller, calls } of callers) {
      for (const call of calls.filter((each) => survey.isUndefined(each))) {
        const key = `${call.module.name}:${keyOf(call)}`;
        if (!missing.has(key)) missing.set(key, { call, places: new Set() });
        missing.get(key)?.places.add(placeOf(engine, caller));
      }
    }
    for (const { call, places } of missing.values()) {
      const text = describeUndefined(engine, call, `, called from ${[...places].join(', ')}`);
      engine.report({ severity: 'warning', text });
    }
    return true;
  },
};
