// What RFC 8785 makes of the values that are not plain JSON data. Errors get their path from the caller.

import { builtIn, tagOf } from '../engine.js';
import { JsonError } from '../errors/error.js';
import { excerpt } from '../errors/pointer.js';
import { exactDouble } from '../numbers/decimal.js';
import { checkNumberText, JSON_NUMBER_BRAND } from '../numbers/number-text.js';

const LONE_SURROGATE = /\p{Surrogate}/u;
const BOXES = ['Number', 'String', 'Boolean', 'BigInt'];

export function quoteWellFormed(text: string): string {
  const quoted = builtIn.stringify(text);
  // The built-in escapes lone surrogates, so without such an escape there is none.
  if (!quoted.includes('\\ud') || !LONE_SURROGATE.test(text)) return quoted;
  const remedy = 'Canonical JSON is well-formed Unicode: mend the text, or call toWellFormed on it.';
  throw new JsonError('encoding', `The string ${excerpt(text)} has a lone surrogate`, { remedy });
}

export function nonFiniteError(value: number): JsonError {
  const remedy = 'Canonical JSON has finite numbers only: use null or a string.';
  return new JsonError('non-finite', `Cannot canonicalize ${value}`, { remedy });
}

/** The double whose canonical text has the value of this literal. */
export function unchangedDouble(literal: string): number {
  const double = exactDouble(literal, 0, literal.length);
  if (!Number.isNaN(double)) return double;
  const remedy = 'RFC 8785 has doubles only: write the number as a string.';
  throw new JsonError('inexact-number', `Canonical JSON would change ${excerpt(literal)} to ${Number(literal)}`, {
    remedy,
  });
}

/** What an object's `toJSON` gives; the object itself if it has none, or is a `JsonNumber`. */
export function afterToJSON(value: object, key: string | number): unknown {
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON !== 'function' || JSON_NUMBER_BRAND in value) return value;
  const result: unknown = toJSON.call(value, String(key));
  if (result !== null || tagOf(value) !== 'Date') return result;
  throw new JsonError('unsupported', 'Cannot canonicalize an invalid Date', { remedy: 'Use a valid one, or null.' });
}

/** For an object that is neither an array nor a literal: a primitive, or an object whose own fields are all of it. */
export function plainForm(value: object): unknown {
  if (JSON_NUMBER_BRAND in value) return unchangedDouble(checkNumberText(String(value)));
  const tag = tagOf(value);
  if (BOXES.includes(tag)) return value.valueOf();
  if (tag === 'Map') return membersOfMap(value as Map<unknown, unknown>);
  const prototype: object | null = Object.getPrototypeOf(value);
  const isRaw = Object.hasOwn(value, 'rawJSON') && Object.isFrozen(value);
  const isLiteral = prototype === null || Object.getPrototypeOf(prototype) === null;
  const hidesState = tag !== 'Object' || Symbol.iterator in value || (!isLiteral && Object.keys(value).length === 0);
  if (!isRaw && !hidesState) return value;
  const name = isRaw ? 'raw JSON' : `a value of type ${prototype?.constructor?.name || tag}`;
  const remedy = 'Turn it into plain data first, as parse(stringify(value)) does.';
  throw new JsonError('unsupported', `Cannot canonicalize ${name}`, { remedy });
}

function membersOfMap(map: Map<unknown, unknown>): object {
  for (const key of map.keys()) {
    if (typeof key === 'string') continue;
    const remedy = 'Convert the keys to strings.';
    throw new JsonError('invalid-key', `Cannot canonicalize a Map key of type ${typeof key}`, { remedy });
  }
  return Object.fromEntries(map);
}
