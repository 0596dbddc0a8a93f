// Small documents that ask another library's schema for much work.

import { type } from 'arktype';
import { tagged } from 'jsonwright/dialects/tagged';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { errorOf } from '../../support/errors.ts';

const limits = { bytes: 10_000_000 };
const sparse = (length: number) => `{"$sparse":{"length":${length},"elements":{}}}`;
const cube = (side: number) => tagged.stringify(Array(side).fill(Array(side).fill(Array(side).fill(1))));

describe.each([
  ['zod', z.array(z.number().optional()), z.number().array().array().array(), z.object({ a: z.unknown() })],
  ['Valibot', v.array(v.optional(v.number())), v.array(v.array(v.array(v.number()))), v.object({ a: v.unknown() })],
  ['ArkType', type('(number | undefined)[]'), type('number[][][]'), type({ a: 'unknown' })],
])('a schema of %s', (_, list, lists, open) => {
  test('does not walk billions of holes or shared values', () => {
    expect(errorOf(() => tagged.parse(sparse(2 ** 32 - 1), { schema: list })).code).toBe('limit');
    expect(errorOf(() => tagged.parse(cube(500), { schema: lists, limits })).code).toBe('limit');
  });

  test('walks as many as limits.bytes allows', () => {
    expect(errorOf(() => tagged.parse(cube(30), { schema: lists, limits })).remedy).toContain('limits.bytes');
    expect(tagged.parse(cube(30), { schema: lists })[29][29][29]).toBe(1);
    expect(tagged.parse(sparse(1000), { schema: list })).toHaveLength(1000);
  });

  test('gets the real thing where it does not look inside', () => {
    const { a } = tagged.parse(tagged.stringify({ a: new Array(2 ** 32 - 1) }), { schema: open });
    expect(structuredClone(a).length).toBe(2 ** 32 - 1);
  });
});

test('Sets and Maps count too', () => {
  const leaves = new Set(Array(200).keys());
  const inner = new Map([...leaves].map((key) => [key, leaves]));
  const text = tagged.stringify(Array(200).fill(inner));
  for (const schema of [z.array(z.map(z.number(), z.set(z.number()))), v.array(v.map(v.number(), v.set(v.number())))])
    expect(errorOf(() => tagged.parse(text, { schema, limits })).code).toBe('limit');
});

test('a cycle is read by a schema that can', () => {
  const Link = z.object({
    at: z.date(),
    tags: z.set(z.string()),
    get next() {
      return Link;
    },
  });
  const link = { at: new Date(0), tags: new Set(['a']), next: {} };
  link.next = link;
  const value = tagged.parse(tagged.stringify(link), { schema: Link });
  expect([value.tags, value.next === value]).toEqual([link.tags, true]);
});

test('an ordinary document is validated once', () => {
  const check = vi.fn(() => true);
  const row = { id: 1 };
  tagged.parse(tagged.stringify([row, row]), { schema: z.array(z.object({ id: z.number() })).refine(check) });
  expect(check).toHaveBeenCalledTimes(1);
});
