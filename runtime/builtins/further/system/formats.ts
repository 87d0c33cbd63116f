// How a named locale writes numbers, as the JavaScript engine knows it.
import type { Builtins } from '../../../terms/arguments.js';
import { asText, builtin, compound, listTerm, toHeap } from '../../kit.js';
import type { Engine } from '../../../core/engine.js';

/** Long enough to show the first group and the one that repeats. */
const SAMPLE = 1234567890.5;

function partsOfSample(name: string): Intl.NumberFormatPart[] | undefined {
  try {
    const [tag] = Intl.NumberFormat.supportedLocalesOf(name.replace(/[.@].*/, '').replace('_', '-'));
    return tag === undefined
      ? undefined
      : new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(SAMPLE);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const BUILTINS: Builtins = {
  '$locale_conventions/4': builtin([asText], (engine: Engine, name, point, separator, sizes) => {
    const parts = partsOfSample(name);
    if (parts === undefined) return false;
    const textOf = (wanted: string): string => parts.find(({ type }) => type === wanted)?.value ?? '';
    const [first, next = first] = parts
      .flatMap(({ type, value }) => (type === 'integer' ? value.length : []))
      .reverse();
    const grouping = listTerm([...(first === next ? [] : [first]), compound('repeat', next)]);
    return (
      engine.unify(point, engine.atom(textOf('decimal'))) &&
      engine.unify(separator, engine.atom(textOf('group'))) &&
      engine.unify(sizes, toHeap(engine, grouping))
    );
  }),
};
