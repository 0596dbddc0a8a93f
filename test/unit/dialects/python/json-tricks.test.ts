import { gzipSync } from 'node:zlib';
import Decimal from 'decimal.js';
import { decimalType, defineType } from 'jsonwright';
import { Column, Frame, NDArray } from 'jsonwright/arrays';
import { EnumMember, Fraction, jsonTricks } from 'jsonwright/dialects/json-tricks';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';
import { Pt, TRICKS_SAMPLES, tricks } from './json-tricks-samples.js';

test.each(TRICKS_SAMPLES)('%#: %s', (value, text, primitive) => {
  expect(tricks.stringify(value)).toBe(text);
  const read = tricks.parse(text);
  expect(read).toStrictEqual(value);
  expect(String(read)).toBe(String(value));
  expect(tricks.stringify(tricks.parse(text, { numbers: 'text' }))).toBe(text);
  if (primitive) expect(tricks.stringify(value, { primitives: true })).toBe(primitive);
});

test('NaN is refused by default, inside arrays too, but is always read', () => {
  expect(errorOf(() => jsonTricks.stringify({ a: Float64Array.of(NaN) })).code).toBe('non-finite');
  expect(jsonTricks.stringify(jsonTricks.parse('[NaN]'), { nonFinite: 'literal' })).toBe('[NaN]');
});

test('a fraction of huge parts still has its double', () => {
  expect(Number(new Fraction(2n ** 2000n, 2n ** 2002n))).toBe(0.25);
});

test('sets are sorted where they can be', () => {
  const sets = [new Set([10, 9n]), new Set(['😀', '～']), new Set([2, 'a', 1])];
  expect(jsonTricks.stringify(sets, { primitives: true, ascii: false })).toBe('[[9, 10], ["～", "😀"], [2, "a", 1]]');
});

test('a fixed offset goes by a name that Python can load, where there is one', () => {
  const value = jsonTricks.parse(
    '{"__datetime__": null, "year": 2021, "month": 3, "day": 4, "hour": 0, "tzinfo": "UTC+02:00"}',
  );
  expect(String(value)).toBe('2021-03-04T00:00:00+02:00[+02:00]');
  expect(String(jsonTricks.parse(jsonTricks.stringify(value)))).toBe('2021-03-04T00:00:00+02:00[Etc/GMT-2]');
});

test("decimals and enums as the user's classes", () => {
  class Colour {}
  const red = new Colour();
  const colour = defineType({
    name: 'Colour',
    class: Colour,
    encode: () => new EnumMember('art.Colour', 'red'),
    decode: () => red,
  });
  const codec = jsonTricks.extend({ types: [decimalType(Decimal), colour] });
  const text = '[{"__decimal__": "1E+30"}, {"__enum__": {"__enum_instance_type__": ["art", "Colour"], "name": "red"}}]';
  expect(codec.stringify([new Decimal('1e30'), red])).toBe(text);
  expect(codec.parse(text)).toStrictEqual([new Decimal('1e30'), red]);
});

test('an instance goes back with the module and the slots that it came with', () => {
  const codec = jsonTricks.extend({ types: [defineType({ name: 'Pt', class: Pt })] });
  const text = '{"__instance_type__": ["geo", "Pt"], "slots": {"x": 1}, "attributes": {"y": 2}}';
  expect(codec.stringify(codec.parse(text))).toBe(text);
  expect(codec.stringify(new Pt())).toBe('{"__instance_type__": [null, "Pt"], "attributes": {"x": 1}}');
});

test.each([
  ['3.17', 'little', 'AAEAAg=='],
  ['3.17', 'big', 'AQACAA=='],
  ['3.20', 'little', 'AQACAA=='],
  ['3.20', 'big', 'AAEAAg=='],
])('a compact big-endian array that %s labels %s needs the version, and ours does not', (version, endian, bytes) => {
  const text = `{"__ndarray__": "b64:${bytes}", "dtype": ">i2", "shape": [2], "endian": "${endian}"}`;
  expect(errorOf(() => jsonTricks.parse(text)).message).toContain('Set version');
  const array = jsonTricks.parse(text, { version });
  expect([array.toList(), String(array.type)]).toEqual([[1, 2], '>i2']);
  const ours = jsonTricks.stringify(array, { compact: true, version });
  expect(ours).toBe('{"__ndarray__": "b64:AAEAAg==", "dtype": ">i2", "shape": [2]}');
  for (const options of [{}, { version }]) expect(jsonTricks.parse(ours, options)).toStrictEqual(array);
});

test('a zoned cell in a year that Python lacks is refused', () => {
  const frame = new Frame([new Column('at', [new Date(1e15)], 'datetime64[ms, UTC]')]);
  expect(errorOf(() => jsonTricks.stringify(frame)).code).toBe('unsupported');
});

test('compact arrays', () => {
  const small = '{"__ndarray__": "b64:AQACAA==", "dtype": "int16", "shape": [2], "endian": "little"}';
  expect(jsonTricks.stringify(Int16Array.of(1, 2), { compact: 2 })).toBe(small);
  expect(jsonTricks.stringify(Int16Array.of(1, 2), { compact: 3 })).toContain('[1, 2]');
  expect(jsonTricks.parse(small.replace('little', 'big')).toList()).toEqual([256, 512]);
  const zeros = '{"__ndarray__": "b64.gz:H4sIAAAAAAAC/2NgoAwAADZjjXVAAAAA", "dtype": "float64", "shape": [8]}';
  expect(jsonTricks.parse(zeros)).toStrictEqual(new NDArray(new Float64Array(8)));
  expect(errorOf(() => jsonTricks.parse(zeros, { limits: { bytes: 63 } })).code).toBe('limit');
});

