import Decimal from 'decimal.js';
import fc from 'fast-check';
import { JsonError } from 'jsonwright';
import { decimal, model } from 'jsonwright/zod';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { documentText } from '../../support/arbitraries.ts';
import { errorOf } from '../../support/errors.ts';
import { checkerFor, Fixed, pathsOf } from './support.ts';

const EPOCH = '"1970-01-01T00:00:00.000Z"';
const epoch = new Date(0);
const bytes = z.instanceof(Uint8Array);

const Tree = z.object({
  data: bytes,
  size: z.bigint().positive(),
  get children() {
    return z.array(Tree).max(2).optional();
  },
});
const Nested = z.lazy(() => z.union([z.bigint(), z.set(Nested)]));
const endless = () => z.object({ id: z.bigint(), next: z.lazy(endless).nullable() });
const cents = z.codec(z.bigint(), z.string(), { decode: (n) => `${n}c`, encode: (text) => BigInt(text.slice(0, -1)) });
const leaf = { data: Uint8Array.of(1), size: 1n };
const LEAF = '{"data":"AQ==","size":1}';

// biome-ignore format: a table
const CASES: [string, z.ZodType, string, unknown][] = [
  ['optional', z.object({ a: z.bigint().optional(), b: z.date().optional() }), '{"a":1}', { a: 1n }],
  ['nullable', z.array(z.date().nullable()), `[null,${EPOCH}]`, [null, epoch]],
  ['undefined in a list', z.array(z.bigint().optional()), '[1,null]', [1n, undefined]],
  ['readonly', z.array(z.bigint()).readonly(), '[1]', [1n]],
  ['tuple', z.tuple([z.bigint(), z.date()], decimal(Fixed)), `[1,${EPOCH},1.0]`, [1n, epoch, new Fixed('1.0')]],
  ['short tuple', z.tuple([z.bigint(), z.date().optional()]), '[1]', [1n]],
  ['record', z.record(z.string(), z.bigint()), '{"a":1}', { a: 1n }],
  ['record of an enum', z.record(z.enum(['a']), z.bigint()), '{"a":1}', { a: 1n }],
  ['record by number', z.record(z.int(), z.bigint()), '{"1":1}', { 1: 1n }],
  ['catchall', z.object({}).catchall(z.date()), `{"a":${EPOCH}}`, { a: epoch }],
  ['union by size', z.array(z.union([z.number(), z.bigint()])), '[1,9007199254740993]', [1, 9007199254740993n]],
  ['union by refinement', z.array(z.union([z.bigint().negative(), z.number()])), '[-1,1]', [-1n, 1]],
  ['union of objects', z.union([z.object({ a: z.bigint(), b: z.null() }), z.object({ a: z.number() })]), '{"a":1}', { a: 1 }],
  ['discriminated union', z.discriminatedUnion('k', [z.object({ k: z.literal('n'), v: z.number() }), z.object({ k: z.literal('b'), v: z.bigint() })]), '{"k":"b","v":1}', { k: 'b', v: 1n }],
  ['discriminated by a bigint', z.discriminatedUnion('k', [z.object({ k: z.literal(1n) }), z.object({ k: z.literal(2n) })]), '{"k":2}', { k: 2n }],
  ['intersection', z.object({ a: z.bigint(), d: decimal(Decimal) }).and(z.looseObject({ b: z.set(z.date()), d: decimal(Decimal) })), `{"a":1,"d":2,"b":[${EPOCH}]}`, { a: 1n, d: new Decimal(2), b: new Set([epoch]) }],
  ['set', z.set(z.bigint()).min(2), '[2,1]', new Set([2n, 1n])],
  ['map', z.map(z.string(), z.bigint()), '{"b":1,"__proto__":2,"1":3}', new Map([['b', 1n], ['__proto__', 2n], ['1', 3n]])],
  ['map by bigint', z.map(z.bigint(), z.null()), '{"9007199254740993":null,"2":null,"1":null}', new Map([[9007199254740993n, null], [2n, null], [1n, null]])],
  ['map by boolean', z.map(z.boolean(), z.int().optional()), '{"true":1,"false":null}', new Map([[true, 1], [false, undefined]])],
  ['map by date', z.map(z.date(), z.int()), `{${EPOCH}:1}`, new Map([[epoch, 1]])],
  ['map by decimal', z.map(decimal(Fixed), z.int()), '{"1.0":1}', new Map([[new Fixed('1.0'), 1]])],
  ['map by mixed keys', z.map(z.union([z.string(), z.int()]), z.int()), '[["1",1],[1,2]]', new Map<unknown, number>([['1', 1], [1, 2]])],
  ['map by tuple', z.map(z.tuple([z.bigint()]), bytes), '[[[1],"AQ=="]]', new Map([[[1n], Uint8Array.of(1)]])],
  ['recursion by a getter', Tree, `{"data":"AQ==","size":1,"children":[{"data":"AQ==","size":1,"children":[${LEAF}]}]}`, { ...leaf, children: [{ ...leaf, children: [leaf] }] }],
  ['recursion by z.lazy', Nested, '[1,[2]]', new Set([1n, new Set([2n])])],
  ['recursion by a factory', endless(), '{"id":1,"next":{"id":2,"next":null}}', { id: 1n, next: { id: 2n, next: null } }],
  ['codec', z.array(cents), '[12345678901234567890]', ['12345678901234567890c']],
  ['codec to a date', z.codec(z.int(), z.date(), { decode: (ms) => new Date(ms), encode: Number }), '0', epoch],
  ['preprocess', z.preprocess((json) => json ?? 0, z.bigint()), '1', 1n],
  ['pipe', z.bigint().pipe(z.bigint().positive()), '1', 1n],
  ['pipe from anything', z.unknown().pipe(z.object({ id: z.bigint(), at: z.date() })), `{"id":1,"at":${EPOCH}}`, { id: 1n, at: epoch }],
  ['z.json', z.json().describe('Anything'), '{"a":[9007199254740993,1152921504606846976,100000000000000000000,0.5]}', { a: [9007199254740993n, 2n ** 60n, 1e20, 0.5] }],
  ['members that may be undefined', z.object({ a: z.undefined(), b: z.unknown(), c: z.union([z.bigint(), z.undefined()]) }), '{}', { a: undefined, b: undefined, c: undefined }],
  ['union with a complete option', z.union([z.object({ a: z.object({ x: z.unknown() }) }), z.object({ a: z.object({ y: z.bigint() }) })]), '{"a":{"y":1}}', { a: { y: 1n } }],
  ['union without one', z.xor([z.null(), z.object({ x: z.unknown() })]), '{}', { x: undefined }],
  ['map with a catch', z.map(z.number().catch(0), z.null()), '{"1":null,"2":null}', new Map([[1, null], [2, null]])],
  ['map with coercion', z.map(z.coerce.boolean(), z.null()), '{"false":null}', new Map([[false, null]])],
  ['object and patterned record', z.object({ a: z.bigint() }).and(z.record(z.string().regex(/^x_/), z.date())), `{"a":1,"x_b":${EPOCH}}`, { a: 1n, x_b: epoch }],
  ['three sides', z.strictObject({ a: z.int() }).and(z.partialRecord(z.enum(['b']), z.null())).and(z.strictObject({ c: z.int() })), '{"a":1,"b":null,"c":2}', { a: 1, b: null, c: 2 }],
  ['local time as text', z.tuple([z.iso.datetime({ local: true }), z.iso.datetime({ precision: -1 }), z.iso.time()]), '["2030-05-06T07:08:09","2030-05-06T07:08Z","07:08"]', ['2030-05-06T07:08:09', '2030-05-06T07:08Z', '07:08']],
  ['bounds past every double', z.bigint().min(-(10n ** 400n)).max(10n ** 400n), '1', 1n],
  ['refinement', z.object({ a: z.set(z.date()) }).refine(({ a }) => [...a][0]?.getTime() === 0), `{"a":[${EPOCH}]}`, { a: new Set([epoch]) }],
  ['zod/mini', mini.object({ a: mini.optional(mini.int64()), b: mini.set(mini.date()) }) as never, '{"a":1,"b":[]}', { a: 1n, b: new Set() }],
];

