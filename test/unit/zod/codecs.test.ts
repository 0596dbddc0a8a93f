import Decimal from 'decimal.js';
import { defineType, parse } from 'jsonwright';
import { Complex } from 'jsonwright/arrays';
import { django } from 'jsonwright/dialects/django';
import { jsonLd } from 'jsonwright/dialects/json-ld';
import { jsonstar } from 'jsonwright/dialects/jsonstar';
import { pydantic } from 'jsonwright/dialects/pydantic';
import { python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { tagged } from 'jsonwright/dialects/tagged';
import { decimal, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { loadDialects } from '../../support/dialects.ts';
import { errorOf } from '../../support/errors.ts';
import { Fixed } from './support.ts';

class Point {
  x = 1;
}

const everything = model(
  z.object({
    id: z.bigint(),
    ratio: z.number(),
    price: decimal(Fixed),
    rate: decimal(Decimal),
    at: z.date(),
    day: z.instanceof(Temporal.PlainDate),
    instant: z.instanceof(Temporal.Instant),
    wait: z.instanceof(Temporal.Duration),
    data: z.instanceof(Uint8Array),
    tags: z.set(z.bigint()),
    stock: z.map(z.int(), z.date()),
    root: z.instanceof(Complex),
    grid: ndarray('int16'),
    point: z.instanceof(Point),
  }),
  { types: [defineType({ name: 'Point', class: Point })] },
);
const TEXT =
  '{"id":7,"ratio":0.5,"price":10.20,"rate":0.10000000000000000001,"at":"2030-05-06T07:08:09.123Z","day":"2030-05-06",' +
  '"instant":"2030-05-06T07:08:09.5Z","wait":"P1DT2H","data":"aGk=","tags":[1],"stock":{"2":"2030-05-06T07:08:09.123Z",' +
  '"1":"2030-05-06T07:08:09.123Z"},"root":[1,2],"grid":[[1,2]],"point":{"x":1}}';

test.each([python, simplejson, django, jsonstar, pydantic, tagged, jsonLd])(
  'a value comes back through $dialect',
  (codec) => {
    const written = everything.stringify(everything.parse(TEXT), { codec });
    expect(everything.stringify(everything.parse(written, { codec }))).toBe(TEXT);
  },
);

test('a dialect keeps its own forms', () => {
  const value = everything.parse(TEXT);
  expect(JSON.parse(everything.stringify(value, { codec: django }))).toMatchObject({
    price: '10.20',
    wait: 'P1DT02H00M00S',
    data: 'aGk=',
  });
  const row = { id: 7n, tags: new Set([new Date(0)]) };
  expect(model(z.object({ id: z.bigint(), tags: z.set(z.date()) }), { codec: tagged }).stringify(row)).toBe(
    tagged.stringify(row),
  );
});

test("a call's options add to the model's", () => {
  const ids = model(z.map(z.int(), z.bigint()), { bigint: 'string' });
  expect(ids.stringify(new Map([[1, 2n]]), { indent: 1 })).toBe('{\n "1": "2"\n}');
  expect([...ids.parse('{"2"/**/:"1", "1"/**/:2,}', { syntax: 'jsonc' }).keys()]).toEqual([2, 1]);
  expect(errorOf(() => ids.parse('{"1":1,"1":2}', { duplicateKeys: 'throw' })).code).toBe('duplicate-key');
});

test('a model is a Standard Schema', () => {
  const ids = model(z.array(z.bigint()));
  expect(parse('[7,9007199254740993]', { schema: ids })).toEqual([7n, 9007199254740993n]);
  expect(errorOf(() => parse('[7,\n"x"]', { schema: ids })).issues).toMatchObject([{ path: '/1', line: 2, column: 1 }]);
});

test('bytes come back through every dialect, whatever the option says', async () => {
  const row = z.object({ data: z.instanceof(Uint8Array) });
  const value = { data: Uint8Array.from(Buffer.from('abc?')) };
  for (const codec of await loadDialects()) {
    if (codec.dialect === 'pandas') continue;
    for (const bytes of [undefined, 'base64', 'base64url', 'hex', 'utf8', 'list']) {
      const { parse, stringify } = model(row, { codec, bytes });
      expect(parse(stringify(value)), `${codec.dialect}, ${bytes}`).toEqual(value);
    }
  }
});

test('a union reads a time that is not in ISO text only if no other option fits', () => {
  const duration = z.instanceof(Temporal.Duration);
  const read = (options, json: unknown) => model(z.union(options)).parse(JSON.stringify(json));
  const http = 'Thu, 04 Mar 2021 05:06:07 GMT';
  for (const text of ['12', '01:00:00', '1 02:00:00']) expect(read([duration, z.string()], text)).toBe(text);
  expect(read([duration, z.instanceof(Temporal.PlainTime)], '01:00:00')).toBeInstanceOf(Temporal.PlainTime);
  expect(read([duration, decimal(Fixed)], '12.5')).toEqual(new Fixed('12.5'));
  expect(read([z.object({ at: z.date() }), z.object({ at: z.string() })], { at: http })).toEqual({ at: http });
  expect(model(z.xor([duration, z.string()])).parse('"12"')).toBe('12');

  expect(String(read([duration, z.string()], 'PT1H'))).toBe('PT1H');
  expect(String(read([duration, z.number()], 12))).toBe('PT12S');
  expect(String(read([z.null(), duration], '01:00:00'))).toBe('PT1H');
  expect(read([z.date(), z.null()], http)).toEqual(new Date(http));
});

test('pydantic gets a dict, also where its keys may have several types', () => {
  const stock = model(z.map(z.union([z.int(), z.string()]), z.int()), { codec: pydantic });
  expect(stock.stringify(stock.parse('{"a":1,"2":3}'))).toBe('{"a":1,"2":3}');
  expect(() => stock.stringify(new Map([[2, 3]]))).toThrow('read back as a string');
});

test('a decimal is written alike with and without hooks', () => {
  const prices = model(z.array(decimal(Decimal)));
  const values = ['-0', '0', '1e30', '12345678901234567.89'].map((text) => new Decimal(text));
  const seen: unknown[] = [];
  const replacer = (_, value) => seen.push(value) && value;
  expect(prices.stringify(values)).toBe('[-0,0,1e+30,12345678901234567.89]');
  expect(prices.stringify(values, { replacer })).toBe(prices.stringify(values));
  expect(seen).toContain(values[3]);
});

test('pydantic gets the same text for a Date as for its Instant', () => {
  for (const text of ['0999-12-31T23:59:59.999Z', '1000-01-02T03:04:05.006Z', '9999-12-31T23:59:59Z'])
    expect(pydantic.stringify(new Date(text))).toBe(pydantic.stringify(Temporal.Instant.from(text)));
});
