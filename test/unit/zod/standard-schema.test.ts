import { type } from 'arktype';
import { JsonNumber, parse } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { parseLines } from 'jsonwright/stream';
import { model } from 'jsonwright/zod';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { errorOf } from '../../support/errors.ts';

const length = (text: string) => text.length;

describe.each([
  [
    'Valibot',
    v.object({ id: v.bigint(), rows: v.array(v.object({ 'a/b': v.pipe(v.string(), v.transform(length)) })) }),
  ],
  ['ArkType', type({ id: 'bigint', rows: type({ 'a/b': type('string').pipe(length) }).array() })],
  ['zod', z.object({ id: z.bigint(), rows: z.array(z.object({ 'a/b': z.string().transform(length) })) })],
])('parse with a schema of %s', (_, schema) => {
  test("gives the schema's output, from exact values", () => {
    const value = parse('{"id":9007199254740993,"rows":[{"a/b":"abc"}]}', { schema });
    expect(value).toEqual({ id: 9007199254740993n, rows: [{ 'a/b': 3 }] });
  });

  test('sees what a dialect has decoded', () => {
    expect(tagged.parse(tagged.stringify({ id: 7n, rows: [] }), { schema })).toEqual({ id: 7n, rows: [] });
  });

  test('reports all issues, with pointers, lines and columns', () => {
    const error = errorOf(() => parse('{"id": "7",\n "rows": [{"a/b": 1},\n  {}]}', { schema }));
    expect(error.code).toBe('validation');
    expect(error.issues?.map(({ path, line, column }) => [path, line, column])).toEqual([
      ['/id', 1, 8],
      ['/rows/0/a~1b', 2, 19],
      ['/rows/1/a~1b', 3, 3],
    ]);
    expect(errorOf(() => parse('null', { schema })).issues).toMatchObject([{ path: '', line: 1, column: 1 }]);
  });
});

test('an asynchronous schema, and what is no schema, are refused', () => {
  const schema = v.pipeAsync(
    v.string(),
    v.checkAsync(async () => true),
  );
  expect(errorOf(() => parse('""', { schema })).code).toBe('option');
  expect(errorOf(() => parse('""', { schema: {} as never })).code).toBe('option');
});

const REAL = '0.10000000000000001';
const exact = new JsonNumber(REAL);

describe.each([
  [
    'Valibot',
    v.number(),
    v.object({ n: v.array(v.number()), kept: v.instance(JsonNumber), any: v.unknown() }),
    (row) => v.array(v.union([v.string(), v.object({ other: v.null() }), row])),
  ],
  [
    'ArkType',
    type('number'),
    type({ n: 'number[]', kept: type.instanceOf(JsonNumber), any: 'unknown' }),
    (row) => row.or('string').or({ other: 'null' }).array(),
  ],
  [
    'zod',
    z.number(),
    z.object({ n: z.array(z.number()), kept: z.instanceof(JsonNumber), any: z.unknown() }),
    (row) => z.array(z.union([z.string(), z.object({ other: z.null() }), row])),
  ],
])('a number of %s', (_, number, row, listOfUnions) => {
  const text = `{"n":[${REAL},1,${REAL}],"kept":${REAL},"any":[${REAL}]}`;
  const value = { n: [0.1, 1, 0.1], kept: exact, any: [exact] };

  test('gets the nearest double of a real, and the rest keep their digits', () => {
    expect(parse(REAL, { schema: number })).toBe(0.1);
    expect(parse('9.9999999999999992e+22', { schema: number })).toBe(1e23);
    expect(parse(text, { schema: row })).toEqual(value);
    expect(parse(`["a",${text},${text}]`, { schema: listOfUnions(row) })).toEqual(['a', value, value]);
    expect(['0.0', '1.50', '1e3'].map((real) => parse(real, { schema: number, numbers: 'text' }))).toEqual([
      0, 1.5, 1000,
    ]);
  });

  test.each(['9007199254740993', '-9007199254740993.0', '1e400', '1e-400'])('never gets %s', (literal) => {
    expect(errorOf(() => parse(literal, { schema: number })).code).toBe('validation');
  });

  test('is no issue beside a real one', () => {
    expect(errorOf(() => parse(text.replace(',1,', ',"1",'), { schema: row })).issues).toMatchObject([
      { path: '/n/1' },
    ]);
  });
});

