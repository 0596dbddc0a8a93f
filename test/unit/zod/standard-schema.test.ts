import { type } from 'arktype';
import { parse } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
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
