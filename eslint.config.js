import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import typescript from 'typescript-eslint';

/** From the ground up. A floor imports only from those below it, and not from its neighbours. */
const FLOORS = [
  ['vm/code', 'vm/kernel', 'vm/built'],
  ['vm/errors.ts'],
  ['vm/memory'],
  ['vm/terms'],
  ['vm/arithmetic', 'vm/link'],
  ['vm/run'],
  ['vm/wasm'],
  ['compiler', 'runtime/host.ts'],
  ['runtime/node-host.ts'],
  ['runtime/core'],
  ['runtime/terms', 'runtime/library'],
  ['runtime/messages'],
  ['runtime/modules', 'runtime/streams'],
  ['runtime/database', 'runtime/flags', 'runtime/term-io'],
  ['runtime/linking', 'runtime/tabling'],
  ['runtime/loader', 'runtime/debugger'],
  ['runtime/builtins'],
  ['runtime/assembly.ts'],
  ['runtime/api', 'runtime/stages'],
  ['runtime/index.ts', 'runtime/node.ts'],
  ['runtime/worker', 'tools'],
  ['plugin', 'cli'],
];

const zones = FLOORS.slice(0, -1).flatMap((floor, level) =>
  floor.map((target) => ({
    target,
    from: FLOORS.slice(level)
      .flat()
      .filter((other) => other !== target),
    message: 'A floor imports only from those below it: see docs/architecture.md.',
  })),
);
zones.push({ target: 'compiler', from: 'vm', except: ['code'], message: 'The compiler knows only vm/code.' });
zones.push({
  target: 'playground',
  from: ['vm', 'compiler', 'runtime', 'tools', 'plugin', 'cli'],
  message: "The playground uses the package as any embedder would: import from 'wambat/...'.",
});

/** Only these parts of the runtime may touch the machine's memory and registers. */
const BESIDE_THE_MACHINE = [
  'runtime/{database,linking,tabling}/**',
  'runtime/core/{engine,kernel-reader,term-access}.ts',
  'runtime/terms/primitive.ts',
  'tools/machine/**',
  'runtime/debugger/{boxes,tracer}.ts',
  'runtime/builtins/{float-flags,limits,skeleton,terms}.ts',
  'runtime/builtins/further/system/{cleanup.ts,continuations.ts,continuations/**}',
];
const MEMORY = '/^(mem|H|B|TR|allocate|openCompound)$/';

const noNode = { regex: '^node:', message: 'The engine ships to browsers: only cli/ and the Node host import node:*.' };
const onlyTheKit = {
  regex: String.raw`^(\.\./){2,}(?!(\.\./)*(kit\.js$|vm/kernel/abi/))`,
  allowTypeImports: true,
  message: 'A further library is built on its own, and would get a copy. Take it from kit.ts.',
};

export default defineConfig(
  { ignores: ['dist', 'vm/built', 'runtime/**/compiled.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_$' }],
    },
  },
  {
    files: ['{vm,compiler,runtime,tools,plugin,cli,playground,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{vm,compiler,runtime,tools,playground}/**/*.ts'],
    ignores: ['runtime/node-host.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [noNode] }] },
  },
  {
    files: ['runtime/builtins/further/**'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [onlyTheKit] }] },
  },
  {
    files: ['{vm,compiler,runtime,tools,plugin,cli,playground}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
    },
  },
  {
    files: ['{runtime,tools,plugin,cli}/**/*.ts'],
    ignores: BESIDE_THE_MACHINE,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `MemberExpression[property.name=${MEMORY}], ObjectPattern > Property[key.name=${MEMORY}]`,
          message: 'A unification or a new atom may replace the memory. Use arg, args, list and compound.',
        },
      ],
    },
  },
  {
    files: ['playground/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "A program's text stays text: make elements with page/dom.ts.",
        })),
      ],
    },
  },
  {
    // AssemblyScript takes the type of a local from its first value, and a base for offsets may equal another position.
    files: ['vm/kernel/**'],
    rules: { 'no-useless-assignment': 'off', '@typescript-eslint/no-duplicate-enum-values': 'off' },
  },
);
