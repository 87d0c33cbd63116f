// All that a visitor has written or chosen.

export interface Work {
  readonly program: string;
  readonly query: string;
  readonly view: string;
  readonly settings: Readonly<Record<string, string>>;
}

export const BLANK: Work = { program: '', query: '', view: 'answers', settings: {} };

/** Storage may hold anything. */
export function isWork(value: unknown): value is Work {
  const { program, query, view, settings } = (value ?? {}) as Partial<Work>;
  const texts = [program, query, view, ...Object.values(settings ?? [undefined])];
  return texts.every((text) => typeof text === 'string');
}
