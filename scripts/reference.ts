/**
 * tsx scripts/reference.ts [--check]
 *
 * Writes docs/predicates.md from the doc comments of the built-ins and libraries. `--check` fails if it is out of date.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DocComment } from './cases.js';
import { formatResult, ROOT } from './cases.js';
import { readSections } from './reference-sections.js';
import type { Section } from './reference-sections.js';

const TARGET = join(ROOT, 'docs/predicates.md');

const INTRODUCTION = `# Predicate reference

\`scripts/reference.ts\` generates this page from the source, and the tests run every example. Libraries load on first
use, so none needs an import. In the modes, \`+\` marks an input, \`-\` an output, \`?\` either, \`@\` a term that is only
inspected and \`:\` a goal. \`//\` marks a grammar rule. An \`output\` line shows what the example prints.`;

function formatEntry({ modes, summary, example }: DocComment): string {
  const heading = modes.map((mode) => `\`${mode}\``).join(', ');
  const entry = `### ${heading}\n\n${summary}`;
  if (example === undefined) return entry;
  return `${entry}\n\n\`\`\`text\n?- ${example.query}\n${formatResult(example.expected)}\n\`\`\``;
}

function formatLink({ title }: Section): string {
  const anchor = title.toLowerCase().replace(/[^\w -]/g, '');
  return `- [${title}](#${anchor.replaceAll(' ', '-')})`;
}

const sections = readSections();
const body = sections.flatMap(({ title, comments }) => [`## ${title}`, ...comments.map(formatEntry)]);
const page = `${[INTRODUCTION, sections.map(formatLink).join('\n'), ...body].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(TARGET, page);
else if (!existsSync(TARGET) || readFileSync(TARGET, 'utf8') !== page) {
  console.error('docs/predicates.md is out of date: run `npx tsx scripts/reference.ts`.');
  process.exitCode = 1;
}
