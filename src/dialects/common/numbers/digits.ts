import { JsonError } from '../../../index.js';

export function tooManyDigits(limit: number, path?: string): JsonError {
  const remedy = 'Raise limits.digits to read it.';
  return new JsonError('limit', `A number has more than ${limit} digits`, { remedy, path });
}

/**
 * Holds a number that stands in a string, where the reader has not seen it, to `limits.digits`. Only digits count,
 * those of an exponent too. Call it before a pattern or `BigInt` gets the text. `place.path` is read only on failure.
 */
export function checkDigits(text: string, limit: number, place?: { readonly path: string }): void {
  if (text.length <= limit) return;
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x30 && code <= 0x39 && ++count > limit) throw tooManyDigits(limit, place?.path);
  }
}

/**
 * A JSON number without its exponent, with every digit and its scale: `1.50e-2` is `0.0150`.
 * `undefined` if that takes more than `mostDigits`, so that a short text cannot ask for a huge one.
 */
export function plainDecimal(literal: string, mostDigits: number): string | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(literal) ?? [];
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (Math.max(point, digits.length) + Math.max(1 - point, 0) > mostDigits) return undefined;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  const before = digits
    .slice(0, point)
    .padEnd(point, '0')
    .replace(/^0+(?=\d)/, '');
  return point < digits.length ? `${sign}${before}.${digits.slice(point)}` : sign + before;
}

/** A bare integer that is the text of a double, such as 1e20 written out, was a number where bigints have a tag. */
export function restoreDouble(value: unknown): unknown {
  return typeof value === 'bigint' && String(Number(value)) === String(value) ? Number(value) : value;
}
