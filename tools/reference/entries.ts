// The reference as data, for an editor's completion.
import { firstSentence } from '../../runtime/builtins/further/help/topic.js';
import { allTopics } from '../../runtime/builtins/further/help/topics.js';

export interface ReferenceEntry {
  /** `syntax` is for `:-`, `-->` and their like, which cannot be called. */
  readonly kind: 'predicate' | 'function' | 'syntax';
  readonly name: string;
  /** That of a grammar rule counts its two lists. Where the modes end in `...`, it is the least. */
  readonly arity: number;
  /** Such as `length(?List, ?Length)`. */
  readonly modes: string;
  /** One sentence, which kindred predicates share. */
  readonly description: string;
  /** Missing for what is built in. */
  readonly library?: string;
  /** Its library does not load on first use. */
  readonly needsImport: boolean;
}

/** Every predicate and arithmetic function. A name that two libraries have is there twice. */
export function reference(): ReferenceEntry[] {
  return allTopics().flatMap((topic) => {
    const { kind, library, needsImport = false } = topic;
    const shared = { description: firstSentence(topic), ...(library !== undefined && { library }), needsImport };
    return topic.forms.map(({ name, arity, mode }) => ({ kind, name, arity, modes: mode, ...shared }));
  });
}
