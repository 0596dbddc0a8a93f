import Decimal from 'decimal.js';
import { decimalType, JsonNumber } from 'jsonwright';
import { Complex } from 'jsonwright/arrays';
import { float, pydantic } from 'jsonwright/dialects/pydantic';
import { decimal, model } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { errorOf } from '../../../support/errors.ts';
import { checkerFor, Fixed } from '../../zod/support.ts';

const { Duration, Instant, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = Temporal;
const hi = Uint8Array.of(104, 105);

describe('alone', () => {
  test.each([
    [{ é: [2n ** 64n, 1e16, -0, float(1)] }, '{"é":[18446744073709551616,1e+16,-0.0,1.0]}'],
    [[NaN, -Infinity], '["NaN","-Infinity"]'],
    [[new JsonNumber('1.50'), new Decimal('12345678901234567.89')], '["1.50","12345678901234567.89"]'],
    [[hi, Buffer.from(hi), hi.buffer], '["hi","hi","hi"]'],
    [[new Complex(1, -2), new Set([1])], '["1-2j",[1]]'],
    [[new Date(0), new Date(891)], '["1970-01-01T00:00:00Z","1970-01-01T00:00:00.891000Z"]'],
    [ZonedDateTime.from('2021-03-04T05:06:07+01:00[Europe/Paris]'), '"2021-03-04T05:06:07+01:00"'],
    [ZonedDateTime.from('1880-01-01T00:00[Europe/Paris]'), '"1879-12-31T23:50:39Z"'],
    [[PlainDate.from('2021-03-04'), PlainTime.from('05:06:07.5')], '["2021-03-04","05:06:07.500000"]'],
    [
      ['P400D', '-PT26H0.5S', 'PT0S', 'P1W'].map((text) => Duration.from(text)),
      '["P1Y35D","-P1DT2H0.5S","PT0S","P7D"]',
    ],
    [
      new Map<unknown, number>([
        [new Date(0), 1],
        [new Complex(0, 1), 2],
      ]),
      '{"1970-01-01T00:00:00Z":1,"0+1j":2}',
    ],
  ])('writes %o', (value, text) => expect(pydantic.stringify(value)).toBe(text));

  test("follows pydantic's settings", () => {
    const bytes = Uint8Array.of(251, 255);
    expect(['base64url', 'base64', 'hex'].map((form) => pydantic.stringify(bytes, { bytes: form }))).toEqual([
      '"-_8="',
      '"+/8="',
      '"fbff"',
    ]);
    expect(['literal', 'null'].map((nonFinite) => pydantic.stringify(NaN, { nonFinite }))).toEqual(['NaN', 'null']);
    expect(pydantic.stringify(new Decimal('1e-7'), { types: [decimalType(Decimal)] })).toBe('"1E-7"');
  });

  test('a number that was read goes back bare', () => {
    const text = '[0.10000000000000000001,9007199254740993,NaN]';
    expect(pydantic.stringify(pydantic.parse(text), { nonFinite: 'literal' })).toBe(text);
  });

  test.each([
    [Uint8Array.of(255), 'val_json_bytes'],
    [Instant.from('2021-03-04T05:06:07.000000001Z'), "round('microsecond')"],
    [Duration.from('PT0.000000001S'), "round('microsecond')"],
    [Duration.from('P1M'), 'relativeTo'],
    [PlainDate.from('+010000-01-01'), 'as text'],
  ])('refuses %s, which would change', (value, remedy) => {
    expect(errorOf(() => pydantic.stringify({ a: value }))).toMatchObject({
      path: '/a',
      remedy: expect.stringContaining(remedy),
    });
  });
});

describe('under a model', () => {
  const read = (Class, text: string, options = {}) =>
    model(z.instanceof(Class), { codec: pydantic.extend(options) }).parse(text);

  test.each([
    [Duration, '"P1Y35D"', {}, 'P400D'],
    [Duration, '"-P1Y1M1W1.5DT1H"', {}, '-P403DT13H'],
    [Duration, '93600.5', {}, 'P1DT2H0.5S'],
    [Duration, '86401000.001', { temporal: 'milliseconds' }, 'P1DT1.000001S'],
    [Instant, '1614834367.8910012', { temporal: 'seconds' }, '2021-03-04T05:06:07.891001Z'],
    [Instant, '-500.0', { temporal: 'milliseconds' }, '1969-12-31T23:59:59.5Z'],
    [PlainDateTime, '-62135596800.0', { temporal: 'seconds' }, '0001-01-01T00:00:00'],
    [PlainDate, '1614816000.0', { temporal: 'seconds' }, '2021-03-04'],
    [PlainTime, '18367000.5', { temporal: 'milliseconds' }, '05:06:07.0005'],
    [Instant, '"2021-03-04T05:06:07"', { assumeUtc: true }, '2021-03-04T05:06:07Z'],
    [ZonedDateTime, '"2021-03-04T05:06:07"', { assumeUtc: true }, '2021-03-04T05:06:07+00:00[UTC]'],
    [PlainDateTime, '"2021-03-04T05:06:07"', { assumeUtc: true }, '2021-03-04T05:06:07'],
  ])('reads a time (%#)', (Class, text, options, iso) => expect(String(read(Class, text, options))).toBe(iso));

  test('a Date and a key are read by the same options', () => {
    const codec = pydantic.extend({ temporal: 'seconds', assumeUtc: true });
    const dates = model(z.map(z.date(), z.date()), { codec }).parse('{"1.5":"1970-01-01T00:00:02"}');
    expect([...dates]).toEqual([[new Date(1500), new Date(2000)]]);
  });

  test.each([
    [Date, '"2021-03-04T05:06:07"', {}, 'assumeUtc'],
    [Date, '1614834367', {}, 'temporal'],
    [Date, '1e30', { temporal: 'seconds' }, 'expected a date'],
    [PlainDate, '1.5', { temporal: 'seconds' }, 'expected a date'],
    [PlainTime, '86400', { temporal: 'seconds' }, 'expected a time'],
    [Duration, `"P${'0'.repeat(50)}1Y"`, {}, 'expected a duration'],
    [Duration, '"PT"', {}, ''],
    [Complex, '"1+2"', {}, 'complex'],
    [Uint8Array, '"xyz"', { bytes: 'hex' }, 'hex'],
  ])('says where a value is malformed (%#)', (Class, text, options, words) => {
    const rows = model(z.object({ a: z.instanceof(Class) }), { codec: pydantic.extend(options) });
    expect(errorOf(() => rows.parse(`{\n"a": ${text}}`))).toMatchObject({
      code: 'validation',
      path: '/a',
      line: 2,
      column: 6,
      message: expect.stringContaining(words),
    });
  });

  test('writes what it read, as its JSON Schema says', () => {
    const float = z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])]);
    const classes = [Uint8Array, Complex, Instant, Duration].map((Class) => z.instanceof(Class));
    const row = model(z.tuple([decimal(Fixed), z.array(float), ...classes]), { codec: pydantic });
    const text = '["1.50",[0.5,"NaN","-Infinity"],"abcd","1-2j","2021-03-04T05:06:07.500000Z","P1Y35D"]';
    expect(row.parse(text).slice(1, 3)).toEqual([[0.5, NaN, -Infinity], Uint8Array.of(97, 98, 99, 100)]);
    expect(row.stringify(row.parse(text))).toBe(text);
    expect(checkerFor(row.jsonSchema())(text)).toEqual([]);
  });

  test('bytes are spent from the budget', () => {
    expect(errorOf(() => read(Uint8Array, '"abcd"', { limits: { bytes: 3 } })).code).toBe('limit');
  });
});
