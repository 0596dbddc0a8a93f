import * as bson from 'bson';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { decimalType, defineType, JsonNumber, stringify } from 'jsonwright';
import { float, mongodb, NonFiniteDecimal, ObjectId, Uuid } from 'jsonwright/dialects/mongodb';
import { parseLines, stringifyLines } from 'jsonwright/stream';
import { model } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { bsonDocument, bsonLong } from '../../support/bson-values.js';
import { errorOf } from '../../support/errors.js';
import { GENERAL_WRITING } from '../../support/paths.js';

const { EJSON } = bson;
const canonical = mongodb.extend({ mode: 'canonical' });
const ID = '56e1fc72e0c917e9c4714161';
const UUID = '73ffd264-44b3-4c69-90e8-e7d1dfc035d4';
const read = (text, options) => mongodb.parse(`{"a":${text}}`, options).a;
const bytesOf = (document) => Buffer.from(bson.serialize(document)).toString('hex');

describe('each type', () => {
  const kept = (text) => [JSON.parse(text), text];

  test.each([
    [new ObjectId(ID), `{"$oid":"${ID}"}`],
    [-(2 ** 31), '{"$numberInt":"-2147483648"}', '-2147483648'],
    [2n ** 63n - 1n, '{"$numberLong":"9223372036854775807"}', '9223372036854775807'],
    [1, '{"$numberDouble":"1.0"}', '1.0'],
    [0.1, '{"$numberDouble":"0.1"}', '0.1'],
    [-0, '{"$numberDouble":"-0.0"}', '-0.0'],
    [1e18, '{"$numberDouble":"1e+18"}', '1e+18'],
    [NaN, '{"$numberDouble":"NaN"}'],
    [-Infinity, '{"$numberDouble":"-Infinity"}'],
    [new JsonNumber('1.50'), '{"$numberDecimal":"1.50"}'],
    [new JsonNumber(`9.${'9'.repeat(33)}E+6144`), `{"$numberDecimal":"9.${'9'.repeat(33)}E+6144"}`],
    [new NonFiniteDecimal('NaN'), '{"$numberDecimal":"NaN"}'],
    [new Date(0), '{"$date":{"$numberLong":"0"}}', '{"$date":"1970-01-01T00:00:00Z"}'],
    [new Date(1), '{"$date":{"$numberLong":"1"}}', '{"$date":"1970-01-01T00:00:00.001Z"}'],
    [new Date(-1), '{"$date":{"$numberLong":"-1"}}'],
    [new Date('+010000-01-01T00:00Z'), '{"$date":{"$numberLong":"253402300800000"}}'],
    [Uint8Array.of(104, 105), '{"$binary":{"base64":"aGk=","subType":"00"}}'],
    [new Uuid(UUID), '{"$binary":{"base64":"c//SZESzTGmQ6OfR38A11A==","subType":"04"}}'],
    kept('{"$date":{"$numberLong":"9223372036854775807"}}'),
    kept('{"$binary":{"base64":"aGk=","subType":"80"}}'),
    kept('{"$timestamp":{"t":4294967295,"i":1}}'),
    kept('{"$regularExpression":{"pattern":"(?i)a/","options":"mx"}}'),
    kept('{"$code":"f()"}'),
    [
      { $code: 'x', $scope: { x: 1 } },
      '{"$code":"x","$scope":{"x":{"$numberDouble":"1.0"}}}',
      '{"$code":"x","$scope":{"x":1.0}}',
    ],
    kept('{"$minKey":1}'),
    kept('{"$maxKey":1}'),
    kept('{"$symbol":"a"}'),
    kept('{"$undefined":true}'),
    kept(`{"$dbPointer":{"$ref":"b","$id":{"$oid":"${ID}"}}}`),
  ])('%o is %s', (value, strict, relaxed = strict) => {
    for (const text of [strict, relaxed]) {
      expect(read(text)).toStrictEqual(value);
      for (const options of [{}, { bson }, { numbers: 'text' }, { objects: 'map', numbers: 'text' }]) {
        const document = mongodb.parse(`{"a":[${text}]}`, options);
        for (const path of [{}, GENERAL_WRITING]) {
          expect(canonical.stringify(document, path)).toBe(`{"a":[${strict}]}`);
          expect(mongodb.stringify(document, path)).toBe(`{"a":[${relaxed}]}`);
        }
      }
    }
  });
});

