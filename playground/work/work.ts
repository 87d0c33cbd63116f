// All that a visitor has written or chosen. It comes from storage and from links, so it is checked as it is read.

export interface Work {
  readonly program: string;
  readonly query: string;
  readonly view: string;
  readonly settings: Readonly<Record<string, string>>;
}

export const BLANK: Work = { program: '', query: '', view: 'answers', settings: {} };

/** Undefined for what is not work. */
export function workFrom(json: string): Work | undefined {
  try {
    const { program, query, view, settings } = { ...BLANK, ...JSON.parse(json) };
    const isSound = [program, query, view, ...Object.values(settings)].every((part) => typeof part === 'string');
    return isSound ? { program, query, view, settings: { ...settings } } : undefined;
  } catch {
    return undefined;
  }
}
