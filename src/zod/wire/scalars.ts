import * as z from 'zod';
import { JsonNumber } from '../../index.js';
import { checksOf, type Schema } from '../definitions.js';
import { expected, Mismatch } from '../forms/form.js';
import { literalOf, matchNumber, needsItsDigits, quotedLiteral, toBigInt, toDouble } from '../forms/numbers.js';
import { call, fail, isWriting, node, orMismatch, readingNode, run } from './node.js';

const coerces = (schema: Schema): boolean => (schema._zod.def as { coerce?: boolean }).coerce === true;

export function numberNode(schema: Schema): Schema {
  const mustBeWhole = checksOf(schema).some(({ format }) => /int/.test(String(format)));
  const takesQuoted = coerces(schema);
  // The commonest node of all, so it does without the calls of `readingNode`.
  return node(schema, (payload, context) => {
    const json = payload.value;
    if (typeof json !== 'number' && !isWriting(context)) {
      if (takesQuoted || typeof json !== 'string') call.reading.spendOnRepeat(json);
      const literal = literalOf(json) ?? (takesQuoted ? quotedLiteral(json, call.reading) : undefined);
      const value = literal === undefined ? json : toDouble(literal, mustBeWhole);
      if (value instanceof Mismatch) return fail(payload, value);
      payload.value = value;
    }
    return run(schema, payload, context);
  });
}

/** The number of `z.json()`, which takes any JSON: one that a double would change stays as it was read. */
export function anyNumberNode(schema: Schema): Schema {
  const [double, exact] = [numberNode(schema), untypedNode(z.unknown())];
  return node(schema, (payload, context) => {
    if (typeof payload.value !== 'string' && !isWriting(context)) call.reading.spendOnRepeat(payload.value);
    const literal = typeof payload.value === 'number' ? undefined : literalOf(payload.value);
    const isExact = literal !== undefined && (isWriting(context) || needsItsDigits(literal));
    return run(isExact ? exact : double, payload, context);
  });
}

export function bigintNode(schema: Schema): Schema {
  return readingNode(schema, (json) => {
    if (typeof json === 'bigint' || json === undefined) return json;
    if (Number.isSafeInteger(json)) return BigInt(json as number);
    // Otherwise a quoted id stays a string, also in a union with a bigint.
    const takesQuoted = typeof json === 'string' && (coerces(schema) || call.binding.quotesBigints);
    call.reading.spendOnRepeat(json);
    const literal = takesQuoted ? quotedLiteral(json, call.reading) : literalOf(json);
    if (literal !== undefined) return toBigInt(literal, call.reading);
    if (typeof json !== 'string' || takesQuoted) return coerces(schema) ? json : expected('an integer', json);
    const { message } = expected('an integer', json);
    return new Mismatch(/^-?\d+$/.test(json) ? `${message}; z.coerce.bigint() takes one in quotes` : message);
  });
}

export function hasNumbers(values: Iterable<unknown>): boolean {
  return [...values].some((value) => typeof value === 'number' || typeof value === 'bigint');
}

/** One of these values, if the document's number is equal to it. */
export function matchValue(json: unknown, values: ReadonlySet<unknown>): unknown {
  if (typeof json !== 'string') call.reading.spendOnRepeat(json);
  if (typeof json !== 'string' || values.has(json)) return matchNumber(json, values);
  const { quotesBigints, quotesNaN } = call.binding;
  const isQuoted = (value: unknown): boolean =>
    typeof value === 'bigint' ? quotesBigints : quotesNaN && typeof value === 'number' && !Number.isFinite(value);
  return [...values].find((value) => isQuoted(value) && `${value}` === json) ?? json;
}

export function literalNode(schema: Schema): Schema {
  const values = schema._zod.values ?? new Set();
  return hasNumbers(values) ? readingNode(schema, (json) => matchValue(json, values)) : schema;
}

export function nanNode(schema: Schema): Schema {
  return readingNode(schema, (json) =>
    (json === null && call.reading.options.nonFinite === 'null') || (json === 'NaN' && call.binding.quotesNaN)
      ? NaN
      : json,
  );
}

export function booleanNode(schema: Schema): Schema {
  return coerces(schema) ? readingNode(schema, (json) => (json instanceof JsonNumber ? +json : json)) : schema;
}

/** For a schema that takes whatever comes, such as `z.unknown()`. */
export function untypedNode(schema: Schema): Schema {
  return readingNode(schema, (json) => orMismatch(() => call.binding.asAsked(json, call.reading)));
}

/** Zod tries a record's key as a number too, which may round it. */
export function recordKeyNode(schema: Schema, isFull: () => boolean): Schema {
  return node(schema, (payload, context) => {
    // Zod passes over a member of this name.
    if (isFull()) return { value: '__proto__', issues: [] };
    const key = payload.value;
    if (typeof key === 'number' && Math.abs(key) > Number.MAX_SAFE_INTEGER && !isWriting(context))
      return fail(payload, new Mismatch('A number cannot hold this key; use z.map(z.bigint(), …)'), schema);
    return run(schema, payload, context);
  });
}
