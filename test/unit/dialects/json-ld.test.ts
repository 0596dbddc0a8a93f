import Decimal from 'decimal.js';
import fc from 'fast-check';
import jsonld from 'jsonld';
import { decimalType, defineType, JsonError, JsonNumber, stringify } from 'jsonwright';
import { jsonLd } from 'jsonwright/dialects/json-ld';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { numberLiteral, plainValue } from '../../support/arbitraries.ts';
import { errorOf } from '../../support/errors.ts';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const VOCABULARY = 'https://example.org/terms#';
const context = { '@vocab': VOCABULARY };
const linked = jsonLd.extend({ '@context': context });

const offline = { documentLoader: (url: string) => Promise.reject(new Error(`Refused to load ${url}`)) };
const expand = (text: string) => jsonld.expand(JSON.parse(text), { ...offline, safe: true });
const literal = (datatype: string, value: unknown) => ({ '@type': `xsd:${datatype}`, '@value': value });
const read = (datatype: string, value: unknown, options = {}) =>
  (jsonLd.parse(JSON.stringify({ a: literal(datatype, value) }), options) as { a: unknown }).a;
/** Temporal values have no own fields, so equality alone would not tell them apart. */
const shown = (value) => [Object.prototype.toString.call(value), value.toJSON?.() ?? value];

