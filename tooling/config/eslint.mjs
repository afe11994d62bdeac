import js from '@eslint/js';
import jest from 'eslint-plugin-jest';
import globals from 'globals';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';
import { layers } from './layers.mjs';
import { noCompat } from './no-compat.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
// Started inside a package, eslint loads the types of that package and its imports alone.
const tsconfigRootDir = existsSync('tsconfig.json') ? process.cwd() : root;
const tests = ['**/*.test.ts', '**/*.fixture.ts', 'tooling/config/*.ts'];

const layering = layers.map((name, level) => ({
  files: [`packages/${name}/src/**/*.ts`],
  ignores: tests,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: [...layers.slice(level), 'testing']
          .flatMap((above) => [above, `${above}/internal`])
          .map((above) => ({
            name: `@coral/${above}`,
            message: `Data flows one way: @coral/${name} may import only what precedes it in tooling/config/layers.mjs.`,
          })),
        // hyparquet-writer publishes its parts under src/.
        patterns: [{ group: ['**/src/**', '!hyparquet-writer/src/*'], message: 'Import another package by its name.' }],
      },
    ],
  },
}));

export default [
  { ignores: ['**/dist/', '**/build/', '**/.turbo/', '**/coverage/', 'installed/'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/src/**/*.ts', 'packages/report/browser/**/*.ts'],
    ignores: tests,
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['packages/report/browser/**/*.ts'],
    languageOptions: {
      globals: globals.browser,
      parserOptions: { project: './packages/report/browser/tsconfig.json', tsconfigRootDir: root },
    },
  },
  ...layering,
  {
    files: ['apps/*/src/**/*.ts'],
    ignores: [...tests, 'apps/shared/**'],
    rules: {
      'no-restricted-imports': ['error', { name: '@coral/command/internal', message: 'Import it from apps/shared.' }],
    },
  },
  { plugins: { coral: { rules: { 'no-compat': noCompat } } }, rules: { 'coral/no-compat': 'error' } },
  {
    files: tests,
    plugins: { jest },
    languageOptions: { globals: globals.jest },
    rules: {
      'jest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*', 'fc.assert'] }],
      'jest/no-focused-tests': 'error',
      'jest/valid-expect': 'error',
    },
  },
];
