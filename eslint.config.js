import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const noNode = { regex: '^node:', message: 'The engine ships to browsers: only cli/ and the Node host import node:*.' };
const oneWay = (regex) => ({ regex, message: 'Imports run one way: cli, then runtime, then compiler and vm.' });
const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', 'runtime/library/compiled.ts'] },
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
    files: ['{vm,compiler,runtime,cli,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  restrict(['vm/**'], noNode, oneWay('\\.\\./(compiler|runtime|cli)/')),
  restrict(['compiler/**'], noNode, oneWay('\\.\\./(runtime/|cli/|vm/(?!code/))')),
  restrict(['runtime/**'], noNode, oneWay('\\.\\./cli/')),
  restrict(['runtime/node-host.ts'], oneWay('\\.\\./cli/')),
);
