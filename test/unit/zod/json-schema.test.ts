import Decimal from 'decimal.js';
import fc from 'fast-check';
import { Complex, NDArray } from 'jsonwright/arrays';
import { django } from 'jsonwright/dialects/django';
import { jsonLd } from 'jsonwright/dialects/json-ld';
import { tagged } from 'jsonwright/dialects/tagged';
import { decimal, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { finiteDouble } from '../../support/arbitraries.ts';
import { checkerFor } from './support.ts';

type Sample = [z.ZodType, fc.Arbitrary<unknown>];

const date = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-31'), noInvalidDate: true });
const zoned = date.map((value) => Temporal.Instant.from(value.toISOString()).toZonedDateTimeISO('-03:30'));
const double = finiteDouble.map((value) => value + 0);
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);

const KEYS: Sample[] = [
  [z.string(), fc.string()],
  [z.int(), fc.integer()],
  [z.int64(), int64],
  [z.boolean(), fc.boolean()],
  [z.enum(['a', 'b']), fc.constantFrom('a', 'b')],
];
const LEAVES: Sample[] = [
  ...KEYS,
  [z.number(), double],
  [z.bigint().gt(0n), fc.bigInt(1n, 10n ** 40n)],
  [z.literal([7n, 2n ** 64n]), fc.constantFrom(7n, 2n ** 64n)],
  [z.uuid(), fc.uuid()],
  [z.string().regex(/^a/i).endsWith('z'), fc.constantFrom('Az', 'az')],
  [z.iso.duration(), fc.constantFrom('PT1.5S', 'P1D')],
  [z.number().multipleOf(0.01), fc.constantFrom(0.07, 1.1)],
  [decimal(Decimal), fc.tuple(fc.bigInt(), fc.integer({ min: -90, max: 9 })).map((n) => new Decimal(n.join('e')))],
  [z.date(), date],
  [z.instanceof(Temporal.Instant), zoned.map((value) => value.toInstant())],
  [z.instanceof(Temporal.ZonedDateTime), zoned],
  [z.instanceof(Temporal.PlainDateTime), zoned.map((value) => value.toPlainDateTime())],
  [z.instanceof(Temporal.PlainDate), zoned.map((value) => value.toPlainDate())],
  [z.instanceof(Temporal.PlainTime), zoned.map((value) => value.toPlainTime())],
  [z.instanceof(Temporal.Duration), fc.integer().map((milliseconds) => Temporal.Duration.from({ milliseconds }))],
  [z.instanceof(Uint8Array), fc.uint8Array()],
  [z.instanceof(Complex), fc.tuple(double, double).map(([re, im]) => new Complex(re, im))],
  [ndarray('int64'), fc.array(int64).map((list) => NDArray.fromList([list], 'int64'))],
  [ndarray('float64', [null]), fc.array(double).map((list) => NDArray.fromList(list, 'float64'))],
];

const few = { maxLength: 3 };
/** A random schema, with the generator of its values. */
const sample = fc.letrec<{ any: Sample }>((tie) => {
  const wrapped = (wrap: (...inner: Sample) => Sample) => tie('any').map((inner) => wrap(...inner));
  return {
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...LEAVES),
      wrapped((schema, values) => [z.array(schema).max(3), fc.array(values, few)]),
      wrapped((schema, values) => [z.set(schema), fc.array(values, { maxLength: 1 }).map((list) => new Set(list))]),
      wrapped((schema, values) => [schema.nullable(), fc.option(values)]),
      wrapped((schema, values) => [z.record(z.string(), schema), fc.dictionary(fc.constantFrom('a', '1'), values)]),
      fc.tuple(fc.constantFrom(...KEYS), tie('any')).map(([[key, keys], [value, values]]): Sample => {
        return [z.map(key, value), fc.array(fc.tuple(keys, values), few).map((entries) => new Map(entries))];
      }),
      fc.tuple(tie('any'), tie('any')).map(([[a, as], [b, bs]]): Sample => [z.tuple([a, b]), fc.tuple(as, bs)]),
      fc.tuple(tie('any'), tie('any')).map(([[a, as], [b, bs]]): Sample => {
        return [z.strictObject({ a, b: b.optional() }), fc.record({ a: as, b: bs }, { requiredKeys: ['a'] })];
      }),
    ),
  };
}).any;

/** A counterexample shows as its JSON Schema, and not as the insides of zod and fast-check. */
const printable = (pair: Sample) =>
  Object.assign([...pair] as Sample, { [fc.toStringMethod]: () => JSON.stringify(model(pair[0]).jsonSchema()) });

test.each([
  ['plain JSON', {}],
  ['quoted bigints', { bigint: 'string-if-unsafe' }],
  ['django', { codec: django }],
  ['tagged', { codec: tagged }],
  ['json-ld', { codec: jsonLd }],
])('with %s, Ajv accepts whatever is written, and it is read back', (_, options) => {
  fc.assert(
    fc.property(sample.map(printable), fc.integer(), ([schema, values], seed) => {
      const { parse, stringify, jsonSchema } = model(schema, options);
      const errorsIn = checkerFor(jsonSchema());
      for (const value of fc.sample(values, { seed, numRuns: 5 })) {
        const text = stringify(value);
        expect(errorsIn(text)).toEqual([]);
        expect(stringify(parse(text))).toBe(text);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 80) },
  );
});

test('says what each value is', () => {
  const Customer = z.object({ since: z.instanceof(Temporal.PlainDate) }).meta({ id: 'Customer' });
  const schema = z.object({
    id: z.bigint().positive().describe('The order number'),
    at: z.date(),
    total: decimal(Decimal).default(() => new Decimal('1.5')),
    tags: z.set(z.string()).max(3),
    customer: Customer.optional(),
  });
  expect(model(schema).jsonSchema()).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      id: { type: 'integer', minimum: 1, description: 'The order number' },
      at: { type: 'string', format: 'date-time' },
      total: { type: 'number', default: 1.5 },
      tags: { type: 'array', items: { type: 'string' }, maxItems: 3, uniqueItems: true },
      customer: { $ref: '#/$defs/Customer' },
    },
    required: ['id', 'at', 'tags'],
    $defs: {
      Customer: { type: 'object', properties: { since: { type: 'string', format: 'date' } }, required: ['since'] },
    },
  });
});

test.each([
  [z.int64(), '1e19'],
  [z.bigint(), '1.5'],
  [decimal(Decimal), 'true'],
  [z.date(), '"soon"'],
  [z.instanceof(Temporal.Duration), '"1h"'],
  [z.instanceof(Temporal.PlainTime), '"25:00"'],
  [z.instanceof(Uint8Array), '"!"'],
  [z.instanceof(Complex), '[1]'],
  [ndarray('uint8'), '[[256]]'],
  [ndarray('float64', [2]), '[1]'],
  [z.map(z.string(), z.date()), '{"a":1}'],
  [z.tuple([z.null()]), '[null,null]'],
  [z.strictObject({}), '{"a":1}'],
  [z.object({}).and(z.record(z.string().regex(/^x/), z.int())), '{"x":null}'],
])('Ajv refuses what is never written (%#)', (schema, text) => {
  expect(checkerFor(model(schema).jsonSchema())(text)).not.toEqual([]);
});

test('a bound is rounded outwards, for validators that compare exactly', () => {
  const { minimum, maximum } = model(z.bigint().min(9007199254740995n).max(9007199254740997n)).jsonSchema();
  expect([minimum < 9007199254740995n, maximum > 9007199254740997n]).toEqual([true, true]);
});
