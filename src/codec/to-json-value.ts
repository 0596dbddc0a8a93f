import { builtIn } from '../text/engine.js';
import { JsonError } from '../text/errors/error.js';
import { excerpt } from '../text/errors/pointer.js';
import { exactDouble } from '../text/numbers/decimal.js';
import { parse, stringify } from './codec.js';
import type { Reviver, WriteOptions } from './options.js';

const ANY_SIZE = { digits: Infinity, depth: Infinity };

/**
 * What `stringify` would write, as plain values, for a host that calls the built-in itself. A number that needs its
 * digits becomes a `JSON.rawJSON` value, and is an error on a runtime without that.
 *
 * @example response.json(toJsonValue({ id: 7n, tags: new Set(['a']) }, { bigint: 'string' }))
 */
export function toJsonValue(value: unknown, options?: WriteOptions): unknown {
  const text: string | undefined = stringify(value, options);
  if (text === undefined) return undefined;
  try {
    const plain: unknown = builtIn.parse(text);
    if (builtIn.stringify(plain) === text) return plain;
  } catch {
    // A bare NaN, which the reviver reports with its path.
  }
  return parse(text, { syntax: 'python', numbers: 'double', reviver: keepDigits, limits: ANY_SIZE });
}

const keepDigits: Reviver = (_key, value, { source = '' }) => {
  if (typeof value !== 'number') return value;
  if (!/\d/.test(source)) {
    const remedy = "The built-in would write null: set nonFinite to 'null' or 'string'.";
    throw new JsonError('non-finite', `Cannot pass on ${source}`, { remedy });
  }
  if (`${value}` === source) return value;
  const raw = (JSON as { rawJSON?(text: string): unknown }).rawJSON?.(source);
  // Without rawJSON a real may lose its spelling, but no number its value, nor an integer its kind.
  const keepsValue = /[.e]|^-0$/i.test(source) && !Number.isNaN(exactDouble(source, 0, source.length));
  if (raw || keepsValue) return raw ?? value;
  const remedy = "Set bigint: 'string', write a decimal as a string, or use a runtime that has JSON.rawJSON.";
  throw new JsonError('inexact-number', `The built-in would change ${excerpt(source)}`, { remedy });
};
