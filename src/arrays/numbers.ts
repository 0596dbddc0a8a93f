// Numbers as they arrive from parsed JSON: a number, a bigint, a JsonNumber or the user's decimal class.

import { kindOf, typeName } from '../codec/kinds.js';
import { JsonError } from '../text/errors/error.js';
import { excerpt } from '../text/errors/pointer.js';
import { isNumberText } from '../text/numbers/json-number.js';

/** Dialects add the path as the error passes through them. */
export function invalid(problem: string, remedy?: string): JsonError {
  return new JsonError('malformed', problem, { remedy });
}

/** A value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return excerpt(value);
  const isShown = kindOf(value) === 'json-number' || /^(number|bigint|boolean|undefined)$/.test(typeof value);
  return isShown || value === null ? String(value).slice(0, 40) : `a value of type ${typeName(value)}`;
}

function numberText(value: unknown): string | undefined {
  const kind = kindOf(value);
  const text = kind === 'json-number' || kind === 'instance' ? String(value) : undefined;
  return isNumberText(text) ? text : undefined;
}

/** The nearest double. What `nonFinite` writes counts too, so null is NaN. */
export function toDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (value === null) return NaN;
  if (typeof value === 'string' && /^(?:NaN|-?Infinity|-0)$/.test(value)) return Number(value);
  const double = Number(typeof value === 'bigint' ? value : numberText(value));
  return Number.isFinite(double) ? double : undefined;
}

/** `toInteger`, and also the digits in a string that 64-bit integers often travel as. */
export function toLongInteger(value: unknown): bigint | undefined {
  return typeof value === 'string' && /^-?\d{1,20}$/.test(value) ? BigInt(value) : toInteger(value);
}

/** The exact value of a whole number. */
export function toInteger(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') return Number.isInteger(value) ? BigInt(value) : undefined;
  const match = /^(-?\d{1,40})(?:\.(\d{1,40}))?(?:e([+-]?\d{1,2}))?$/i.exec(numberText(value) ?? '');
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = 0] = match;
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}
