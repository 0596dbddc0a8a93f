import * as core from 'zod/v4/core';
import { plainDecimal } from '../../dialects/common/numbers/digits.js';
import type { Binding } from '../binding.js';
import { checksOf, type Schema } from '../definitions.js';
import type { JsonSchema } from '../forms/form.js';

/** Those of draft 2020-12. Validators refuse a schema with a format of zod's own, whose pattern says it all. */
const FORMATS = /^(date|date-time|duration|email|hostname|ipv4|ipv6|uri|uuid)$/;

/** Zod's own description of a string or a number, without what a validator would take differently. */
export function describeScalar(schema: Schema): JsonSchema {
  const { $schema: _, ...json } = core.toJSONSchema(schema, { metadata: core.registry() }) as JsonSchema;
  if (!FORMATS.test(String(json.format))) delete json.format;
  // RFC 3339 has seconds and an offset.
  const isLooser = checksOf(schema).some(({ local, precision }) => local === true || precision === -1);
  if (isLooser) delete json.format;
  // Zod's durations may have fractions, which those of the format may not.
  if (json.format === 'duration') json.anyOf = [{ format: json.format }, { pattern: json.pattern }];
  if (json.format === 'duration') delete json.format;

  // A pattern has no flags, and validators divide in binary, where 0.07 is no multiple of 0.01.
  const patterns = checksOf(schema).flatMap(({ pattern }) => (pattern instanceof RegExp ? [pattern] : []));
  const flagged = patterns.filter(({ flags }) => /[imsv]/.test(flags)).map(({ source }) => source);
  const parts = [json, ...((json.allOf ?? []) as JsonSchema[])];
  for (const part of parts) {
    if (flagged.includes(part.pattern as string) || !isUnicodePattern(part.pattern)) delete part.pattern;
    if (!Number.isInteger(part.multipleOf)) delete part.multipleOf;
    for (const keyword in part) if (part[keyword] === Infinity || part[keyword] === -Infinity) delete part[keyword];
  }
  return json;
}

function isUnicodePattern(source: unknown): boolean {
  try {
    return Boolean(new RegExp(source as string, 'u'));
  } catch {
    return false;
  }
}

/** A double whose text is not below the bound; Infinity if there is none. A schema is plain JSON. */
function ceiling(bound: bigint): number {
  const double = Number(bound);
  if (!Number.isFinite(double)) return Infinity;
  const isBelow = BigInt(plainDecimal(String(double), 400) as string) < bound;
  return isBelow ? double + 2 * Math.abs(double) * Number.EPSILON : double;
}

export function describeBigint(schema: Schema, binding: Binding): JsonSchema {
  const json = { ...binding.elements.bigint };
  if (json.type !== 'integer') return json;
  let [minimum, maximum] = [-Infinity, Infinity];
  const atLeast = (bound: bigint): void => {
    minimum = Math.max(minimum, 0 - ceiling(-bound));
  };
  const atMost = (bound: bigint): void => {
    maximum = Math.min(maximum, ceiling(bound));
  };
  for (const { check, format, value, inclusive } of checksOf(schema)) {
    if (check === 'greater_than') atLeast(BigInt(value as bigint) + (inclusive ? 0n : 1n));
    if (check === 'less_than') atMost(BigInt(value as bigint) - (inclusive ? 0n : 1n));
    if (format === 'int64') json.format = format;
    if (format === 'int64' || format === 'uint64') {
      const [least, most] = core.util.BIGINT_FORMAT_RANGES[format];
      atLeast(least);
      atMost(most);
    }
  }
  return { ...json, ...(minimum > -Infinity && { minimum }), ...(maximum < Infinity && { maximum }) };
}

export const typeOf = (scalar: unknown): string => (scalar === null ? 'null' : typeof scalar);

export function describeValues(values: Iterable<unknown>, binding: Binding): JsonSchema {
  const isUpToCodec = (value: unknown): boolean =>
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
  const written = [...values].map((value) => (isUpToCodec(value) ? binding.written(value) : value));
  const list = [...new Set(written.map((json) => (typeof json === 'bigint' ? Number(json) : json)))].filter(
    (json) => json !== undefined,
  );
  if (list.length === 0) return { not: {} };
  if (list.some(isUpToCodec)) return {};
  const [type, ...others] = new Set(list.map(typeOf));
  return { ...(others.length === 0 && { type }), ...(list.length === 1 ? { const: list[0] } : { enum: list }) };
}

/** A collection's checks on its size, under the keywords for `'Items'` or `'Properties'`. */
export function describeSize(schema: Schema, unit: 'Items' | 'Properties'): JsonSchema {
  let least = 0;
  let most = Infinity;
  for (const { check, minimum, maximum, length, size } of checksOf(schema)) {
    if (!/length|size/.test(String(check))) continue;
    least = Math.max(least, Number(minimum ?? length ?? size ?? 0));
    most = Math.min(most, Number(maximum ?? length ?? size ?? Infinity));
  }
  return { ...(least > 0 && { [`min${unit}`]: least }), ...(most < Infinity && { [`max${unit}`]: most }) };
}
