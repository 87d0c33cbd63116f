import { readdirSync, readFileSync } from 'node:fs';

/** The Prolog files of the working directory, for a system that sees only a file system of its own. */
export function sources(): [name: string, text: string][] {
  return readdirSync('.')
    .filter((name) => name.endsWith('.pl'))
    .map((name) => [name, readFileSync(name, 'utf8')]);
}
