import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { createCodec, decimalType, defineType, JsonNumber } from 'jsonwright';
import { Complex, complexType, NDArray } from 'jsonwright/arrays';
import { decimal, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { finiteDouble, numberLiteral } from '../../support/arbitraries.ts';
import { errorOf } from '../../support/errors.ts';
import { checkerFor, Fixed } from './support.ts';

const read = (schema, text: string, options?) => model(schema, options).parse(text);
const refusal = (schema, text: string) => {
  const error = errorOf(() => read(schema, text));
  expect(error.code).toBe('validation');
  return error.message;
};

describe('numbers', () => {
  test('a bigint is a bigint at any size and in any spelling', () => {
    expect(read(z.array(z.bigint()), '[7,-0,12345678901234567890,7.0,1e3,1e23,1.5e30]')).toEqual([
      7n,
      0n,
      12345678901234567890n,
      7n,
      1000n,
      10n ** 23n,
      15n * 10n ** 29n,
    ]);
    for (const text of ['1.5', '1.0000000000000000001', '"7"', 'null', '[]']) refusal(z.bigint(), text);
    expect(read(z.int64(), '9223372036854775807')).toBe(2n ** 63n - 1n);
    refusal(z.int64(), '9223372036854775808');
  });

  test('a quoted integer is one only where that is asked for', () => {
    expect(read(z.coerce.bigint(), '"9007199254740993"')).toBe(9007199254740993n);
    expect(read(z.bigint(), '"7"', { bigint: 'string' })).toBe(7n);
    expect(read(z.array(z.union([z.bigint(), z.string()])), '[7,"7"]')).toEqual([7n, '7']);
  });

  test('digits are limited in exponents, strings and keys too', () => {
    const long = `"${'1'.repeat(20_001)}"`;
    expect(errorOf(() => read(z.bigint(), '1e999999999')).code).toBe('limit');
    expect(errorOf(() => read(z.coerce.bigint(), long)).code).toBe('limit');
    expect(errorOf(() => read(decimal(Decimal), long)).code).toBe('limit');
    expect(errorOf(() => read(z.map(z.bigint(), z.null()), `{${long}:null}`)).code).toBe('limit');
  });

  test('a number rounds a real, but never an integer or out of range', () => {
    const text = '[0.6441726684570313,9007199254740992,1152921504606846976,1.2345678901234567891e30,0.0e999]';
    expect(read(z.array(z.number()), text)).toEqual(JSON.parse(text));
    for (const text of ['9007199254740993', '-9007199254740993.0', '9.007199254740993e15', '1e400', '1e-400'])
      expect(refusal(z.number(), text)).toContain('would change');
    refusal(z.int(), '1.0000000000000000001');
    refusal(z.coerce.number(), '"9007199254740993"');
    refusal(z.record(z.number(), z.null()), '{"9007199254740993":null}');
  });

  test('every double comes back, also beside a decimal that keeps its scale', () => {
    const pair = model(z.tuple([z.number(), decimal(Fixed)]));
    fc.assert(
      fc.property(finiteDouble, (double) => {
        expect(pair.parse(pair.stringify([double, new Fixed('1.0')]))).toEqual([double + 0, new Fixed('1.0')]);
      }),
    );
  });

  test('a decimal gets every digit, from a number or a string', () => {
    const [exact, fixed] = [model(decimal(Decimal)), model(decimal(Fixed))];
    fc.assert(
      fc.property(numberLiteral, fc.boolean(), (literal, isQuoted) => {
        const text = isQuoted ? `"${literal}"` : literal;
        expect(exact.parse(text)).toEqual(new Decimal(literal));
        expect(fixed.stringify(fixed.parse(text))).toBe(literal);
      }),
    );
    for (const Class of [Big, BigNumber]) {
      const price = model(decimal(Class));
      expect(price.stringify(price.parse('0.10000000000000000001'))).toBe('0.10000000000000000001');
    }
    for (const text of ['"0x10"', '"NaN"', '""', 'true', '1e99999999999999999']) refusal(decimal(Decimal), text);
    expect(errorOf(() => exact.stringify(new Decimal(NaN))).code).toBe('validation');
  });

  test('only a class that keeps its scale takes the reader off its fast path', () => {
    expect(model(decimal(Decimal)).readOptions.numbers).toBe('exact');
    expect(model(decimal(Fixed).optional()).readOptions.numbers).toBe('text');
  });

  test("the rest of a document does not show that, and follows the caller's options", () => {
    const schema = z.looseObject({ price: decimal(Fixed), size: z.literal(2), on: z.coerce.boolean() });
    const text = '{"price":1.50,"size":2.0,"on":0.0,"rest":[1.0,{"id":9007199254740993}]}';
    const typed = { price: new Fixed('1.50'), size: 2, on: false };
    expect(read(schema, text)).toStrictEqual({ ...typed, rest: [1, { id: 9007199254740993n }] });
    expect(read(schema, text, { numbers: 'double' })).toStrictEqual({ ...typed, rest: [1, { id: 2 ** 53 }] });
    expect(read(schema, text, { parseFloat: String })).toMatchObject({ ...typed, rest: ['1.0', {}] });
    expect(read(z.instanceof(JsonNumber), '1.0')).toStrictEqual(new JsonNumber('1.0'));
  });

  test('an exact number is no object', () => {
    expect(refusal(z.object({ text: z.string() }), '1e400')).toContain('received number');
  });
});

describe('times', () => {
  test.each([
    ['Instant', '2030-05-06T07:08:09.000000001Z'],
    ['ZonedDateTime', '2030-05-06T07:08:09+02:00[Europe/Paris]'],
    ['PlainDateTime', '2030-05-06T07:08:09.5'],
    ['PlainDate', '2030-05-06'],
    ['PlainTime', '07:08:09'],
    ['PlainYearMonth', '2030-05'],
    ['PlainMonthDay', '05-06'],
    ['Duration', '-P1Y2DT3.5S'],
  ])('Temporal.%s goes both ways', (name, text) => {
    const time = model(z.instanceof(Temporal[name]).refine(Boolean));
    const value = time.parse(`"${text}"`);
    expect(value).toBeInstanceOf(Temporal[name]);
    expect(time.stringify(value)).toBe(`"${text}"`);
  });

  test.each([
    ['PlainDate', '2030-05-06T07:08:09'],
    ['PlainDate', '2030-02-30'],
    ['PlainDateTime', '2030-05-06T07:08:09+02:00'],
    ['PlainTime', '23:59:60'],
    ['PlainYearMonth', '2030-05-06'],
    ['Instant', '2030-05-06T07:08:09'],
    ['Duration', 'P'],
    ['Duration', '1 02:61:00'],
    ['PlainDate', 'Thu, 04 Mar 2021 05:06:07 GMT'],
    ['Instant', 'Tue, 30 Feb 2021 05:06:07 GMT'],
  ])('Temporal.%s refuses %s', (name, text) => {
    refusal(z.instanceof(Temporal[name]), `"${text}"`);
  });

  test('an offset serves as a zone, and seconds as a duration', () => {
    const zoned = z.array(z.instanceof(Temporal.ZonedDateTime));
    expect(read(zoned, '["2030-05-06T07:08:09-03:30","2030-05-06T07:08:09Z"]').map(String)).toEqual([
      '2030-05-06T07:08:09-03:30[-03:30]',
      '2030-05-06T07:08:09+00:00[UTC]',
    ]);
    const durations = z.array(z.instanceof(Temporal.Duration));
    expect(read(durations, '[93600.5,-1e-06,100]').map(String)).toEqual(['P1DT2H0.5S', '-PT0.000001S', 'PT1M40S']);
    refusal(durations, '[1e-10]');
  });

  test.each([
    ['Duration', '1 02:00:00.500000', 'P1DT2H0.5S'],
    ['Duration', '-1 23:59:59.999999', '-PT0.000001S'],
    ['Duration', '400 days, 0:00:01', 'P400DT1S'],
    ['Duration', '93600.5', 'P1DT2H0.5S'],
    ['Duration', '-1e-06', '-PT0.000001S'],
    ['Instant', 'Thu, 04 Mar 2021 05:06:07 GMT', '2021-03-04T05:06:07Z'],
    ['Instant', '1880-01-01 00:00:00+00:09:21', '1879-12-31T23:50:39Z'],
    ['PlainDate', 'Thu, 04 Mar 2021 00:00:00 GMT', '2021-03-04'],
  ])("Temporal.%s reads Python's %s", (name, text, iso) => {
    expect(String(read(z.instanceof(Temporal[name]), `"${text}"`))).toBe(iso);
    if (name === 'Instant') expect(read(z.date(), `"${text}"`)).toEqual(new Date(iso));
  });

  test('a Date takes real days with a known offset', () => {
    const texts = ['2028-02-29T01:00:00+01:00', '2028-02-29 00:00:00.000999Z', '2028-02-29', '2028-02-28T19:00-0500'];
    expect(read(z.array(z.date()), JSON.stringify(texts))).toEqual(texts.map(() => new Date('2028-02-29')));
    for (const text of ['"2030-02-29T00:00:00Z"', '"2030-13-01T00:00:00Z"', '"May 6"', '0']) refusal(z.date(), text);
    expect(refusal(z.date(), '"2030-05-06T07:08:09"')).toContain('PlainDateTime');
    expect(read(z.coerce.date(), '1000')).toEqual(new Date(1000));
    expect(errorOf(() => model(z.date()).stringify(new Date(8e15))).message).toContain('RFC 3339');
  });
});

describe('bytes and arrays', () => {
  test.each([
    [Uint8Array, Uint8Array.of(104, 105), '"aGk="'],
    [Buffer, Buffer.from('hi'), '"aGk="'],
    [ArrayBuffer, Uint8Array.of(104, 105).buffer, '"aGk="'],
    [Float32Array, Float32Array.of(0.1, -0), '[0.1,-0]'],
    [BigInt64Array, BigInt64Array.of(1n, -(2n ** 63n)), '[1,-9223372036854775808]'],
    [Complex, new Complex(3, -1), '[3,-1]'],
    [URL, new URL('https://example.org/'), '"https://example.org/"'],
  ])('%o goes both ways', (Class, value, text) => {
    expect(model(z.instanceof(Class)).stringify(value)).toBe(text);
    expect(read(z.instanceof(Class), text)).toStrictEqual(value);
  });

  test('bytes are checked', () => {
    expect(read(z.instanceof(Uint8Array), '[1,255]')).toEqual(Uint8Array.of(1, 255));
    for (const text of ['"a"', '[256]', '[1.5]', '1']) refusal(z.instanceof(Uint8Array), text);
    for (const text of ['[40000]', '[[1]]', '1']) refusal(z.instanceof(Int16Array), text);
    expect(errorOf(() => read(z.instanceof(Uint8Array), '"aGk="', { limits: { bytes: 1 } })).code).toBe('limit');
  });

  test.each([
    ['base64', '"77u/w7/Dvw=="'],
    ['base64url', '"77u_w7_Dvw"'],
    ['hex', '"efbbbfc3bfc3bf"'],
    ['utf8', '"\ufeffÿÿ"'],
    ['list', '[239,187,191,195,191,195,191]'],
  ])('bytes go both ways as %s', (bytes, text) => {
    const data = Uint8Array.from(Buffer.from('\ufeffÿÿ'));
    for (const value of [data, Buffer.from(data), data.buffer, new DataView(data.buffer)]) {
      const { parse, stringify, jsonSchema } = model(z.instanceof(value.constructor), { bytes });
      expect(stringify(value)).toBe(text);
      expect(parse(text)).toStrictEqual(value);
      expect(checkerFor(jsonSchema())(text)).toEqual([]);
    }
  });

  test.each([
    ['base64url', '"a"'],
    ['hex', '"abc"'],
    ['hex', '"0g"'],
    ['utf8', '"\\ud800"'],
  ])('%s refuses %s', (bytes, text) => {
    expect(errorOf(() => read(z.instanceof(Uint8Array), text, { bytes })).code).toBe('validation');
  });

  test('a complex number has several spellings', () => {
    const list = z.array(z.instanceof(Complex));
    expect(read(list, '[[3,-1],{"real":3,"imag":-1},"3-1j"]')).toEqual(Array(3).fill(new Complex(3, -1)));
    expect(model(list, { types: [complexType({ as: 'string' })] }).stringify([new Complex(3, -1)])).toBe('["3-1j"]');
    refusal(list, '[[1,null]]');
  });

  test.each([
    ['int64', undefined, '[[1,9223372036854775807]]', [1, 2]],
    ['float32', [null, 2], '[[0.1,2]]', [1, 2]],
    ['float64', [null, 3], '[]', [0, 3]],
    ['float64', [], '1.5', []],
    ['bool', [2], '[true,false]', [2]],
    ['complex128', undefined, '[[1,2],[3,4]]', [2]],
  ])('ndarray(%s, %j) reads %s', (dtype, shape, text, expected) => {
    const array = model(ndarray(dtype, shape));
    expect(array.parse(text)).toMatchObject({ dtype, shape: expected });
    expect(array.stringify(array.parse(text))).toBe(text);
  });

  test('a shape tells reals from pairs', () => {
    expect(read(ndarray('complex128', [2]), '[1,2]').toList()).toEqual([new Complex(1), new Complex(2)]);
    expect(read(ndarray('complex128'), '[{"re":1,"im":2},"3j"]').shape).toEqual([2]);
    expect(read(ndarray('complex128'), '[1,2,3]').shape).toEqual([3]);
  });

  test('an array must fit its dtype and shape, in both directions', () => {
    for (const text of ['[[1],[2,3]]', '[1.5]', '[128]', '["1"]', '{}', 'null']) refusal(ndarray('int8'), text);
    expect(refusal(ndarray('int8', [null, 3]), '[[1,2]]')).toContain('[any, 3]');
    expect(errorOf(() => model(ndarray('int8')).stringify(NDArray.fromList([1]))).message).toContain('float64');
    expect(errorOf(() => ndarray('int8', [-1])).code).toBe('option');
  });

  test('NaN needs a choice of nonFinite', () => {
    const array = NDArray.fromList([1, NaN]);
    expect(errorOf(() => model(ndarray('float64')).stringify(array)).code).toBe('non-finite');
    refusal(ndarray('float64'), '[1,null]');
    for (const nonFinite of ['null', 'string'] as const) {
      const both = model(z.tuple([ndarray('float64'), z.nan()]), { nonFinite });
      expect(both.parse(both.stringify([array, NaN]))).toEqual([array, NaN]);
    }
  });
});

describe('classes', () => {
  class Money {
    #cents: number;
    constructor(cents: number) {
      if (!Number.isInteger(cents)) throw new RangeError('Cents are whole');
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const money = defineType({ name: 'Money', class: Money, encode: (m) => m.cents, decode: (n) => new Money(n) });
  const schema = z.object({ total: z.instanceof(Money) });

  test('go by their registered type', () => {
    for (const options of [{ types: [money] }, { codec: createCodec({ types: [money] }) }]) {
      expect(model(schema, options).parse('{"total":420}').total.cents).toBe(420);
      expect(model(schema).parse('{"total":420}', options).total.cents).toBe(420);
      expect(model(schema).stringify({ total: new Money(420) }, options)).toBe('{"total":420}');
      expect(errorOf(() => read(schema, '{"total":1.5}', options)).issues).toMatchObject([
        { path: '/total', message: 'Cents are whole' },
      ]);
    }
  });

  test('are refused without one', () => {
    expect(refusal(schema, '{"total":420}')).toContain('defineType');
    expect(errorOf(() => model(schema).stringify({ total: new Money(1) })).path).toBe('/total');
  });

  test('a registered type wins over a built-in form', () => {
    const epoch = defineType({ name: 'Epoch', class: Date, encode: Number, decode: (ms) => new Date(ms) });
    const types = [epoch, decimalType(Decimal, { as: 'string', places: 2 })];
    const row = model(z.tuple([z.date(), decimal(Decimal), z.instanceof(Decimal)]), { types });
    expect(row.stringify(row.parse('[5,1,2.5]'))).toBe('[5,"1.00","2.50"]');
  });
});
