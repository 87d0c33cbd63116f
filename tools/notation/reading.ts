/** How an input was understood. */
export interface TermReading {
  /** Its clauses or equations, with every bracket. */
  readonly parts: readonly string[];
  readonly variables: readonly string[];
  readonly constants: readonly string[];
  /** Why those are the variables, and what else may come as a surprise. */
  readonly notes: readonly string[];
}

/** @internal */
export function readingLines({ parts, variables, constants, notes }: TermReading): string[] {
  const list = (names: readonly string[]): string => names.join(', ') || 'none';
  return [
    ...(parts.length === 1 ? [`Reading: ${parts[0]}`] : ['Reading:', ...parts.map((part) => `  ${part}`)]),
    `Variables: ${list(variables)}. Constants: ${list(constants)}.`,
    ...notes,
  ];
}
