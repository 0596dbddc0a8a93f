import { NDArray } from '../../arrays/index.js';
import { JsonNumber } from '../../index.js';
import { isNumberText } from '../../kit/index.js';
import { definitionOf, type Schema } from '../definitions.js';
import type { Class } from '../forms/classes.js';
import { Mismatch } from '../forms/form.js';
import { declarationOf } from '../schemas.js';
import { type Context, call, fail, isWriting, node, orMismatch, type Payload, run } from './node.js';

const NON_FINITE = /^(NaN|-?Infinity)$/;

const notFinite = (decimal: unknown): Mismatch => new Mismatch(`Invalid input: ${decimal} is not finite`);

function unknownClass(Class: Class): Mismatch {
  const { name } = Class;
  const registering = `register it in types, as defineType({ name: '${name}', class: ${name}, … }), or use z.codec`;
  return new Mismatch(`${name} has no JSON form; ${Class === NDArray ? 'use ndarray(dtype)' : registering}`);
}

/** For `z.date()`, `z.instanceof()`, `decimal()` and `ndarray()`. */
export function instanceNode(schema: Schema, Class: Class): Schema {
  const def = definitionOf(schema);
  const coerces = def.type === 'date' && def.coerce;
  const isDecimal = declarationOf(schema)?.decimal !== undefined;

  function check(payload: Payload, context: Context): Payload {
    run(schema, payload, context);
    const isNonFinite = isDecimal && payload.issues.length === 0 && NON_FINITE.test(String(payload.value));
    return isNonFinite ? fail(payload, notFinite(payload.value)) : payload;
  }

  function read(payload: Payload, context: Context): Payload {
    const json = payload.value;
    const form = call.binding.formOf(schema);
    // An instance comes from a dialect's tag or from `.prefault()`.
    if (json === undefined || json instanceof Class) return check(payload, context);
    if (!form) return fail(payload, unknownClass(Class));
    call.reading.spendOnRepeat(json);
    const value = orMismatch(() => form.read(json, call.reading));
    if (value instanceof Mismatch && !coerces) return fail(payload, value, schema);
    payload.value = value instanceof Mismatch ? call.binding.asAsked(json, call.reading) : value;
    return run(schema, payload, context);
  }

  function write(payload: Payload, context: Context): Payload {
    const { binding } = call;
    if (binding.bareDecimals.has(Class) && isDecimal) return writeBareDecimal(schema, payload, context);
    if (check(payload, context).issues.length) return payload;
    const form = binding.formOf(schema);
    if (!form) return binding.codec.dialect === 'json' ? fail(payload, unknownClass(Class)) : payload;
    if (binding.codecWrites(form)) return payload;
    const json = orMismatch(() => form.write?.(payload.value));
    if (json instanceof Mismatch) return fail(payload, json);
    payload.value = json;
    return payload;
  }

  return node(schema, (payload, context) => (isWriting(context) ? write(payload, context) : read(payload, context)));
}

/** Fast path: the writer hands a tree with `JsonNumber`s to the engine, but not one with instances of a type. */
function writeBareDecimal(schema: Schema, payload: Payload, context: Context): Payload {
  const { value, issues } = run(schema, payload, context);
  if (issues.length > 0) return payload;
  const text = String(value);
  if (NON_FINITE.test(text)) return fail(payload, notFinite(text));
  // The type knows the sign of a zero, and says where a class gives text that is no number.
  if (isNumberText(text) && !(text === '0' && (value as { s?: number }).s === -1)) payload.value = new JsonNumber(text);
  return payload;
}
