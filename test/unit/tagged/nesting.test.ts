// One tag inside another: nothing may cost more than its text, or than the budget allows.

import Decimal from 'decimal.js';
import { decimalType, defineType } from 'jsonwright';
import { NDArray, Series } from 'jsonwright/arrays';
import { tagged } from 'jsonwright/dialects/tagged';
import { transformer } from 'jsonwright/transformer';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';
import { Pair } from './graphs.js';
import { Link } from './samples.js';

const SPARSE = '{"$sparse":{"length":4294967295,"elements":{}}}';
const FIRST = '{"$ref":"/0"}';
const types = [
  defineType({ name: 'Link', class: Link }),
  defineType({ name: 'Pair', class: Pair, encode: (pair) => pair.left, decode: (left) => new Pair(left) }),
  decimalType(Decimal),
];
const repeat = (shared, tag, count) => `[${JSON.stringify(shared)},${Array(count).fill(tag)}]`;
const numbers = Array.from({ length: 5000 }, (_, index) => index);

describe.each([
  ['tagged.parse', (text, limits) => tagged.parse(text, { types, limits })],
  ['tagged.deserialize', (text, limits = {}) => tagged.extend({ types, limits }).deserialize(JSON.parse(text))],
  ['transformer.parse', (text, limits) => transformer.extend({ types, limits }).parse(text)],
])('%s', (_name, read) => {
  test.each([
    ...['$set', '$map', '$int8Array', '$float64Array', '$bigInt64Array'].map((key) => [[], `{"${key}":_}`]),
    ...['$bigint', '$decimal', '$regexp', '$url', '$buffer', '$date', '$instant'].map((key) => ['1', `{"${key}":_}`]),
    [{}, '{"$nullPrototype":_}'],
    [{}, '{"$sparse":{"length":1,"elements":_}}'],
    [{}, '{"$error":{"class":"Error","fields":_}}'],
    [{ class: 'Error' }, '{"$error":_}'],
    ['1', '{"$bigInt64Array":[_]}'],
    [[], '{"$float32Array":[_]}'],
    [[], '{"$map":[_]}'],
    [[], '{"$boxed":_}'],
  ])('takes no reference to %j and no sparse array in %s', (shared, form) => {
    for (const inner of [FIRST, SPARSE])
      expect(errorOf(() => read(repeat(shared, form.replace('_', inner), 1))).code).toBe('malformed');
  });

  test('takes none that a reference forward has decoded first', () => {
    const text = `[{"$ref":"/2/$error"},{},{"$error":{"class":"Error","fields":{"$ref":"/1"}}}]`;
    expect(errorOf(() => read(text)).code).toBe('malformed');
  });

  test('opens them as elements, members and payloads of the user', () => {
    const text = `[${SPARSE},{"$set":[${FIRST}]},{"$:Link":{"next":${FIRST}}},{"$:Pair":${FIRST}}]`;
    const [sparse, set, link, pair] = read(text);
    expect([sparse.length, set.has(sparse), link.next === sparse, pair.left === sparse]).toEqual([
      2 ** 32 - 1,
      true,
      true,
      true,
    ]);
  });

  test('counts what a type copies out of a shared payload', () => {
    const fields = Object.fromEntries(numbers.map((number) => [`k${number}`, 0]));
    const limits = { bytes: 10_000 };
    expect(errorOf(() => read(repeat(fields, `{"$:Link":${FIRST}}`, 5000), limits)).code).toBe('limit');
    expect(errorOf(() => read(repeat('1'.repeat(9000), `{"$:Decimal":${FIRST}}`, 5000), limits)).code).toBe('limit');
  });

  test("counts what the user's hook is given only under a limit of the user's", () => {
    const text = repeat(numbers, `{"$:Pair":${FIRST}}`, 15_000);
    expect(read(text)).toHaveLength(15_001);
    for (const costly of [text, `{"$:Pair":${SPARSE}}`])
      expect(errorOf(() => read(costly, { bytes: 1e6 })).code).toBe('limit');
  });

  test.each([
    ['$set', (key) => `{"$bigint":"${key}"}`],
    ['$map', (key) => `[{"$bigint":"${key}"},0]`],
  ])('counts the bigints that collide in %s', (tag, item) => {
    const text = (count, step) => `{"${tag}":[${Array.from({ length: count }, (_, n) => item(BigInt(n) * step))}]}`;
    expect(errorOf(() => read(text(30_000, 2n ** 64n))).code).toBe('limit');
    expect([read(text(500, 2n ** 64n)).size, read(text(15_000, 2n ** 64n + 1n)).size]).toEqual([500, 15_000]);
  });

  test('follows a long chain of references forward', () => {
    const chain = numbers.map((index) => `{"$ref":"/${index + 1}"}`);
    const values = read(`[${chain},{"$set":[]}]`);
    expect(new Set(values)).toEqual(new Set([new Set()]));
  });
});

describe('the tags of arrays', () => {
  const array = (dtype, shape, data) => `{"$ndarray":{"dtype":${dtype},"shape":${shape},"data":${data}}}`;
  const frame = (name, values, more = '"dtype":"int8"') =>
    `{"$frame":{"columns":[{"name":${name},${more},"values":${values}}],"index":[]}}`;
  const cells = array('"int8"', '[1]', '[1]');

  test.each([
    [[1, 2], '{"$complex":_}'],
    [[1], array('"int8"', '[1]', '_')],
    [[1], array('"int8"', '[1,1]', '[_]')],
    [[1], array('"object"', '[1,1]', '[_]')],
    ['1', array('"int64"', '[1]', '[_]')],
    [[1], array('"int8"', '_', '[1]')],
    ['int8', array('_', '[1]', '[1]')],
    [[], '{"$frame":{"columns":_,"index":[]}}'],
    [JSON.parse(cells), frame('"a"', '_')],
    [[1], frame('"a"', array('"object"', '[1]', '[1]'), '"dtype":"category","categories":_')],
  ])('take no reference to %j and no sparse array in %s', (shared, form) => {
    for (const inner of [FIRST, SPARSE])
      expect(errorOf(() => tagged.parse(repeat(shared, form.replace('_', inner), 1))).code).toBe('malformed');
  });

  test('count the parts of a name', () => {
    expect(errorOf(() => tagged.parse(frame(SPARSE, cells))).code).toBe('limit');
    expect(
      errorOf(() => tagged.parse(repeat(numbers, frame(FIRST, cells), 2000), { limits: { bytes: 1e6 } })).code,
    ).toBe('limit');
  });

  test('keep an array of objects that holds itself', () => {
    const objects = tagged.parse(array('"object"', '[2]', '[{"$ref":""},1]'));
    expect(objects.data[0]).toBe(objects);
  });

  test('keep a name and cells that are shared', () => {
    const name = ['a', 1];
    const value = [name, new Series([1], { name }), new NDArray([name], [1], 'object')];
    const [copy, series, objects] = tagged.parse(tagged.stringify(value));
    expect([series.name, objects.data[0] === copy]).toEqual([name, true]);
  });
});

test('a reference forward to a reference that leads back to it is a cycle like any other', () => {
  const [first, second] = tagged.parse('[{"$ref":"/1"},{"back":{"$ref":"/0"}}]');
  expect([first === second, second.back === second]).toEqual([true, true]);
});
