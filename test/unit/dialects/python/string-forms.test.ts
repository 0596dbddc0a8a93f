import Decimal from 'decimal.js';
import { decimalType, JsonNumber, parse, stringify } from 'jsonwright';
import { django, float, Uuid } from 'jsonwright/dialects/django';
import { dateReviver, jsonstar, ZonedTime } from 'jsonwright/dialects/jsonstar';
import { Temporal } from 'temporal-polyfill/full';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

const { Duration, Instant, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = Temporal;
const shown = (value) => (typeof value === 'string' ? value : `${value[Symbol.toStringTag]} ${value}`);

test.each([
  [PlainDateTime.from('2021-03-04T05:06:07.891999'), '2021-03-04T05:06:07.891'],
  [new Date('2021-03-04'), '2021-03-04T00:00:00.000Z', '2021-03-04T00:00:00Z'],
  [Instant.from('2021-03-04T00:00:00.000001Z'), '2021-03-04T00:00:00.000Z'],
  [ZonedDateTime.from('2021-03-04[America/Sao_Paulo]'), '2021-03-04T00:00:00.000-03:00', '2021-03-04T00:00:00-03:00'],
  [PlainDate.from('0021-03-04').withCalendar('hebrew'), '0021-03-04'],
  [PlainTime.from('05:06'), '05:06:00.000', '05:06:00'],
  [Duration.from({ hours: 26, milliseconds: 500 }), 'P1DT02H00M00.500000S'],
  [Duration.from({ seconds: -90 }), '-P0DT00H01M30S'],
  [Duration.from({ days: 999_999, microseconds: 999_999 }), 'P999999DT00H00M00.999999S'],
  [new JsonNumber('1.50'), '1.50'],
  [new JsonNumber('1e3'), '1E+3'],
  [new JsonNumber('0.0000001'), '1E-7'],
  [new Decimal(NaN), 'NaN'],
  [new Decimal('-1.5e21'), '-1.5E+21'],
  [new Uuid('000000000000000000000000000000FF'), '00000000-0000-0000-0000-0000000000ff'],
])('%s is a string', (value, text, inDjango = text) => {
  const options = { types: [decimalType(Decimal)] };
  expect([jsonstar.stringify(value, options), django.stringify(value, options)]).toEqual([
    `"${text}"`,
    `"${inDjango}"`,
  ]);
});

test('numbers that were bare stay bare, and sets are lists', () => {
  const text = '[1.0, 0.10000000000000000001]';
  expect(django.stringify(django.parse(text, { numbers: 'text' }))).toBe(text);
  expect(jsonstar.stringify([float(1), new Set([3, 1])])).toBe('[1.0, [3, 1]]');
});

test('what Python cannot hold is refused, with its path', () => {
  const aware = new ZonedTime(PlainTime.from('05:06'), 'UTC');
  expect(jsonstar.stringify(aware)).toBe('"05:06:00.000+00:00"');
  for (const at of [aware, Duration.from({ months: 1 }), new Date('+010000-01-01'), Duration.from({ days: 1e9 })])
    expect(errorOf(() => django.stringify({ at }))).toMatchObject({ code: 'unsupported', path: '/at' });
});

describe('jsonstar.parse', () => {
  test.each([
    ['2021-03-04', 'Temporal.PlainDateTime 2021-03-04T00:00:00'],
    ['2021-03-04T05:06:07.000008', 'Temporal.PlainDateTime 2021-03-04T05:06:07.000008'],
    ['2021-03-04T00:00:00.000Z', 'Temporal.ZonedDateTime 2021-03-04T00:00:00+00:00[UTC]'],
    ['20210304x0506-03', 'Temporal.ZonedDateTime 2021-03-04T05:06:00-03:00[-03:00]'],
    ['2021-W09-4', 'Temporal.PlainDateTime 2021-03-04T00:00:00'],
    ...['20210304', '05:06:00.000', 'P0DT00H01M30S', '2021-02-30', '2021-03-04T00:00+00:00:01'].map((text) => [
      text,
      text,
    ]),
  ])('the member %s', (a, expected) => expect(shown(jsonstar.parse(JSON.stringify({ a })).a)).toBe(expected));

  test('leaves elements, keys and the root alone, and everything on request', () => {
    for (const value of [{ a: ['2021-03-04'] }, { '2021-03-04': 1 }, '2021-03-04'])
      expect(jsonstar.parse(JSON.stringify(value))).toStrictEqual(value);
    expect(jsonstar.parse('{"a": "2021-03-04"}', { dates: false })).toEqual({ a: '2021-03-04' });
  });
});

describe('dateReviver', () => {
  test('revives dates anywhere, for any codec, and what plain stringify makes of them', () => {
    const texts = [
      '2021-03-04',
      '2021-03-04T05:06:07.000000001+02:00',
      '2021-03-04 05:06',
      '2021-02-30',
      '2016-12-31T23:59:60Z',
      '05:06:07',
    ];
    const reviver = dateReviver();
    const values = parse(JSON.stringify(texts), { reviver });
    expect(values.map(shown)).toEqual([
      'Temporal.PlainDate 2021-03-04',
      'Temporal.ZonedDateTime 2021-03-04T05:06:07.000000001+02:00[+02:00]',
      'Temporal.PlainDateTime 2021-03-04T05:06:00',
      ...texts.slice(3),
    ]);
    expect(JSON.parse(stringify(values), reviver).map(shown)).toEqual(values.map(shown));
  });

  test('by key, by kind and as Dates', () => {
    const reviver = dateReviver({ keys: ['took', /_at$/g], kinds: ['datetime', 'duration'], as: 'date' });
    const value = django.parse('{"made_at": "1970-01-01T01:00:00+01:00", "took": "P0DT00H01M30S", "note": "P1D"}', {
      reviver,
    });
    expect([value.made_at, value.took.total('seconds'), value.note]).toEqual([new Date(0), 90, 'P1D']);
    expect(errorOf(() => dateReviver({ kinds: ['year'] })).code).toBe('option');
  });
});