describe('typed literals', () => {
  test.each([
    [7n, 'integer', '7'],
    [-(10n ** 30n), 'integer', `-1${'0'.repeat(30)}`],
    [new JsonNumber('10.20'), 'decimal', '10.20'],
    [NaN, 'double', 'NaN'],
    [Infinity, 'double', 'INF'],
    [-Infinity, 'double', '-INF'],
    [-0, 'double', '-0.0E0'],
    [new Date(0), 'dateTime', '1970-01-01T00:00:00.000Z'],
    [new Date('+012345-01-01T00:00Z'), 'dateTime', '12345-01-01T00:00:00.000Z'],
    [Temporal.Instant.from('2030-05-06T07:08:09.5Z'), 'dateTime', '2030-05-06T07:08:09.500000Z'],
    [
      Temporal.ZonedDateTime.from('2030-05-06T07:08:09.000000001[-02:30]'),
      'dateTime',
      '2030-05-06T07:08:09.000000001-02:30',
    ],
    [Temporal.PlainDateTime.from('2030-05-06T07:08'), 'dateTime', '2030-05-06T07:08:00'],
    [Temporal.PlainDate.from('-000044-03-15'), 'date', '-0044-03-15'],
    [Temporal.PlainTime.from('07:08:09.25'), 'time', '07:08:09.25'],
    [Temporal.PlainYearMonth.from('2030-05'), 'gYearMonth', '2030-05'],
    [Temporal.PlainMonthDay.from('02-29'), 'gMonthDay', '--02-29'],
    [Temporal.Duration.from('-P1Y2DT0.5S'), 'duration', '-P1Y2DT0.5S'],
    [Uint8Array.of(104, 105), 'base64Binary', 'aGk='],
    [new URL('https://example.org/a'), 'anyURI', 'https://example.org/a'],
  ])('%s expands to xsd:%s and comes back', async (value, datatype, text) => {
    const written = linked.stringify({ value });
    expect(await expand(written)).toEqual([{ [`${VOCABULARY}value`]: [{ '@type': XSD + datatype, '@value': text }] }]);
    expect(shown((linked.parse(written) as { value: unknown }).value)).toEqual(shown(value));
  });

  test.each([
    [new JsonNumber('1.50e-7'), '0.000000150'],
    [new JsonNumber('0.012E+5'), '1200'],
    [Temporal.Duration.from('P1M2W3D'), 'P1M17D'],
    [Temporal.ZonedDateTime.from('2030-07-01T12:00[Europe/Paris]'), '2030-07-01T12:00:00+02:00'],
    [Temporal.ZonedDateTime.from('1900-01-01T12:00[Europe/Paris]'), '1900-01-01T11:50:39+00:00'],
    [Buffer.from('hi'), 'aGk='],
  ])('respells %s as XSD needs', (value, text) => {
    expect(JSON.parse(jsonLd.stringify(value))['@value']).toBe(text);
  });

  test('a decimal class keeps every digit', () => {
    const codec = jsonLd.extend({ types: [decimalType(Decimal)] });
    fc.assert(
      fc.property(numberLiteral, (text) => {
        const written = codec.stringify(new Decimal(text));
        expect(JSON.parse(written)['@value']).toMatch(/^-?(0|[1-9]\d*)(\.\d+)?$/);
        expect((codec.parse(written) as Decimal).equals(text)).toBe(true);
      }),
    );
    expect(codec.parse(codec.stringify([new Decimal(NaN), Float64Array.of(1, Infinity)]))).toEqual([
      NaN,
      [1, Infinity],
    ]);
  });

  test('refuses what XSD cannot hold, with its path', () => {
    expect(errorOf(() => jsonLd.stringify([new Date(NaN)]))).toMatchObject({ code: 'unsupported', path: '/0' });
    expect(errorOf(() => jsonLd.stringify([new JsonNumber('1e999999')]))).toMatchObject({ code: 'limit', path: '/0' });
  });

  test("reads other writers' spellings", () => {
    expect([read('int', '+07'), read('long', 7), read('boolean', '0'), read('float', '1.E2')]).toEqual([
      7,
      7n,
      false,
      100,
    ]);
    expect([read('decimal', '+.50'), read('decimal', ' -007. ')].map(String)).toEqual(['0.50', '-7']);
    expect([read('hexBinary', '0aFF'), read('base64Binary', 'Cv\n8=')]).toEqual(Array(2).fill(Uint8Array.of(10, 255)));
    expect(read('dateTime', '1970-01-01T00:00:01Z')).toEqual(new Date(1000));
    expect(read('dateTimeStamp', '1970-01-01T00:00:01Z')).toEqual(new Date(1000));
    expect([read('dayTimeDuration', 'P1DT2M'), read('yearMonthDuration', '-P1Y2M')].join()).toBe('P1DT2M,-P1Y2M');
    const text = JSON.stringify({
      '@context': { x: XSD, xsd: VOCABULARY },
      a: { '@type': 'x:integer', '@value': '1' },
      b: literal('integer', '1'),
    });
    expect(jsonLd.parse(text)).toMatchObject({ a: 1n, b: literal('integer', '1') });
  });

  test.each([
    ['date', '2030-05-06+02:00'],
    ['time', '24:00:00'],
    ['dateTime', '2030-05-06T07:08:09.0000000001Z'],
    ['date', '300000-02-29'],
    ['dateTime', '-300000-01-01T00:00:00Z'],
    ['dateTimeStamp', '300000-01-01T00:00:00+01:00'],
    ['gYearMonth', '300000-01'],
    ['duration', `P${'9'.repeat(30)}D`],
    ['anyURI', '../a'],
    ['gYear', '2030'],
    ['constructor', 'a'],
  ])('leaves xsd:%s %s as it is', (datatype, text) => {
    expect(read(datatype, text)).toEqual(literal(datatype, text));
  });

  test.each([
    ['integer', '1.5'],
    ['integer', ''],
    ['integer', ['1']],
    ['byte', '128'],
    ['decimal', '.'],
    ['double', 'Infinity'],
    ['date', '2030-02-30'],
    ['time', '23:59:60'],
    ['gMonthDay', '--13-01'],
    ['duration', 'P1W'],
    ['dateTimeStamp', '2030-05-06T07:08:09'],
    ['dayTimeDuration', 'P1Y'],
    ['dayTimeDuration', 'P1M'],
    ['yearMonthDuration', 'P1D'],
    ['yearMonthDuration', 'PT1M'],
    ['date', '02030-05-06'],
    ['date', '2030-02-30+02:00'],
    ['date', '300100-02-29'],
    ['time', '24:00:01'],
    ['gMonthDay', '--04-31'],
    ['base64Binary', 'a'],
    ['hexBinary', 'abc'],
  ])('refuses xsd:%s %j', (datatype, text) => {
    expect(errorOf(() => read(datatype, text))).toMatchObject({ code: 'malformed', path: '/a' });
  });

  test('keeps the limits', () => {
    expect(errorOf(() => read('integer', '1'.repeat(20_001))).code).toBe('limit');
    expect(errorOf(() => read('hexBinary', 'aabb', { limits: { bytes: 1 } })).code).toBe('limit');
    const expanding = `[${Array(10_000).fill('{"@type":"xsd:integer","@value":1e19999}')}]`;
    expect(errorOf(() => jsonLd.parse(expanding, { limits: { bytes: 1e6 } })).code).toBe('limit');
  });
});

