import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = resolve(process.env.WAMBAT_CLI ?? 'dist/cli.cjs');

/** A directory with these files, for the length of one test. */
export function directoryWith(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'wambat-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}

/** Runs the built command. */
export function wambat(args, { cwd = undefined, input = '' } = {}) {
  const options = { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 100_000 };
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...args], options);
  return { stdout, stderr, status };
}

/** Starts a process to talk to. `see` waits for a text that comes after all that has been seen. */
export function converse(command, args, options = {}) {
  const child = spawn(command, args, options);
  const exited = new Promise((done) => child.on('close', done));
  onTestFinished(() => void child.kill('SIGKILL'));
  let unseen = '';
  let wake = () => {};
  child.stdout.setEncoding('utf8').on('data', (text) => {
    unseen += text.replaceAll('\r', '');
    wake();
  });
  async function see(text) {
    while (!unseen.includes(text)) {
      const hasMore = await Promise.race([new Promise((done) => (wake = () => done(true))), exited.then(() => false)]);
      if (!hasMore && !unseen.includes(text)) throw new Error(`Expected ${text}, but it ended after ${unseen}`);
    }
    const seen = unseen.slice(0, unseen.indexOf(text) + text.length);
    unseen = unseen.slice(seen.length);
    return seen;
  }
  return { child, exited, see, type: (keys) => child.stdin.write(keys) };
}
