// Numbers as they arrive from parsed JSON (a number, a bigint, a JsonNumber or a decimal class), and half floats.

import { kindOf } from '../codec/kinds.js';
import type { HookContext } from '../codec/place.js';
import { literalNumber } from '../text/numbers/json-number.js';
import { isNumberText } from '../text/numbers/number-text.js';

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

/**
 * For `[toJson]`: a float outside a float array, where the writer would take a whole one for an integer.
 * That matters under `floatFormat`, and in dialects, which may spell the two apart.
 */
export function keepFloat(value: unknown, context: HookContext | undefined): unknown {
  if (!context || typeof value !== 'number' || !Number.isInteger(value)) return value;
  const isNegativeZero = Object.is(value, -0);
  if (context.dialect === 'json' && !context.options?.floatFormat) return isNegativeZero ? literalNumber('-0') : value;
  return literalNumber(isNegativeZero ? '-0.0' : Math.abs(value) < 1e16 ? `${value}.0` : value.toExponential());
}

/** Half-precision floats are kept as their bits, since older runtimes have no Float16Array. */
export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31 && fraction) return NaN;
  const size = exponent === 31 ? Infinity : exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24;
  return bits & 0x8000 ? -size : size;
}

/** Rounds to the nearest, and ties to even. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size >= 65520) return sign | 0x7c00;
  const exponent = Math.max(31 - Math.clz32(size * 2 ** 14), 0);
  const steps = size * 2 ** (24 - exponent);
  const rounded = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps);
  return sign | ((exponent << 10) + rounded);
}
