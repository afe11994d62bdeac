import { fileURLToPath } from 'node:url';

export default {
  rootDir: fileURLToPath(new URL('../..', import.meta.url)),
  // Started inside a package, jest runs that package's tests alone.
  roots: [process.cwd()],
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/'],
  // Tests import sources, so a library needs no build before its tests.
  moduleNameMapper: {
    '^@coral/testing$': '<rootDir>/tooling/testing/src/index.ts',
    '^@coral/app-shared$': '<rootDir>/apps/shared/src/index.ts',
    '^@coral/([a-z0-9-]+)/internal$': '<rootDir>/packages/$1/src/internal.ts',
    '^@coral/([a-z0-9-]+)$': '<rootDir>/packages/$1/src/index.ts',
  },
  transform: {
    '\\.ts$|/node_modules/.*\\.m?js$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }],
  },
  // Jest loads CommonJS, so the dependencies that are ES modules alone are transformed too.
  transformIgnorePatterns: ['/node_modules/(?!\\.pnpm/|d3-|hyparquet|internmap/|toml-eslint-parser/)'],
  setupFiles: ['<rootDir>/tooling/config/jest-setup.ts'],
  // Looking a global up through the sandbox costs a hundred times what the loops that use these do.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity'],
  testTimeout: 120_000,
};
