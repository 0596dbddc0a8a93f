import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Python } from '../../support/python.ts';

export const SEEDED = readFileSync(new URL('seeded.py', import.meta.url), 'utf8');

/**
 * Python writes seeded values, `again` reads and writes each, and Python must find them equal, in type too.
 * The program ends in a call of `exchange`. It runs twice, whatever the number of values.
 */
export function expectEqualAgain<Written>(python: Python, program: string, again: (written: Written) => Written): void {
  const run = (input: unknown) => JSON.parse(python.run(SEEDED + program, JSON.stringify(input)));
  const written: Written[] = run(null);
  expect(written.length).toBeGreaterThan(0);
  expect(run(written.map((theirs) => [theirs, again(theirs)])).slice(0, 3)).toEqual([]);
}

/** Outside arrays, a whole float stays a float only with `numbers: 'text'`. */
export const through = (codec, options?) => (text: string) =>
  codec.stringify(codec.parse(text, { numbers: 'text' }), options);
