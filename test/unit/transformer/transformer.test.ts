import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { decimalType, defineType, JsonError, omit, raw, toJson } from 'jsonwright';
import { Complex, Frame, NDArray } from 'jsonwright/arrays';
import { tagged } from 'jsonwright/dialects/tagged';
import { optionsOf } from 'jsonwright/kit';
import { transformer } from 'jsonwright/transformer';
import { Temporal } from 'temporal-polyfill/full';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { anyKey } from '../../support/arbitraries.js';
import { errorOf } from '../../support/errors.js';
import { GENERAL_WRITING } from '../../support/paths.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Pair, pairType, randomGraph } from '../tagged/graphs.js';
import { codec, Link, SAMPLES } from '../tagged/samples.js';

afterEach(() => vi.unstubAllGlobals());

const sampleTypes = optionsOf(codec).types.filter(({ name }) => name[0] !== '$');
const small = transformer.extend({ types: sampleTypes });

test.each(Object.entries(SAMPLES))('the version 1 file of %s is what is written, and opens whole', (name, value) => {
  vi.stubGlobal('Temporal', Temporal);
  const stored = readFileSync(new URL(`../tagged/golden/v1-${name}.json`, import.meta.url), 'utf8');
  expect(`${JSON.stringify(small.serialize(value), null, 2)}\n`).toBe(stored);
  expectSameGraph(small.parse(stored), value);
  expectSameGraph(small.deserialize(JSON.parse(stored)), value);
});

