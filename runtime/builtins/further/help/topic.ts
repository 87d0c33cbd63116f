// A doc comment of the reference, as scripts/build-reference.ts makes it.

export interface Form {
  readonly name: string;
  /** That of a grammar rule counts its two lists. */
  readonly arity: number;
  /** If it takes further arguments, as call/N does. */
  readonly maxArity?: number;
  /** Such as `length(?List, ?Length)`. */
  readonly mode: string;
}

export interface Topic {
  readonly kind: 'predicate' | 'function' | 'syntax';
  readonly library?: string;
  /** The library does not load on first use. */
  readonly needsImport?: boolean;
  readonly forms: readonly Form[];
  readonly summary: string;
  readonly example?: { readonly query: string; readonly output: string; readonly answer: string };
}

export const firstSentence = ({ summary }: Topic): string => /^.*?[\w`)]\.(?= |$)/.exec(summary)?.[0] ?? summary;