describe('a real whose refusal would not show', () => {
  test.each([
    ['catch', z.object({ x: z.number().catch(0) })],
    ['catch around an object', z.object({ x: z.number() }).catch({ x: 0 })],
    ['a union with an object', z.object({ x: z.union([z.object({}), z.number()]) })],
    ['a lazy record', z.lazy(() => z.record(z.string(), z.number().nullable().catch(null)))],
    ['fallback', v.looseObject({ x: v.optional(v.fallback(v.pipe(v.number(), v.minValue(0)), 0)) })],
    ['a union with a record', v.object({ x: v.union([v.record(v.string(), v.string()), v.number()]) })],
  ])('is a double under %s', (_, schema) => {
    expect(parse(`{"x":${REAL}}`, { schema })).toEqual({ x: 0.1 });
  });

  test.each([
    z.object({ x: z.union([z.number(), z.instanceof(JsonNumber)]) }),
    z.union([z.object({ x: z.number(), y: z.null() }), z.looseObject({})]),
    z.union([z.object({ x: z.number(), y: z.null() }), z.object({ x: z.unknown() })]),
    z.object({ x: z.union([z.coerce.string(), z.number()]) }),
    v.union([v.object({ x: v.number(), y: v.null() }), v.looseObject({})]),
    v.object({ x: v.lazy((input) => (input instanceof JsonNumber ? v.any() : v.number())) }),
  ])('keeps its digits where an option takes them (%#)', (schema) => {
    expect(String(parse(`{"x":${REAL}}`, { schema }).x)).toBe(REAL);
  });
});

test('zod and Valibot run once where their definitions ask for a number', () => {
  const count = vi.fn((list) => list.length);
  const tree = z.lazy(() => z.union([z.number(), z.array(tree)]));
  for (const schema of [
    z.tuple([z.array(z.null()).transform(count), tree]),
    v.tuple([v.pipe(v.array(v.null()), v.transform(count)), v.array(v.array(v.number()))]),
  ])
    expect(parse(`[[],[[${REAL}]]]`, { schema })).toEqual([0, [[0.1]]]);
  expect(count).toHaveBeenCalledTimes(2);
});

test('a union of ArkType gets a long list, and names the remedy for what it cannot', () => {
  expect(parse(`[${Array(500).fill(REAL)}]`, { schema: type('number[] | string[]') })).toEqual(Array(500).fill(0.1));
  const [text, schema] = [`[${Array(100).fill(`[${REAL}]`)}]`, type('number[][] | string[][]')];
  expect(() => parse(text, { schema })).toThrow("numbers: 'bigint'");
  expect(parse(text, { schema, numbers: 'bigint' })).toEqual(Array(100).fill([0.1]));
});

test('a real in a Map is a double too', () => {
  for (const schema of [z.map(z.string(), z.number()), v.map(v.string(), v.number())])
    expect(parse(`{"x":${REAL}}`, { schema, objects: 'map' })).toEqual(new Map([['x', 0.1]]));
});

test('what a model refuses is not rounded for it', () => {
  for (const schema of [z.int(), z.bigint()])
    expect(errorOf(() => parse('1.0000000000000000001', { schema: model(schema) })).code).toBe('validation');
});

test('a schema that stops at its first issue is asked a bounded number of times', () => {
  let calls = 0;
  const validate = (list) => {
    calls++;
    return { issues: [{ message: 'No number', path: [list.findIndex((item) => typeof item !== 'number')] }] };
  };
  expect(errorOf(() => parse(`[${Array(1000).fill(REAL)}]`, { schema: { '~standard': { validate } } })).code).toBe(
    'validation',
  );
  expect(calls).toBeLessThan(100);
});

test('a transform that throws is bad data, and an asynchronous one is not', async () => {
  const schema = z.string().transform(BigInt);
  expect(errorOf(() => parse('"abc"', { schema }))).toMatchObject({ code: 'hook', cause: expect.any(SyntaxError) });
  const seen: unknown[] = [];
  for await (const id of parseLines(['"1"\n"abc"\n"2"\n'], { schema, onError: ({ line }) => seen.push({ line }) }))
    seen.push(id);
  expect(seen).toEqual([1n, { line: 2 }, 2n]);
  for (const later of [z.string().transform(async (text) => text), z.string().refine(async () => true)])
    expect(errorOf(() => parse('""', { schema: later })).code).toBe('option');
});

test('many issues under a long key do not each repeat it', () => {
  const text = `{"${'k'.repeat(100_000)}":[${Array(5000).fill(0)}]}`;
  const lists = z.record(z.string(), z.array(z.string()));
  for (const schema of [lists, model(lists)])
    expect(errorOf(() => parse(text, { schema })).issues?.length).toBeLessThan(200);
});
