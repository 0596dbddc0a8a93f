import { JsonError, type JsonNumber } from '../../../index.js';
import { compileFloatFormat, type DialectCall, literalNumber, type Place } from '../../../kit/index.js';
import { floatRepr } from './base.js';

const floats = new WeakSet<object>();

/**
 * Marks a number as a float, so that a whole one keeps its `.0`. It works with any codec.
 *
 * @example python.stringify({ gain: float(4), n: 4 }) // {"gain": 4.0, "n": 4}
 */
export function float(value: number): JsonNumber | number {
  if (typeof value !== 'number') {
    throw new JsonError('unsupported', `Cannot mark a ${typeof value} as a float`, { remedy: 'Give a number.' });
  }
  if (!Number.isFinite(value)) return value;
  const marked = literalNumber(floatRepr(value));
  floats.add(marked);
  return marked;
}

/** Applies `floatFormat` to a `float` that a dialect's `encode` made, which the writer leaves alone. */
export function formatFloat(value: unknown, { options }: DialectCall, place: Place): unknown {
  const { floatFormat } = options;
  if (!floatFormat || !floats.has(value as object)) return value;
  const format = typeof floatFormat === 'string' ? compileFloatFormat(floatFormat) : floatFormat;
  const text = format(Number(value), place);
  return text === undefined ? value : literalNumber(text);
}
