// Small documents that ask a model for much work.

import Decimal from 'decimal.js';
import { tagged } from 'jsonwright/dialects/tagged';
import { decimal, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { errorOf } from '../../support/errors.ts';

const read = (schema, text: string, options?) => model(schema, { codec: tagged, ...options }).parse(text);
const sparse = (length: number) => `{"$sparse":{"length":${length},"elements":{}}}`;
const cube = (leaf: unknown) => tagged.stringify(Array(500).fill(Array(500).fill(Array(500).fill(leaf))));
const lists = (leaf) => z.array(z.array(z.array(leaf)));

describe('a sparse array', () => {
  test.each([
    ['z.array', z.array(z.number())],
    ['optional elements', z.array(z.number().optional())],
    ['z.tuple', z.tuple([], z.number())],
    ['z.set', z.set(z.unknown())],
    ['z.map', z.map(z.string(), z.number())],
    ['bytes', z.instanceof(Uint8Array)],
    ['a typed array', z.instanceof(Int8Array)],
    ['ndarray', ndarray('bool')],
    ['z.json', z.json()],
    ['a pipe', z.unknown().pipe(z.array(z.number()))],
  ])('is not walked by %s', (_, schema) => {
    for (const length of [4294967295, 100_000_000]) {
      expect(errorOf(() => read(schema, sparse(length))).code).toMatch(/^(limit|validation)$/);
      expect(errorOf(() => tagged.parse(sparse(length), { schema: model(schema) })).code).toMatch(
        /^(limit|validation)$/,
      );
    }
  });

  test('costs more where each hole would be an issue', () => {
    expect(errorOf(() => read(z.array(z.unknown().refine(Boolean)), sparse(1_000_000))).code).toBe('limit');
  });

  test('is read where it is short, or where the schema has no say', () => {
    expect(read(z.array(z.number().optional()), sparse(3))).toEqual([undefined, undefined, undefined]);
    expect(read(z.unknown(), sparse(4294967295), { numbers: 'double' }).length).toBe(4294967295);
  });

  test('is refused when another library hands it over', () => {
    expect(errorOf(() => model(z.array(z.number()))['~standard'].validate(new Array(2 ** 32 - 1))).code).toBe('limit');
  });
});

describe('a shared value', () => {
  const ones = cube(1);

  test('is converted once, and stays shared', () => {
    const check = vi.fn(() => true);
    const value = read(lists(z.bigint().refine(check)), ones);
    expect([value[499][499][499], value[0] === value[499], check.mock.calls.length]).toEqual([1n, true, 500]);
  });

  test.each([
    ['a pipe', lists(z.unknown()).pipe(lists(z.number()))],
    ['an intersection', lists(z.bigint()).and(lists(z.unknown()))],
    ['z.json', z.json()],
  ])('is not unfolded by %s', (_, schema) => {
    expect(Number(read(schema, ones)[499][499][499])).toBe(1);
  });

  test.each([
    ['lists', lists(z.string())],
    ['unions', z.array(z.union([z.null(), z.array(z.union([z.null(), z.array(z.string())]))]))],
  ])('has its issues told once in %s', (_, schema) => {
    expect(errorOf(() => read(schema, ones)).issues?.length).toBeLessThan(2000);
  });

  test('is paid for where an array copies it', () => {
    expect(errorOf(() => read(ndarray('int8'), ones)).code).toBe('limit');
    const row = [1, 2];
    expect(read(ndarray('int8'), tagged.stringify([row, row])).shape).toEqual([2, 2]);
  });

  test.each(['float64', 'complex128', 'U', 'S', 'datetime64'])('is not unfolded as an element of %s', (dtype) => {
    let lists: unknown[] = [1];
    for (let level = 0; level < 40; level++) lists = [lists, lists];
    for (const first of [0, 'a'])
      expect(errorOf(() => read(ndarray(dtype), tagged.stringify([first, lists]))).code).toBe('validation');
  });

  test('may still be part of a cycle', () => {
    const Link = z.object({
      id: z.bigint(),
      get next() {
        return z.array(Link);
      },
    });
    const link = { id: 1, next: [] };
    link.next.push(link, link);
    const value = read(Link, tagged.stringify(link));
    expect([value.id, value.next[0] === value, value.next[1] === value]).toEqual([1n, true, true]);
  });
});

test('a recursive union with missing members takes linear time', () => {
  const check = vi.fn(() => true);
  const option = (kind: string) =>
    z.object({ child: Node.optional(), note: z.unknown().refine(check), kind: z.literal(kind) });
  const Node = z.lazy(() => z.union([option('a'), option('b')]));
  model(Node).parse(`${'{"kind":"b","child":'.repeat(15)}{"kind":"b"}${'}'.repeat(15)}`);
  expect(check.mock.calls.length).toBeLessThan(100);
});

test('the zeros that an exponent stands for are paid for', () => {
  const ids = model(z.array(z.bigint()), { limits: { bytes: 1_000_000 } });
  expect(errorOf(() => ids.parse(`[${Array(10_000).fill('1e19999')}]`)).code).toBe('limit');
  expect(ids.parse('[1e19999]')).toEqual([10n ** 19999n]);
  expect(ids.parse(`[${Array(10_000).fill('1e18')}]`, { limits: { bytes: 0 } })).toHaveLength(10_000);
});

test('bigints that differ only in their high bits are paid for as keys', () => {
  const keys = Array.from({ length: 5000 }, (_, index) => BigInt(index) << 64n);
  const limits = { bytes: 1_000_000 };
  expect(errorOf(() => model(z.set(z.bigint()), { limits }).parse(`[${keys}]`)).code).toBe('limit');
  const pairs = `{${keys.map((key) => `"${key}":0`)}}`;
  expect(errorOf(() => model(z.map(z.bigint(), z.int()), { limits }).parse(pairs)).code).toBe('limit');
  expect(model(z.set(z.bigint()), { limits }).parse(`[${keys.map((key, index) => key + BigInt(index))}]`).size).toBe(
    5000,
  );
});

test('one long string in an array of text is paid for in every element', () => {
  const text = JSON.stringify(['a'.repeat(20_000), ...Array(20_000).fill('')]);
  expect(errorOf(() => model(ndarray('U')).parse(text)).code).toBe('limit');
});

test('no pattern overflows on a long string', () => {
  const digits = '1'.repeat(9_000_000);
  expect(model(z.map(z.string(), z.string())).parse(`{"a":"${digits}"}`).get('a')).toHaveLength(digits.length);
  for (const Class of [Date, Temporal.Duration, Temporal.Instant])
    expect(errorOf(() => model(z.instanceof(Class)).parse(`"${digits}"`)).code).toBe('validation');
  expect(model(z.instanceof(Uint8Array), { bytes: 'utf8' }).parse(`"é${digits}😀"`)).toHaveLength(digits.length + 6);
});

describe('a long list', () => {
  const ids = model(z.array(z.bigint()).min(1));
  const numbers: unknown[] = [...Array(60_000).keys()];

  test('is read whole, with its issues at their places', () => {
    const value = ids.parse(JSON.stringify(numbers));
    expect([value.length, value[0], value.at(-1)]).toEqual([60_000, 0n, 59_999n]);
    const text = JSON.stringify(numbers.with(1, null).with(55_000, null));
    expect(errorOf(() => ids.parse(text)).issues?.map(({ path }) => path)).toEqual(['/1', '/55000']);
  });

  test('does not get an issue for each of its elements', () => {
    const count = (schema, json) => model(schema)['~standard'].validate(json).issues?.length;
    expect(count(z.array(z.bigint()), Array(200_000).fill(null))).toBe(50_000);
    const rows = Array.from({ length: 100 }, () => Array(1000).fill(null));
    expect(count(z.array(z.array(z.bigint())), rows)).toBeLessThan(60_000);
  });
});

test('the unknown keys of a shared object are listed once', () => {
  const row = Object.fromEntries(Array(100).fill(0).entries());
  expect(errorOf(() => read(z.array(z.strictObject({})), tagged.stringify(Array(100).fill(row)))).issues).toHaveLength(
    199,
  );
});

test('the indices of a typed array are not walked as keys', () => {
  for (const schema of [z.strictObject({}), z.looseObject({}), z.record(z.string(), z.string())])
    expect(errorOf(() => read(schema, tagged.stringify(new Int8Array(100)))).issues).toHaveLength(1);
});

describe('a long string or number', () => {
  const digits = '1'.repeat(2000);
  const options = { limits: { bytes: 1_000_000 } };

  test.each([
    ['a decimal in quotes', decimal(Decimal), `"${digits}"`],
    ['a decimal', decimal(Decimal), digits],
    ['a bigint', z.coerce.bigint(), `"${digits}"`],
    ['a number', z.number(), `0.${digits}`],
    ['bytes', z.instanceof(Uint8Array), `"${digits}!"`],
    ['a duration', z.instanceof(Temporal.Duration), `"${digits}"`],
    ['a transform', z.string().transform(BigInt), `"${digits}"`],
  ])('is paid for where it is shared, as %s', (_, schema, json) => {
    const shared = `[${json}${',{"$ref":"/0"}'.repeat(1000)}]`;
    expect(errorOf(() => read(z.array(schema), shared, options)).code).toBe('limit');
  });

  test('is free where it is not', () => {
    const text = JSON.stringify(Array.from({ length: 200 }, (_, index) => digits + index));
    expect(read(z.array(decimal(Decimal)), text, { limits: { bytes: 0 } })).toHaveLength(200);
  });
});

describe('a large collection', () => {
  const nulls = Array(70_000).fill(null);
  const members = { ...nulls };
  const validate = (schema, json) => model(schema)['~standard'].validate(json);

  test.each([
    ['values of a record', z.record(z.string(), z.int()), members],
    ['keys of a record', z.record(z.email(), z.null()), members],
    ['values of a Map', z.map(z.string(), z.int()), members],
    ['keys of a Map', z.map(z.email(), z.null()), members],
    ['other members', z.object({}).catchall(z.int()), members],
    ['unknown keys', z.strictObject({}), members],
    ['the rest of a tuple', z.tuple([], z.int()), nulls],
  ])('does not get an issue for all %s', (_, schema, json) => {
    expect(validate(schema, json).issues?.length).toBe(50_000);
  });

  test('is read whole where the other side of an intersection takes its keys', () => {
    const schema = z.record(z.email(), z.null()).and(z.record(z.string(), z.null()));
    expect(Object.keys(validate(schema, members).value)).toHaveLength(nulls.length);
  });
});

test.each([
  ['a typed array', z.instanceof(Float64Array)],
  ['ndarray', ndarray('complex128')],
])('%s in a recursive union does not walk all that lies below each level', (_, array) => {
  const tree = z.lazy(() => z.union([z.set(array), z.array(tree), z.number()]));
  const walksFor = (wrap, depth: number) => {
    let walks = 0;
    let json: unknown = new Proxy([[[[['x']]]]], {
      get(target, key) {
        if (key === 'length') walks++;
        return target[key];
      },
    });
    for (let level = 0; level < depth; level++) json = wrap(json);
    model(tree)['~standard'].validate(json);
    return walks;
  };
  for (const wrap of [(json) => [json], (json) => [0, json]]) expect(walksFor(wrap, 160)).toBe(walksFor(wrap, 80));
});