test.each(CASES)('%s goes both ways, as its JSON Schema says', (_, schema, text, value) => {
  const { parse, stringify, jsonSchema } = model(schema);
  expect(parse(text)).toStrictEqual(value);
  expect(stringify(value)).toBe(text);
  expect(stringify(parse(text))).toBe(text);
  expect(checkerFor(jsonSchema())(text)).toEqual([]);
});

test('any document gives a value or a JsonError', () => {
  const models = CASES.map(([, schema]) => model(schema));
  fc.assert(
    fc.property(fc.oneof(documentText, fc.constantFrom(...CASES.map((row) => row[2]))), (text) => {
      for (const { parse } of models) {
        try {
          parse(text);
        } catch (error) {
          expect(error).toBeInstanceOf(JsonError);
          expect((error as JsonError).code).toBe('validation');
        }
      }
    }),
  );
});

test('defaults, catches and transforms work as in zod', () => {
  let count = 0n;
  const { parse } = model(
    z.object({
      a: z.bigint().default(() => ++count),
      b: z.date().prefault(epoch),
      c: z.bigint().catch(-1n),
      d: z.bigint().transform((n) => n * 2n),
    }),
  );
  expect(parse('{"c":1.5,"d":2}')).toEqual({ a: 1n, b: epoch, c: -1n, d: 4n });
  expect(parse('{"c":1,"d":2}')).toMatchObject({ a: 2n, c: 1n });
});

test('the second schema of a pipe gets the numbers that it asks for', () => {
  const real = '0.10000000000000001';
  expect(model(z.unknown().pipe(z.number())).parse(real)).toBe(0.1);
  expect(model(z.looseObject({}).pipe(z.object({ x: z.number() }))).parse(`{"x":${real}}`)).toEqual({ x: 0.1 });
  const picked = z.object({ x: z.unknown() }).transform(({ x }) => x);
  expect(model(picked.pipe(z.number())).parse(`{"x":${real}}`)).toBe(0.1);
  expect(model(z.any().pipe(z.bigint()), { numbers: 'double' }).parse('9007199254740993')).toBe(9007199254740993n);
  expect(pathsOf(() => model(z.unknown().pipe(z.number())).parse('9007199254740993'))).toEqual(['']);
  expect(model(z.json()).parse(`[${real},1e400]`).map(String)).toEqual(['0.1', '1e400']);
});

