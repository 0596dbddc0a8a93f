// Fast paths for the `bson` package's Long and Decimal128, whose own conversions cost more than all else in a
// document. They are right where the digits fit a double exactly, and leave the rest to the package.

import type { Bson } from './options.js';

const WORD = 2 ** 32;
/** A Decimal128 is a sign, 14 bits of exponent with this bias, and 113 bits of digits, lowest byte first. */
const BIAS = 6176;

export function toLong(value: number | bigint, { Long }: Bson): object {
  const double = Number(value);
  if (Number.isSafeInteger(double)) return new Long(double | 0, Math.floor(double / WORD));
  return new Long(Number(BigInt.asIntN(32, value as bigint)), Number((value as bigint) >> 32n));
}

export function fromLong(long: { high: number; low: number; unsigned: boolean }): number | bigint {
  const high = long.unsigned ? long.high >>> 0 : long.high;
  const double = high * WORD + (long.low >>> 0);
  return Number.isSafeInteger(double) ? double : (BigInt(high) << 32n) + BigInt(long.low >>> 0);
}

/** `literal` is a JSON number, NaN or an infinity. */
export function toDecimal128(literal: string, { Decimal128 }: Bson): object {
  if (!/^[-.\d]{1,15}$/.test(literal)) return new Decimal128(literal as never);
  const point = literal.indexOf('.');
  const exponent = BIAS - (point < 0 ? 0 : literal.length - point - 1);
  const bytes = new Uint8Array(16);
  for (let rest = Math.abs(Number(literal.replace('.', ''))), at = 0; rest > 0; rest = Math.floor(rest / 256))
    bytes[at++] = rest % 256;
  bytes[14] = exponent << 1;
  bytes[15] = (exponent >> 7) | (literal[0] === '-' ? 128 : 0);
  return new Decimal128(bytes as never);
}

export function fromDecimal128(decimal: { bytes: Uint8Array }): string {
  const { bytes } = decimal;
  const low = bytes[14] as number;
  const high = bytes[15] as number;
  const places = BIAS - (((high & 127) << 7) | (low >> 1));
  let digits = low & 1;
  for (let at = 13; at >= 0; at--) digits = digits * 256 + (bytes[at] as number);
  if (places < 0 || places > 6 || !Number.isSafeInteger(digits)) return String(decimal);
  const text = String(digits).padStart(places + 1, '0');
  return (high & 128 ? '-' : '') + (places ? `${text.slice(0, -places)}.${text.slice(-places)}` : text);
}