describe('reading', () => {
  test.each([
    ['{"$date":1614834367891}', new Date(1614834367891)],
    ['{"$date":-1.5e12}', new Date(-1.5e12)],
    ['{"$date":"2021-03-04T10:36:07.891+0530"}', new Date(1614834367891)],
    ['{"$date":"2021-03-04T04:06:07.891000-01:00"}', new Date(1614834367891)],
    ['{"$date":"2021-03-04T05:06:07.8"}', new Date(1614834367800)],
    ['{"$date":"2021-03-04T05:06:07.891999Z"}', { $date: '2021-03-04T05:06:07.891999Z' }],
    ['{"$type":"0","$binary":"aGk="}', Uint8Array.of(104, 105)],
    ['{"$options":"mi","$regex":"a"}', { $regularExpression: { pattern: 'a', options: 'im' } }],
    [`{"$uuid":"${UUID}"}`, new Uuid(UUID)],
    [`{"$oid":"${ID.toUpperCase()}"}`, new ObjectId(ID)],
    ['{"$numberLong":"5"}', 5n],
    ['{"$numberDecimal":"+00.5e3"}', new JsonNumber('0.5e3')],
    ['{"$numberDecimal":"-inf"}', new NonFiniteDecimal('-Infinity')],
    ['100000000000000000000', 1e20],
    ['2.50', 2.5],
    ['NaN', NaN],
  ])('takes %s', (text, value) => {
    expect([read(text), mongodb.parse(text)]).toStrictEqual([value, value]);
  });

  test.each([
    '{"$gt":"a","$type":"string"}',
    '{"$regex":"^a"}',
    '{"$regex":"^a","$options":"i","$nin":["ab"]}',
    '{"$regex":{"$regularExpression":{"pattern":"a","options":""}},"$options":"i"}',
    '{"$ref":"orders","$id":"a","$db":"shop"}',
    '{"_bsontype":"ObjectId","__proto__":{"$scope":"a"}}',
  ])('leaves %s as data', (text) => {
    expect(read(text)).toEqual(JSON.parse(text));
    expect(canonical.stringify(read(text))).toBe(text);
  });

  test.each([
    '{"$oid":"56e1"}',
    `{"x":1,"$oid":"${ID}"}`,
    '{"$numberInt":42}',
    '{"$numberInt":"2147483648"}',
    '{"$numberLong":"9223372036854775808"}',
    '{"$numberLong":""}',
    '{"$numberDouble":"0x10"}',
    '{"$numberDouble":"1e999"}',
    '{"$numberDecimal":"."}',
    `{"$numberDecimal":"${'1'.repeat(35)}"}`,
    '{"$numberDecimal":"1e-6177"}',
    '{"$numberDecimal":"1e6145"}',
    '{"$date":"2021-02-30T00:00:00Z"}',
    '{"$date":"March 4, 2021"}',
    '{"$date":1.5}',
    '{"$date":null}',
    '{"$binary":"aGk="}',
    '{"$binary":{"base64":"a","subType":"00"}}',
    '{"$binary":{"base64":"","subType":"100"}}',
    '{"$uuid":"73ffd26444b34c6990e8e7d1dfc035d4"}',
    '{"$timestamp":{"t":-1,"i":1}}',
    '{"$timestamp":{"t":1,"i":1,"x":1}}',
    '{"$regularExpression":{"pattern":"a"}}',
    '{"$code":"","$scope":42}',
    '{"$minKey":0}',
    '{"$undefined":false}',
  ])('refuses %s, and says where', (text) => {
    for (const options of [{}, { bson }])
      expect(errorOf(() => read(`[${text}]`, options))).toMatchObject({ code: 'malformed', path: '/a/0' });
  });

  test('spends from the budget', () => {
    const text = '{"$binary":{"base64":"AAAA","subType":"00"}}';
    expect(errorOf(() => read(`[${text},${text}]`, { limits: { bytes: 5 } }))).toMatchObject({
      code: 'limit',
      path: '/a/1',
    });
  });

  test('gives a registered decimal class, and takes it', () => {
    const text = '[{"$numberDecimal":"0.1"},{"$numberDecimal":"NaN"}]';
    const codec = mongodb.extend({ types: [decimalType(Decimal)] });
    expect(codec.parse(text)).toEqual([new Decimal('0.1'), new Decimal(NaN)]);
    expect(codec.stringify(codec.parse(text))).toBe(text);
  });

  test('works under a model', () => {
    const schema = z.object({ _id: z.instanceof(ObjectId), n: z.bigint(), at: z.date(), kg: z.number() });
    const order = model(schema, { codec: mongodb });
    const value = { _id: new ObjectId(ID), n: 2n ** 60n, at: new Date(1), kg: 2 };
    const text = `{"_id":{"$oid":"${ID}"},"n":1152921504606846976,"at":{"$date":"1970-01-01T00:00:00.001Z"},"kg":2}`;
    expect(order.parse(text.replace(':2}', ':2.0}'))).toEqual(value);
    expect(order.stringify(value)).toBe(text);
  });

  test('an export streams in and out, unchanged', async () => {
    const text = `{"_id":{"$oid":"${ID}"},"n":9007199254740993,"kg":2.0}\n`.repeat(3);
    let written = '';
    for await (const line of stringifyLines(parseLines([text], { codec: mongodb }), { codec: mongodb }))
      written += line;
    expect(written).toBe(text);
  });
});