describe('the same bytes as tagged', () => {
  const shared = { n: 1n };
  const nothing = { [toJson]: () => omit };
  const odd = fc.constantFrom(
    ...[shared, nothing, Symbol.iterator, Date, Object.assign(() => {}, { toJSON: () => 1n })],
    ...[{ toJSON: (key) => key }, { toJSON: () => shared }, { toJSON: () => {} }, { toJSON: () => Date }],
    { [toJson]: ({ path, key, dialect }) => [path, key, dialect] },
    { total: 1, *[Symbol.iterator]() {} },
    ...[new Pair(shared, nothing), new Decimal('0.10'), new RangeError('m', { cause: nothing }), new URL('a:b')],
    runInNewContext('[{}, new Date(0), new Set([/a/]), new TypeError("m"), Uint8Array.of(1), Object(1)]'),
  );
  const anything = fc.anything({
    key: anyKey,
    values: [odd, odd, fc.double(), fc.string({ unit: 'binary' }), fc.constantFrom(null, undefined, true)],
    maxKeys: 4,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const moreTypes = [
    defineType({ name: 'Big', class: BigInt, encode: String }),
    defineType({
      name: 'Text',
      test: (value) => typeof value === 'string',
      encode: (text) => `${text}!`,
      decode: String,
    }),
    defineType({ name: 'Time', class: Date, encode: (date) => [date.getTime()], decode: ([time]) => new Date(time) }),
  ];
  const outcome = (write) => {
    try {
      return write();
    } catch (error) {
      return [error instanceof JsonError, error.code, error.path];
    }
  };

  test('for any value, types and depth', () => {
    const depths = fc.constantFrom(undefined, undefined, 1, 2, 3, 4);
    const property = fc.property(
      fc.oneof(anything, randomGraph),
      fc.subarray(moreTypes),
      depths,
      (value, more, depth) => {
        const options = { types: [...more, pairType, ...sampleTypes], limits: { depth } };
        const expected = outcome(() => tagged.stringify(value, { ...options, ...GENERAL_WRITING }));
        const { stringify, serialize } = transformer.extend(options);
        expect(outcome(() => stringify(value))).toEqual(expected);
        if (typeof expected === 'string') deepStrictEqual(serialize(value), JSON.parse(expected));
      },
    );
    fc.assert(property, { numRuns: 1500 });
  });

  test('for any date', () => {
    const near = fc.date({ min: new Date('1969-01-01'), max: new Date('+010001-01-01') });
    for (const date of fc.sample(fc.oneof(near, fc.date()), 3000)) {
      expect(transformer.serialize(date)).toEqual({ $date: date.toJSON() });
      expect(transformer.deserialize({ $date: date.toJSON() }).getTime()).toBe(date.getTime());
    }
  });
});

test('random graphs come back, and what is deserialized is left as it is', () => {
  const Hollow = defineType({ name: 'Pair', class: Pair });
  const { serialize, deserialize, parse } = small.extend({ types: [Hollow] });
  const property = fc.property(randomGraph, (graph) => {
    const json = serialize(graph);
    const text = JSON.stringify(json);
    expectSameGraph(deserialize(json), graph);
    expect(JSON.stringify(json)).toBe(text);
    expectSameGraph(parse(text), graph);
  });
  fc.assert(property, { numRuns: 400 });
});

test('undefined passes, as tRPC sends it for a call without input', () => {
  expect([transformer.deserialize(undefined), transformer.serialize(Date)]).toEqual([undefined, undefined]);
  expect(transformer.deserialize(transformer.serialize(undefined))).toBe(undefined);
});

test('JSON from another realm is read, and __proto__ is a key like any other', () => {
  const json = runInNewContext(`JSON.parse('{"__proto__":{"a":[{"$bigint":"1"}]}}')`);
  expect(Object.entries(transformer.deserialize(json))).toEqual([['__proto__', { a: [1n] }]]);
});

test('hooks run once, also in a document with references', () => {
  const decode = vi.fn(() => new Pair());
  const { serialize, deserialize } = transformer.extend({
    types: [defineType({ name: 'Pair', class: Pair, encode: () => 0, decode })],
  });
  const pair = new Pair();
  const [first, second] = deserialize(serialize([pair, pair]));
  expect([first === second, decode.mock.calls.length]).toEqual([true, 1]);
});

test('bytes go without Buffer', () => {
  const text = transformer.stringify(Buffer.from([1, 255]));
  vi.stubGlobal('Buffer', undefined);
  const bytes = transformer.parse(text);
  const again = transformer.stringify(bytes);
  vi.unstubAllGlobals();
  expect([bytes, again]).toStrictEqual([Uint8Array.of(1, 255), '{"$uint8Array":"Af8="}']);
});

describe('what it lacks names the full dialect', () => {
  const cycle = new Pair();
  cycle.left = cycle;
  const lacking = {
    code: expect.any(String),
    path: '/a',
    remedy: expect.stringContaining('jsonwright/dialects/tagged'),
  };

  test.each([new Complex(1, 2), NDArray.fromList([1]), Temporal.Now.instant(), cycle])('on reading: %#', (a) => {
    vi.stubGlobal('Temporal', undefined);
    const text = tagged.stringify({ a }, { types: [pairType] });
    expect(errorOf(() => transformer.extend({ types: [pairType] }).parse(text))).toMatchObject(lacking);
  });

  test.each([
    new Complex(1, 2),
    NDArray.fromList([1]),
    new Frame({ a: [1] }),
    [1].values(),
    { *[Symbol.iterator]() {} },
    raw('1'),
    new Link(),
  ])('on writing: %#', (a) => {
    expect(errorOf(() => transformer.serialize({ a }))).toMatchObject(lacking);
  });

  test('more levels than the stack has', () => {
    let deep = [];
    for (let count = 0; count < 9000; count++) deep = [deep];
    expect(errorOf(() => transformer.stringify(deep))).toMatchObject({ code: 'limit', remedy: lacking.remedy });
    expect(transformer.parse(tagged.stringify(deep))).toHaveLength(1);
  });
});

test.each([
  [{ depth: 2 }, '[{"$set":[]}]', '[[]]'],
  [{ digits: 3 }, '{"$bigint":"1234"}', '{"$bigint":"-123"}'],
  [{ digits: 3 }, '{"$decimal":"1.2e34"}', '{"$decimal":"-1.2e-3"}'],
  [{ bytes: 5 }, '[{"$buffer":"AAAA"},{"$buffer":"AAAA"}]', '[{"$buffer":"AAAA"},{"$buffer":"AAA="}]'],
  [{ bytes: 8 }, '{"$float64Array":[1,2]}', '{"$float64Array":[1]}'],
])('the limit %j holds', (limits, over, within) => {
  const { parse, deserialize, stringify } = transformer.extend({ limits }).extend({ limits: { depth: undefined } });
  for (const read of [parse, (text) => deserialize(JSON.parse(text))]) {
    expect(errorOf(() => read(over))).toMatchObject({ code: 'limit', remedy: `Raise limits.${Object.keys(limits)}.` });
    expect(stringify(read(within))).toBe(within);
  }
});

test.each([
  '{"$date":"2030-02-30T00:00:00.000Z"}',
  '{"$date":"2030-13-01T00:00:00.000Z"}',
  '{"$date":"2030-01-01T24:00:00.000Z"}',
  '{"$date":"2030-01-00T00:00:00.000Z"}',
  '{"$date":"2030-01-01T23:59:60.000Z"}',
  '{"$date":"2030-01-01"}',
  '{"$date":null,"a":1}',
  '{"$bigint":" 1"}',
  '{"$buffer":"AA A"}',
  '{"$buffer":"AAA"}',
  '{"$error":{"class":"Function"}}',
  '{"$ref":1}',
  '{"$ref":"/a/length"}',
  '{"$jsonwright":2}',
  '{"$:Invoice":{}}',
  '{"$:Decimal":"x"}',
])('%s is refused as tagged refuses it', (tag) => {
  const text = `{"a":[${tag}]}`;
  const types = [decimalType(Decimal)];
  const { code, path } = errorOf(() => tagged.parse(text, { types }));
  expect(errorOf(() => transformer.extend({ types }).parse(text))).toMatchObject({ code, path });
});

test('bad text, a getter that throws and a value in place of its JSON are errors of ours', () => {
  expect(errorOf(() => transformer.parse('[1,')).code).toBe('syntax');
  const broken = Object.defineProperty({}, 'b', { enumerable: true, get: () => decodeURI('%') });
  expect(errorOf(() => transformer.serialize({ a: broken }))).toMatchObject({ code: 'hook', path: '/a' });
  const cycle = {};
  Object.assign(cycle, { a: cycle, b: cycle });
  expect(errorOf(() => transformer.deserialize(cycle)).code).toBe('limit');
});

test.each([{ type: [] }, { types: [Link] }, { types: pairType }, { limits: { dept: 1 } }, { limits: { depth: -1 } }])(
  'extend refuses a wrong option: %#',
  (options) => expect(errorOf(() => transformer.extend(options)).code).toBe('option'),
);
