import { defineConfig } from 'vitest/config';
import { ENTRIES } from './scripts/entries.ts';

// Tests import the package by its public names and get the source.
const alias = Object.entries(ENTRIES).map(([name, replacement]) => ({
  find: new RegExp(name === 'index' ? '^jsonwright$' : `^jsonwright/${name}$`),
  replacement,
}));

const project = (name: string, testTimeout: number) => ({
  resolve: { alias },
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    setupFiles: ['test/support/setup.ts'],
    testTimeout,
    hookTimeout: testTimeout,
  },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit', 60_000),
      project('public', 120_000),
      project('interop', 300_000),
      project('package', 900_000),
    ],
  },
});
