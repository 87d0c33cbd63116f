import { TOPICS_AS_JSON } from './compiled.js';
import type { Topic } from './topic.js';

let parsed: readonly Topic[] | undefined;

/** The whole reference. It is parsed at first need. */
export function allTopics(): readonly Topic[] {
  return (parsed ??= JSON.parse(TOPICS_AS_JSON) as Topic[]);
}
