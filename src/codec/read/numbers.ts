import * as Char from '../../text/characters.js';
import { exactDouble } from '../../text/exact-double.js';
import { scannedNumber } from '../../text/json-number.js';
import type { ReadOptions } from '../options.js';

export type NumberMode = NonNullable<ReadOptions['numbers']>;

/** The value of the JSON number between `start` and `end`; `undefined` if `'strict'` refuses it. */
export function readNumber(text: string, start: number, end: number, isInteger: boolean, mode: NumberMode): unknown {
  if (isInteger && end - start < 16) {
    const isNegative = text.charCodeAt(start) === Char.MINUS;
    let value = 0;
    for (let index = isNegative ? start + 1 : start; index < end; index++) {
      value = value * 10 + (text.charCodeAt(index) - Char.ZERO);
    }
    if (!isNegative) return value;
    return value === 0 && mode === 'text' ? scannedNumber('-0') : -value;
  }
  if (mode === 'double' || (mode === 'bigint' && !isInteger)) return Number(text.slice(start, end));
  if (isInteger && mode !== 'strict') {
    const literal = text.slice(start, end);
    return end - start < 18 && Number.isSafeInteger(Number(literal)) ? Number(literal) : BigInt(literal);
  }
  const double = exactDouble(text, start, end);
  if (Number.isNaN(double)) return mode === 'strict' ? undefined : scannedNumber(text.slice(start, end));
  if (mode !== 'text') return double;
  const literal = text.slice(start, end);
  return String(double) === literal ? double : scannedNumber(literal);
}
