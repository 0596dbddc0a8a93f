import type { Decimal } from '../../text/numbers/decimal.js';
import { scannedNumber } from '../../text/numbers/json-number.js';
import type { ReadOptions } from '../options.js';

export type NumberMode = NonNullable<ReadOptions['numbers']>;

/** The value of the number that `decimal` has just scanned; `undefined` if `'strict'` refuses it. */
export function readNumber(decimal: Decimal, text: string, start: number, end: number, mode: NumberMode): unknown {
  // Past 17 characters an integer is never safe, and asking a double about it is slow.
  if (decimal.isInteger && end - start > 17 && mode !== 'strict' && mode !== 'double')
    return BigInt(text.slice(start, end));
  const double = decimal.exactDouble(text, start, end);
  if (mode === 'exact' && !decimal.isInteger)
    return Number.isNaN(double) ? scannedNumber(text.slice(start, end)) : double;
  if (mode !== 'text' && Math.abs(double) <= Number.MAX_SAFE_INTEGER) return double;
  if (mode === 'strict') return Number.isNaN(double) ? undefined : double;
  const literal = text.slice(start, end);
  if (mode === 'double' || (mode === 'bigint' && !decimal.isInteger)) return Number(literal);
  if (decimal.isInteger && !Number.isSafeInteger(double)) return BigInt(literal);
  return String(double) === literal ? double : scannedNumber(literal);
}
