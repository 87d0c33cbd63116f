// The predicates that a listing is asked for.

export interface Wanted {
  /** It may start with `module:`. */
  readonly name: string;
  readonly arity: number | undefined;
  readonly text: string;
}

export interface Named {
  readonly module: string;
  readonly name: string;
  readonly arity: number;
}

/** Reads `name`, `name/arity` or `name//arity`. */
export function wantedBy(text: string): Wanted | undefined {
  const match = /^(.+?)(?:(\/\/?)(\d+))?$/s.exec(text);
  if (match === null) return undefined;
  const [, name, slashes, digits] = match;
  const arity = slashes === undefined ? undefined : Number(digits) + (slashes === '//' ? 2 : 0);
  return { name: name.replace(/^'(.*)'$|^\((.+)\)$/s, '$1$2'), arity, text };
}

export function isWanted({ module, name, arity }: Named, wanted: Wanted): boolean {
  return [name, `${module}:${name}`].includes(wanted.name) && (wanted.arity ?? arity) === arity;
}
