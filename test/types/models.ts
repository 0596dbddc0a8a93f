import { type } from 'arktype';
import { Decimal } from 'decimal.js';
import { parse } from 'jsonwright';
import type { NDArray } from 'jsonwright/arrays';
import { django } from 'jsonwright/dialects/django';
import { jsonLd } from 'jsonwright/dialects/json-ld';
import { pydantic } from 'jsonwright/dialects/pydantic';
import { parseLines } from 'jsonwright/stream';
import { decimal, type Model, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import * as z from 'zod';
import * as mini from 'zod/mini';

interface Order {
  id: bigint;
  total: Decimal;
  at: Temporal.Instant;
  tags: Set<string>;
  grid: NDArray;
  length: number;
  note?: string | undefined;
}

const order = model(
  z.object({
    id: z.int64(),
    total: decimal(Decimal).refine((total) => total.isPositive()),
    at: z.instanceof(Temporal.Instant),
    tags: z.set(z.string()).default(new Set()),
    grid: ndarray('float32', [null, 3]),
    length: z.codec(z.string(), z.number(), { decode: Number, encode: String }),
    note: z.string().optional(),
  }),
  { codec: django },
);

const value = order.parse('', { codec: jsonLd, bytes: 'hex' });
expectTypeOf(value).toEqualTypeOf<Order>();
expectTypeOf(order.stringify(value, { indent: 2 })).toEqualTypeOf<string>();
expectTypeOf(parse('', { schema: order })).toEqualTypeOf<Order>();
expectTypeOf(model(mini.bigint())).toEqualTypeOf<Model<bigint>>();
for await (const record of parseLines([''], order.readOptions)) expectTypeOf(record).toEqualTypeOf<Order>();
expectTypeOf(parse('', { schema: v.pipe(v.string(), v.transform(Number)) })).toEqualTypeOf<number>();
expectTypeOf(parse('', { schema: type({ id: 'bigint' }) })).toEqualTypeOf<{ id: bigint }>();

// An array's data has the type of its dtype only on request.
const grid = model(ndarray<'float32'>('float32', [null, 3]));
expectTypeOf(grid.parse('').data).toExtend<Float32Array>();
// @ts-expect-error: the two must agree
ndarray<'float32'>('int8');
expectTypeOf(model(ndarray('float32')).parse('')).toEqualTypeOf<NDArray>();
export const wide: z.ZodCustom<NDArray, NDArray> = ndarray('float32');
export const wideModel: Model<NDArray> = grid;

model(z.date(), { codec: pydantic.extend({ assumeUtc: true, temporal: 'seconds' }) });
pydantic.extend({ temporal: 'minutes' }); // error: "minutes"

order.stringify({ ...value, id: 7 }); // error: 'number' is not assignable to type 'bigint'
order.parse('', { indent: 2 }); // error: 'indent' does not exist
model(z.date(), { indnet: 2 }); // error: 'indnet' does not exist
model(v.string()); // error: $ZodType