describe('writing', () => {
  test.each([
    [2 ** 31, '{"$numberLong":"2147483648"}'],
    [float(4), '{"$numberDouble":"4.0"}'],
    [Float32Array.of(1), '[{"$numberDouble":"1.0"}]'],
    [Int16Array.of(1), '[{"$numberInt":"1"}]'],
    [new Set([1]), '[{"$numberInt":"1"}]'],
    [{ toJSON: () => 1 }, '{"$numberInt":"1"}'],
    [new JsonNumber('1e3'), '{"$numberDecimal":"1E+3"}'],
    [Buffer.from('hi'), '{"$binary":{"base64":"aGk=","subType":"00"}}'],
    [/a/gi, '{"$regularExpression":{"pattern":"a","options":"i"}}'],
    [Temporal.Instant.fromEpochMilliseconds(5), '{"$date":{"$numberLong":"5"}}'],
    [Temporal.PlainDate.from('2030-05-06'), '"2030-05-06"'],
    [new bson.DBRef('b', new bson.ObjectId(ID)), `{"$ref":"b","$id":{"$oid":"${ID}"}}`],
    ['é\ud800"', '"é\\ud800\\""'],
  ])('gives %o as %s', (value, text) => expect(canonical.stringify([value])).toBe(`[${text}]`));

  test.each([
    [2n ** 63n, { bigint: 'string' }],
    [bson.Long.MAX_UNSIGNED_VALUE],
    [new JsonNumber(`0.${'1'.repeat(35)}`)],
    [new Date(NaN)],
    [new Temporal.Instant(1n)],
    [{ $date: 'soon' }],
    [new Map([['$oid', 5]])],
    [{ $oid: ID, note: 'a' }],
  ])('refuses %o, and says where', (value, remedy) => {
    expect(errorOf(() => mongodb.stringify({ a: value }))).toMatchObject({ code: 'unsupported', path: '/a' });
    if (remedy) expect(mongodb.stringify(value, remedy)).toBe(`"${value}"`);
  });

  test('a member that was a double stays one when it is changed', () => {
    const document = Object.assign(mongodb.parse('{"kg":2.0,"n":2}'), { kg: 3, n: 3 });
    expect(mongodb.stringify(document, { indent: 1 })).toBe('{\n "kg": 3.0,\n "n": 3\n}');
  });

  test("hooks and filters see the user's members and none of the format's", () => {
    const keys = [];
    const replacer = (key, value) => keys.push(key) && value;
    const value = { n: 1, t: 2, at: { $timestamp: { t: 1, i: 2 } }, code: new bson.Code('f', { t: 3 }) };
    expect(canonical.stringify(value, { replacer, exclude: { keys: ['t'] } })).toBe(
      '{"n":{"$numberInt":"1"},"at":{"$timestamp":{"t":1,"i":2}},"code":{"$code":"f","$scope":{}}}',
    );
    expect(keys).toEqual(['', 'n', 'at', 'code']);
    const types = [defineType({ name: 'id', class: ObjectId, encode: String })];
    expect(mongodb.stringify([new ObjectId(ID), 0.25], { types, floatFormat: '.1f' })).toBe(`["${ID}",0.2]`);
  });

  test('a long array is written in runs, around the elements that need more care', () => {
    const rows = Array.from({ length: 5000 }, (_, n) =>
      n % 999 ? { n, at: new Date(n) } : [new Set([n]), undefined][n % 2],
    );
    expect(canonical.stringify({ rows }) === canonical.stringify({ rows }, GENERAL_WRITING)).toBe(true);
    rows[4321] = { at: new Date(NaN) };
    expect(errorOf(() => mongodb.stringify({ rows })).path).toBe('/rows/4321/at');
    rows[7] = rows;
    expect(errorOf(() => mongodb.stringify(rows)).code).toBe('circular');
  });

  test('an id is its text in plain JSON', () => expect(stringify(new ObjectId(ID))).toBe(`"${ID}"`));

  test('a getter may write too, a cycle is refused, and nothing is cut at the end of a piece', () => {
    const outer = {
      a: 1,
      get b() {
        return mongodb.stringify({ inner: 2 });
      },
    };
    expect(mongodb.stringify(outer)).toBe(JSON.stringify(outer));
    outer.self = [outer, outer];
    expect(errorOf(() => mongodb.stringify(outer)).code).toBe('circular');
    for (let length = 2 ** 15 - 24; length < 2 ** 15; length++) {
      const value = [{ a: 'x'.repeat(length), b: ['é😀', 12345, [], {}] }];
      expect(mongodb.stringify(value) === JSON.stringify(value)).toBe(true);
    }
  });
});

