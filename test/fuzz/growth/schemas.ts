import Decimal from 'decimal.js';
import { decimal, ndarray } from 'jsonwright/zod';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { pick, type Random } from '../random.js';

const LEAVES = {
  unknown: () => z.unknown(),
  json: () => z.json(),
  number: () => z.number(),
  bigint: () => z.bigint(),
  string: () => z.string(),
  date: () => z.date(),
  duration: () => z.instanceof(Temporal.Duration),
  zoned: () => z.instanceof(Temporal.ZonedDateTime),
  decimal: () => decimal(Decimal),
  bytes: () => z.instanceof(Uint8Array),
  floats: () => z.instanceof(Float64Array),
  ndarray: () => ndarray('float64'),
  objects: () => ndarray('object'),
};

const WRAPPERS = {
  array: (inner) => z.array(inner),
  set: (inner) => z.set(inner),
  map: (inner) => z.map(z.bigint(), inner),
  record: (inner) => z.record(z.string(), inner),
  object: (inner) => z.looseObject({ next: inner.optional() }),
  strict: (inner) => z.strictObject({ next: inner.optional() }),
  tuple: (inner) => z.tuple([z.unknown()], inner),
  or: (inner) => z.union([inner, z.unknown()]),
  and: (inner) => z.intersection(inner, z.unknown()),
  tree(inner) {
    const tree = z.lazy(() => z.union([inner, z.array(tree), z.record(z.string(), tree)]));
    return tree;
  },
};

/** The names of a schema's layers, from the outside in. Most documents are lists, so most schemas are. */
export function chooseSchema(random: Random): string[] {
  const names = ['array', 'array', 'tuple', 'tree', ...Object.keys(WRAPPERS)];
  const wrappers = Array.from({ length: random(4) }, () => pick(random, names));
  return [...pick(random, [[], ['array'], ['tuple']]), ...wrappers, pick(random, Object.keys(LEAVES))];
}

export function buildSchema([name, ...inner]: string[]): z.ZodType {
  return inner.length ? WRAPPERS[name](buildSchema(inner)) : LEAVES[name]();
}
