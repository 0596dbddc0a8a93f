import * as Char from '../grammar/characters.js';
import { codeAt, isDigit, isExponentMark } from '../grammar/characters.js';
import { shortestDigits } from './number-text.js';
import { doubleIfShortest, POWERS } from './shortest.js';

/** The grammar of a number. It takes in the digits as it goes, since a second pass would double the time. */
export class Decimal {
  /** The rest describes the last number scanned. */
  isInteger = false;
  private sign = 1;
  /** The significant digits: the first nine in `high`, up to eight more in `low`. */
  private high = 0;
  private low = 0;
  /** How many those are; 18 if more follow that are not zero. */
  private digits = 0;
  /** The value is those digits divided by ten to this power. */
  private scale = 0;

  /** Returns the end of the number at `start`; or, where there is none, `~index` of the fault. */
  // biome-ignore lint/complexity/noExcessiveCognitiveComplexity: a state machine: sign, digits, point, exponent
  scan(text: string, start: number): number {
    let index = start;
    let code = codeAt(text, index);
    this.sign = code === Char.MINUS ? -1 : 1;
    if (code === Char.MINUS) code = codeAt(text, ++index);
    if (!isDigit(code) || (code === Char.ZERO && isDigit(codeAt(text, index + 1)))) return ~index;

    let high = 0;
    let low = 0;
    let digits = 0;
    let scale = 0;
    let point = -1;
    for (; ; code = codeAt(text, ++index)) {
      const digit = code - Char.ZERO;
      if (digit >>> 0 > 9) {
        if (code !== Char.DOT || point >= 0) break;
        point = index;
      } else if (digits < 9) {
        high = (high * 10 + digit) | 0;
        if (high !== 0) digits++;
      } else if (digits < 17) {
        low = (low * 10 + digit) | 0;
        digits++;
      } else if (digit === 0) scale--;
      else digits = 18;
    }
    if (point >= 0) {
      if (point === index - 1) return ~index;
      scale += index - point - 1;
    }
    this.isInteger = point < 0;
    this.high = high;
    this.low = low;
    this.digits = digits;
    this.scale = scale;
    return isExponentMark(code) ? this.scanExponent(text, index + 1) : index;
  }

  /** The same on ASCII that ends in a zero, for a number of up to 17 digits without an exponent; else -1. */
  scanBytes(bytes: Uint8Array, start: number): number {
    const first = bytes[start] === Char.MINUS ? start + 1 : start;
    if (!isDigit(bytes[first] as number) || (bytes[first] === Char.ZERO && isDigit(bytes[first + 1] as number)))
      return -1;
    let index = first;
    let high = 0;
    let low = 0;
    let digits = 0;
    let point = -1;
    for (; ; index++) {
      const digit = (bytes[index] as number) - Char.ZERO;
      if (digit >>> 0 > 9) {
        if (digit !== Char.DOT - Char.ZERO || point >= 0) break;
        point = index;
      } else if (digits < 9) {
        high = (high * 10 + digit) | 0;
        if (high !== 0) digits++;
      } else {
        low = (low * 10 + digit) | 0;
        digits++;
      }
    }
    if (digits > 17 || point === index - 1 || isExponentMark(bytes[index] as number)) return -1;
    this.sign = first === start ? 1 : -1;
    this.isInteger = point < 0;
    this.high = high;
    this.low = low;
    this.digits = digits;
    this.scale = point < 0 ? 0 : index - point - 1;
    return index;
  }

  private scanExponent(text: string, start: number): number {
    const sign = codeAt(text, start);
    let index = sign === Char.PLUS || sign === Char.MINUS ? start + 1 : start;
    if (!isDigit(codeAt(text, index))) return ~index;
    let exponent = 0;
    for (let code = codeAt(text, index); isDigit(code); code = codeAt(text, ++index)) {
      // Far past any double already, and never expanded.
      if (exponent < 1e8) exponent = exponent * 10 + code - Char.ZERO;
    }
    this.isInteger = false;
    this.scale += sign === Char.MINUS ? exponent : -exponent;
    return index;
  }

  /** The double for the number just scanned if `String` of that double has the same decimal value, else NaN. */
  exactDouble(text: string, start: number, end: number): number {
    const { sign, high } = this;
    let { low, digits, scale } = this;
    if (digits > 17) return NaN;
    if (high === 0) return sign * 0;
    if (digits <= 9 && scale === 0) return sign * high;
    for (; digits > 15 && low % 10 === 0; digits--, scale--) low = (low / 10) | 0;

    const upper = digits > 9 ? high * (POWERS[digits - 9] as number) : high;
    if (digits <= 15) {
      if (scale >= 0 && scale <= 22) return (sign * (upper + low)) / (POWERS[scale] as number);
      if (Math.abs(scale) < 290) return Number(text.slice(start, end));
    } else {
      const magnitude = doubleIfShortest(upper, low, scale);
      if (magnitude !== 0) return sign * magnitude;
    }
    const nearest = Number(text.slice(start, end));
    const written = digits > 9 ? high + String(low).padStart(digits - 9, '0') : String(high);
    return shortestDigits(nearest) === written.replace(/0+$/, '') ? nearest : NaN;
  }
}

const decimal = /* @__PURE__ */ new Decimal();

/** The double for the JSON number between `start` and `end` if `String` of it has the same decimal value, else NaN. */
export function exactDouble(text: string, start: number, end: number): number {
  decimal.scan(text, start);
  return decimal.exactDouble(text, start, end);
}