test("frames keep pandas' own dtypes, a MultiIndex and an index of times", () => {
  const columns = [
    new Column('at', [new Date(5), null]),
    new Column(7, ['a', 'a'], 'category'),
    new Column('ok', [true, null]),
  ];
  const levels = [new Column(null, ['a', 'b']), new Column(null, [1, 2])];
  for (const index of [
    levels,
    new Column(null, ['2021-03-04', '2021-03-05'], 'datetime64[us]'),
    new Column(null, [-1n, 2n ** 62n + 1n], 'timedelta64[us]'),
  ]) {
    const frame = new Frame(columns, { index });
    expect(jsonTricks.parse(jsonTricks.stringify(frame))).toStrictEqual(frame);
  }
});

test('reads comments and gzip', () => {
  const text = '# head "\n{"a": "#\\"//", // tail\r\n"b": NaN}';
  expect(jsonTricks.parse(text)).toEqual({ a: '#"//', b: NaN });
  expect(jsonTricks.extend({}).parse(gzipSync(text))).toEqual({ a: '#"//', b: NaN });
  expect(errorOf(() => jsonTricks.parse('# one\n[1 2]'))).toMatchObject({ line: 2, column: 4 });
  expect(errorOf(() => jsonTricks.parse(gzipSync(text), { limits: { bytes: 9 } })).code).toBe('limit');
});

test('every member of a gzip file is read, or it is an error', () => {
  const zeros = gzipSync(' '.repeat(100_000), { level: 0 });
  const members = [gzipSync('[1, '), Buffer.alloc(9), zeros, ...Array(3000).fill(gzipSync('')), gzipSync('2]')];
  expect(jsonTricks.parse(Buffer.concat([...members, Buffer.alloc(20_000)]))).toEqual([1, 2]);
  const whole = gzipSync('[1]');
  const flipped = Buffer.from(whole).fill(7, whole.length - 6, whole.length - 5);
  for (const parts of [[whole, Buffer.from('x')], [whole, whole.subarray(0, -1)], [flipped], [whole.subarray(0, 5)]])
    expect(errorOf(() => jsonTricks.parse(Buffer.concat(parts))).code).toBe('malformed');
  expect(errorOf(() => jsonTricks.parse(Buffer.concat(members), { limits: { bytes: 99_999 } })).code).toBe('limit');
});

test('a column named index keeps the labels out of its way', () => {
  for (const index of [undefined, ['a', 'b'], [1, 0]]) {
    const frame = new Frame({ x: [5, 6], index: [7, 8] }, { index });
    expect(jsonTricks.parse(jsonTricks.stringify(frame))).toStrictEqual(frame);
  }
});

test('an excluded column is not written', () => {
  const text = jsonTricks.stringify(new Frame({ id: [1], password: ['secret'] }), { exclude: { keys: [/^pass/] } });
  expect(jsonTricks.parse(text)).toStrictEqual(new Frame({ id: [1] }));
});

test('long doubles are read as doubles, and go back as they came', () => {
  const text = '{"__ndarray__": [123.0], "dtype": "float128", "shape": [1]}';
  expect(jsonTricks.parse(text).dtype).toBe('float64');
  expect(jsonTricks.stringify(jsonTricks.parse(text))).toBe(text);
});

test.each([
  [{ __set__: [] }, 'invalid-key'],
  [new Map([['__date__', 1]]), 'invalid-key'],
  [new Frame({ __set__: [1] }), 'invalid-key'],
  [new (class Job {})(), 'unsupported'],
  [Temporal.PlainTime.from('00:00:00.000000001'), 'unsupported'],
])('refuses to write %o', (a, code) =>
  expect(errorOf(() => jsonTricks.stringify({ a }))).toMatchObject({ code, path: '/a' }),
);

test.each([
  ['{"__instance_type__": ["os", "system"], "attributes": {}}', 'unknown-type', 'os.system'],
  ['{"__date__": null, "year": 2021, "month": 2, "day": 30}', 'malformed', 'Invalid date'],
  ['{"__datetime__": null, "year": 1, "month": 1, "day": 1, "tzinfo": "Mars"}', 'malformed', 'time zone'],
  ['{"__datetime__": null, "year": 1, "month": 1, "day": 1, "tzinfo": null}', 'malformed', 'lost the zone'],
  ['{"__datetime__": null, "year": 1, "month": 1, "day": 1, "is_dst": false}', 'malformed', 'lost the zone'],
  ['{"__set__": [1], "more": 2}', 'malformed', 'more'],
  ['{"__fraction__": true, "numerator": 1, "denominator": 0}', 'malformed', 'fraction'],
  ['{"__ndarray__": [1], "dtype": "int8", "shape": [1000000000000]}', 'malformed', 'shape'],
  ['{"__ndarray__": [""], "dtype": "<U500000000", "shape": [1]}', 'limit', 'bytes'],
  ['{"__ndarray__": "AQACAA==", "dtype": "int16", "shape": [2]}', 'malformed', 'b64:'],
])('refuses to read %s', (text, code, words) => {
  const error = errorOf(() => jsonTricks.parse(`{"a": ${text}}`));
  expect(error).toMatchObject({ code, path: '/a', message: expect.stringContaining(words) });
});
