// Writes the reference as data, which library(help) and `wambat/tools` import.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Form, Topic } from '../runtime/builtins/further/help/topic.js';
import { ROOT } from './cases.js';
import { libraryFiles } from './library-files.js';
import { FUNCTIONS, readSections, SYNTAX } from './reference-sections.js';

const TARGET = join(ROOT, 'runtime/builtins/further/help/compiled.ts');
/** Of a mode that ends in `...`. */
const MOST_ARGUMENTS = 11;

function formOf(mode: string): Form {
  const [, name, list, slashes] = /^(.+?)(?:\((.*)\))?(\/\/)?$/.exec(mode) as RegExpExecArray;
  const args = list?.replace(/\([^()]*\)|\[[^\]]*\]/g, '').split(',') ?? [];
  const isOpen = mode.includes('...');
  const arity = args.length - Number(isOpen) + (slashes === undefined ? 0 : 2);
  return { name: name.replace(/^'(.+)'$/, '$1'), arity, mode, ...(isOpen && { maxArity: MOST_ARGUMENTS }) };
}

function topics(): Topic[] {
  const loading = new Map(libraryFiles().map(({ name, loaded }) => [name, loaded]));
  return readSections().flatMap(({ title, comments }) => {
    const library = /^library\((.*?)(\/rest)?\)$/.exec(title)?.[1];
    const loaded = library === undefined ? undefined : loading.get(library);
    if (loaded === 'part') return [];
    const kind = title === FUNCTIONS ? 'function' : title === SYNTAX ? 'syntax' : 'predicate';
    return comments.map(({ modes, summary, example }) => ({
      kind,
      library,
      needsImport: loaded === 'on request' || undefined,
      forms: modes.map(formOf),
      summary: summary.replace(/\[([^\]]+)\]\(([\w-]+\.md)[^)]*\)/g, (_, text, page) =>
        text === page ? `docs/${page}` : `${text} (docs/${page})`,
      ),
      example: example && { query: example.query, ...example.expected },
    }));
  });
}

/** One string, which a bundler drops where it is not used, and which costs little until it is parsed. */
export function writeReference(): void {
  const temporary = `${TARGET}.${process.pid}.tmp`;
  const text = JSON.stringify(JSON.stringify(topics()));
  writeFileSync(temporary, `// Made by the build.\nexport const TOPICS_AS_JSON: string = ${text};\n`);
  renameSync(temporary, TARGET);
}
