// Compiled by types.test.ts, never run.

import { type } from 'arktype';
import { Decimal } from 'decimal.js';
import { parse } from 'jsonwright';
import type { NDArray } from 'jsonwright/arrays';
import { django } from 'jsonwright/dialects/django';
import { jsonLd } from 'jsonwright/dialects/json-ld';
import { parseLines } from 'jsonwright/stream';
import { decimal, type Model, model, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import * as v from 'valibot';
import * as z from 'zod';
import * as mini from 'zod/mini';

/** Tells `any` and `unknown` from every other type, which assignment would not. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};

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

const value = order.parse('', { codec: jsonLd });
typeOf(value).is<Order>();
typeOf(order.stringify(value, { indent: 2 })).is<string>();
typeOf(parse('', { schema: order })).is<Order>();
typeOf(model(mini.bigint())).is<Model<bigint>>();
for await (const record of parseLines([''], order.readOptions)) typeOf(record).is<Order>();
typeOf(parse('', { schema: v.pipe(v.string(), v.transform(Number)) })).is<number>();
typeOf(parse('', { schema: type({ id: 'bigint' }) })).is<{ id: bigint }>();
typeOf(parse('')).is<unknown>();

// @ts-expect-error: the check itself can fail
typeOf(value.id).is<number>();
// @ts-expect-error: also for any
typeOf(JSON.parse('')).is<Order>();
// @ts-expect-error: a number is no bigint
order.stringify({ ...value, id: 7 });
// @ts-expect-error: an option for writing
order.parse('', { indent: 2 });
// @ts-expect-error: not zod
model(v.string());
