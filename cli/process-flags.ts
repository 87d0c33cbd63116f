// The flags by which a program learns what it runs on. An embedded engine has none of them.
import { dirname } from 'node:path';
import { listTerm } from '../vm/code/term.js';
import type { Term } from '../vm/code/term.js';

const PROCESSORS: Readonly<Record<string, string>> = { x64: 'x86_64', arm64: 'aarch64', ia32: 'i686' };

export function processFlags(): Record<string, Term> {
  const { arch, argv, platform } = process;
  return {
    [platform === 'win32' ? 'windows' : 'unix']: 'true',
    ...(platform === 'darwin' && { apple: 'true' }),
    arch: `${PROCESSORS[arch] ?? arch}-${platform}`,
    executable: argv[1],
    home: dirname(argv[1]),
    os_argv: listTerm(argv.slice(1)),
    timezone: 60 * new Date().getTimezoneOffset(),
  };
}