test('a refinement runs once on reading', () => {
  const check = vi.fn(() => true);
  model(z.union([z.null(), z.set(z.bigint().refine(check))])).parse('[1]');
  expect(check.mock.calls).toEqual([[1n]]);
});

describe('errors', () => {
  const Order = z.strictObject({
    id: z.bigint(),
    'a/b': z.set(z.date()),
    stock: z.map(z.int(), z.number().positive()),
    payment: z.union([z.null(), z.object({ total: decimal(Decimal) })]),
  });

  test('hold all issues, with pointers, lines and columns', () => {
    const text = `{
  "a/b": [${EPOCH}, 5],
  "stock": {"1": -1, "x": 1},
  "payment": {"total": "much"},
  "extra": 1
}`;
    const error = errorOf(() => model(Order).parse(Buffer.from(text)));
    expect(error).toMatchObject({ code: 'validation', path: '/id' });
    expect(error.issues?.map(({ path, line, column }) => [path, line, column])).toEqual([
      ['/id', 1, 1],
      ['/a~1b/1', 2, 39],
      ['/stock/1', 3, 18],
      ['/stock/x', 3, 27],
      ['/payment/total', 4, 24],
      ['/extra', 5, 12],
    ]);
  });

  test('on writing too', () => {
    const order = { id: 1, 'a/b': new Set([epoch, 5]), stock: new Map([[1, -1]]), payment: { total: 1 } };
    expect(pathsOf(() => model(Order).stringify(order as never))).toEqual([
      '/id',
      '/a~1b/1',
      '/stock/1',
      '/payment/total',
    ]);
    const deep = { ...leaf, children: [{ ...leaf, children: [{ ...leaf, size: 0n }] }] };
    expect(pathsOf(() => model(Tree).stringify(deep))).toEqual(['/children/0/children/0/size']);
    expect(pathsOf(() => model(z.set(z.int()).min(1)).stringify(new Set()))).toEqual(['']);
    expect(pathsOf(() => model(z.int().optional()).stringify(undefined))).toEqual(['']);
  });

  test('keys that would become one are refused', () => {
    expect(pathsOf(() => model(z.map(z.number(), z.null())).parse('{"1":null,"1.0":null}'))).toEqual(['/1.0']);
    const twice = new Map([new Date(0), new Date(0)].map((date) => [date, null]));
    expect(errorOf(() => model(z.map(z.date(), z.null())).stringify(twice)).message).toContain('Two keys');
  });

  test("the user's messages are kept", () => {
    expect(errorOf(() => model(z.date({ error: 'When?' })).parse('1')).issues?.[0]?.message).toBe('When?');
  });

  test('a transform cannot be written', () => {
    const error = errorOf(() => model(z.object({ a: z.string().transform(Number) })).stringify({ a: 1 }));
    expect([error.path, error.message.includes('z.codec')]).toEqual(['/a', true]);
  });

  test('whatever else goes wrong is a JsonError', () => {
    const cycle = { ...leaf, children: [] as unknown[] };
    cycle.children.push(cycle);
    const codes = [
      () => model(Tree).stringify(cycle as never),
      () => model(z.string().refine(async () => true)).parse('""'),
      () => model(z.string().transform(BigInt)).parse('"x"'),
      () => model(z.string()).parse('"'),
      () => model(z.string(), { indnet: 2 } as never),
      () => model(z.string()).parse('""', { codec: JSON as never }),
      () => model({} as never),
    ].map((run) => errorOf(run).code);
    expect(codes).toEqual(['circular', 'option', 'hook', 'truncated', 'option', 'option', 'option']);
  });
});

test('an asynchronous transform is an option error wherever it stands', () => {
  const later = z.codec(z.string(), z.string(), { decode: async (text) => text, encode: (text) => text });
  const cases = [
    [z.map(z.string(), later), '{"a":"b"}'],
    [z.array(later).min(1), '["a"]'],
    [z.intersection(later, z.string()), '"a"'],
  ];
  for (const [schema, text] of cases) expect(errorOf(() => model(schema).parse(text)).code).toBe('option');
});

test('what the schema has no say in stays ordered with other numbers', () => {
  const value = model(z.unknown(), { objects: 'ordered', numbers: 'double' }).parse('{"2":1e400,"1":0}');
  expect(Object.entries(value)).toEqual([
    ['2', Infinity],
    ['1', 0],
  ]);
});

test('inherited options count, and null is no options', () => {
  const sorted = Object.create({ sortKeys: true });
  expect(model(z.unknown(), sorted).stringify({ b: 1, a: 2 })).toBe('{"a":2,"b":1}');
  expect(model(z.unknown()).stringify({ b: 1, a: 2 }, sorted)).toBe('{"a":2,"b":1}');
  expect(model(z.number()).parse('1', null)).toBe(1);
});
