import * as Char from './characters.js';

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Dekker's constant, which splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
/** Far above the arithmetic's error, in units of the last digit. Closer calls go to the engine. */
const MARGIN = 1e-6;
const UNDECIDED = -1;
const bits = new DataView(new ArrayBuffer(8));

/**
 * The double for the JSON number between `start` and `end` if `String` of that double has the same
 * decimal value, else NaN. It takes a fraction of the time of converting there and back.
 */
export function exactDouble(text: string, start: number, end: number): number {
  const sign = text.charCodeAt(start) === Char.MINUS ? -1 : 1;
  // The significant digits: the first nine in `high`, up to eight more in `low`.
  let high = 0;
  let low = 0;
  let digits = 0;
  let point = -1;
  let scale = 0;
  let index = sign < 0 ? start + 1 : start;
  for (; index < end; index++) {
    const digit = text.charCodeAt(index) - Char.ZERO;
    if (digit < 0) point = index;
    else if (digit > 9) break;
    else if (digits < 9) {
      high = (high * 10 + digit) | 0;
      if (high !== 0) digits++;
    } else if (digits < 17) {
      low = (low * 10 + digit) | 0;
      digits++;
    } else if (digit === 0) scale--;
    else return NaN;
  }
  if (high === 0) return sign * 0;
  if (point >= 0) scale += index - point - 1;
  if (index < end) scale -= Number(text.slice(index + 1, end));
  for (; digits > 15 && low % 10 === 0; digits--, scale--) low = (low / 10) | 0;

  const upper = digits > 9 ? high * (POWERS[digits - 9] as number) : high;
  if (digits <= 15) {
    if (scale >= 0 && scale <= 22) return (sign * (upper + low)) / (POWERS[scale] as number);
    if (Math.abs(scale) < 290) return Number(text.slice(start, end));
  } else if (scale >= 0 && scale <= 22) {
    const magnitude = judgeLongDecimal(upper, low, POWERS[scale] as number);
    if (magnitude !== UNDECIDED) return sign * magnitude;
  }
  const nearest = Number(text.slice(start, end));
  const written = digits > 9 ? high + String(low).padStart(digits - 9, '0') : String(high);
  return nearest.toExponential().replace(/^-|\.|e.*/g, '') === written.replace(/0+$/, '') ? nearest : NaN;
}

/** For (upper + low) / power with 16 or 17 digits: its double if it is that double's shortest form, else NaN. */
function judgeLongDecimal(upper: number, low: number, power: number): number {
  const guess = (upper + low) / power;
  const product = guess * power;
  const guessHigh = guess * SPLITTER - (guess * SPLITTER - guess);
  const guessLow = guess - guessHigh;
  const powerHigh = power * SPLITTER - (power * SPLITTER - power);
  const powerLow = power - powerHigh;
  const productError =
    guessHigh * powerHigh - product + guessHigh * powerLow + guessLow * powerHigh + guessLow * powerLow;
  const remainder = upper - product + low - productError;
  const nearest = guess + remainder / power;

  bits.setFloat64(0, nearest);
  // Below a power of two the doubles lie twice as close, which the reach below does not allow for.
  if (bits.getInt32(4) === 0 && (bits.getInt32(0) & 0xfffff) === 0) return UNDECIDED;
  bits.setInt32(0, (bits.getInt32(0) & 0x7ff00000) - (53 << 20));
  bits.setInt32(4, 0);

  // All in units of the last digit: how far a decimal may lie from the double and still round to it,
  // how far ours does, and how far the closest one with a digit less does.
  const reach = bits.getFloat64(0) * power;
  const offset = (nearest - guess) * power - remainder;
  const distance = Math.abs(offset);
  const shorter = Math.min(Math.abs((low % 10) + offset), Math.abs(10 - (low % 10) - offset));
  if (distance > reach - MARGIN) return UNDECIDED;
  if (distance > 0.5 + MARGIN || shorter < reach - MARGIN) return NaN;
  return distance < 0.5 - MARGIN && shorter > reach + MARGIN ? nearest : UNDECIDED;
}