describe('with the bson package', () => {
  test('we read what it writes, and it reads back the same BSON', () => {
    fc.assert(
      fc.property(bsonDocument, fc.constantFrom({}, { bson }), (document, options) => {
        const read = mongodb.parse(EJSON.stringify(document, { relaxed: false }), options);
        expect(bytesOf(EJSON.parse(canonical.stringify(read), { relaxed: false }))).toBe(bytesOf(document));
        if (options.bson) expect(bytesOf(read)).toBe(bytesOf(document));
      }),
    );
  });

  test('we write its values, by both paths alike', () => {
    fc.assert(
      fc.property(bsonDocument, (document) => {
        expect(bytesOf(EJSON.parse(canonical.stringify(document), { relaxed: false }))).toBe(bytesOf(document));
        for (const codec of [mongodb, canonical])
          expect(codec.stringify(document, GENERAL_WRITING)).toBe(codec.stringify(document));
      }),
    );
  });

  test('the relaxed mode loses no digit of an int64', () => {
    fc.assert(
      fc.property(bsonLong, (long) => {
        expect(mongodb.stringify([long])).toBe(`[${long}]`);
        expect(String(read(`${long}`, { bson }))).toBe(`${long}`);
      }),
    );
    expect(read('3000000000', { bson })).toBeInstanceOf(bson.Long);
  });
});