describe('classes and contexts', () => {
  class Invoice {
    '@id' = 'https://example.org/invoices/1';
    total = new Money('4.20');
    number = 7n;
  }
  class Money {
    amount: string;
    constructor(amount: string) {
      this.amount = amount;
    }
  }
  const types = [
    defineType({ name: 'Invoice', class: Invoice }),
    defineType({ name: 'Money', class: Money, encode: ({ amount }) => amount, decode: (text) => new Money(text) }),
  ];
  const codec = linked.extend({ types });

  test('a registered class is a node with its @type, and comes back', async () => {
    const text = codec.stringify(new Invoice());
    expect(await expand(text)).toMatchObject([
      {
        '@id': 'https://example.org/invoices/1',
        '@type': [`${VOCABULARY}Invoice`],
        [`${VOCABULARY}total`]: [{ '@type': [`${VOCABULARY}Money`] }],
      },
    ]);
    expect(codec.parse(text)).toStrictEqual(new Invoice());
    expect(codec.parse(codec.stringify(new Money('1')))).toStrictEqual(new Money('1'));
  });

  test('reads what the jsonld package compacted', async () => {
    const compacted = await jsonld.compact(
      await expand(codec.stringify(new Invoice())),
      { ...context, s: XSD },
      offline,
    );
    const invoice = codec.parse(JSON.stringify(compacted));
    expect(invoice).toBeInstanceOf(Invoice);
    expect(invoice).toMatchObject({ total: new Money('4.20'), number: 7n });
  });

  test('a collection at the root becomes @graph', async () => {
    for (const nodes of [[{ a: 1 }, new Invoice()], new Set([{ a: 1 }, new Invoice()])]) {
      const text = codec.stringify(nodes);
      expect(await expand(text)).toHaveLength(2);
      expect(codec.parse(text)).toStrictEqual([...nodes]);
    }
  });

  test('every kind of root gets the context', async () => {
    class Unregistered {
      a = 1;
    }
    for (const root of [new Map([['a', 1]]), new Unregistered(), { toJSON: () => ({ a: 1 }) }]) {
      expect(await expand(codec.stringify(root))).toEqual([{ [`${VOCABULARY}a`]: [{ '@value': 1 }] }]);
    }
  });

  test("the data's own context is kept, after the caller's, and is never decoded", () => {
    const value = { '@context': { total: { '@id': 'a:b', '@type': 'Money' } }, '@type': 'Unknown', a: 1n };
    expect(jsonLd.parse(jsonLd.stringify(value), { types })).toStrictEqual(value);
    expect(JSON.parse(codec.stringify(value))['@context']).toEqual([context, value['@context']]);
  });

  test('plain data is written as it is', () => {
    fc.assert(
      fc.property(plainValue, (value) => {
        const text = JSON.stringify(value);
        expect(jsonLd.stringify(JSON.parse(text))).toBe(text);
        expect(stringify(jsonLd.parse(text))).toBe(text);
      }),
    );
  });

  test('a damaged document gives a value or a JsonError', () => {
    const times = [new Date(0), Temporal.Duration.from('P1DT1.5S'), Temporal.PlainDate.from('2030-01-01')];
    const text = codec.stringify([new Invoice(), ...times, new JsonNumber('1.5'), NaN, Uint8Array.of(1)]);
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(3), fc.constantFrom('', '9', '-', '.', '"', 'e9'), (at, cut, added) => {
        try {
          codec.parse(text.slice(0, at) + added + text.slice(at + cut));
        } catch (error) {
          expect(error).toBeInstanceOf(JsonError);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('reading back', () => {
  class Note {
    text = 'hi';
  }

  test("a root's form is the same for a reader without the context", () => {
    const decode = (text: string) => Object.assign(new Note(), { text });
    const types = [defineType({ name: 'Note', class: Note, encode: (note) => note.text, decode })];
    expect(jsonLd.parse(linked.stringify(new Note(), { types }), { types })).toStrictEqual(new Note());
  });

  test('a class may have its @type as a field', () => {
    const types = [defineType({ name: 'Note', class: Note })];
    const note = Object.assign(new Note(), { '@type': 'Note', id: 7n });
    expect(jsonLd.parse(jsonLd.stringify(note, { types }), { types })).toStrictEqual(note);
  });

  test('an error under @graph has its path in the document', () => {
    expect(errorOf(() => linked.parse(linked.stringify([literal('int', 'x')]))).path).toBe('/@graph/0');
  });

  test('a bare number is a valid decimal or integer at any size', () => {
    expect([String(read('decimal', 1e-7)), read('integer', 1e21)]).toEqual(['0.0000001', 10n ** 21n]);
  });
});

test.each([
  '{"a":{"@type":"@json","@value":{"ids":[12345678901234567890]}}}',
  '{"a":{"@type":"https://example.org/kg","@value":0.10000000000000000001}}',
])('an exact number in a @value is written as it was read: %s', (text) => {
  expect(jsonLd.stringify(jsonLd.parse(text))).toBe(text);
});

test('reading and writing again does not repeat the context', () => {
  const text = linked.stringify({ '@context': { b: 'https://example.org/b' }, a: 1 });
  expect(linked.stringify(linked.parse(text))).toBe(text);
});
