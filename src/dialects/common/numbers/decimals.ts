// Python's Decimal: a JsonNumber or the user's decimal class on this side, its text on the wire.

import { JsonNumber } from '../../../index.js';
import {
  type DialectCall,
  decodeAs,
  isLiteral,
  isNumberText,
  type Kind,
  malformed,
  type Place,
} from '../../../kit/index.js';
import { TextValue } from '../python/values.js';
import { checkDigits } from './digits.js';

/** A Decimal that is NaN or infinite, which no JsonNumber can be. */
export class NonFiniteDecimal extends TextValue {
  /** `NaN` or an infinity. */
  override valueOf(): number {
    return Number(this.text);
  }
}

/** A JsonNumber that was read from a bare literal is no Decimal: it has to go back bare. */
export function isDecimal(value: unknown, kind: Kind): boolean {
  return kind === 'json-number' ? !isLiteral(value as JsonNumber) : value instanceof NonFiniteDecimal;
}

/** Python's `str` of the Decimal with these digits: `1e3` is `1E+3`, and `0.0000001` is `1E-7`. */
export function decimalText(decimal: unknown): string {
  const text = String(decimal);
  const [, sign, whole, fraction = '', power = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  const exponent = BigInt(power) - BigInt(fraction.length);
  const leading = exponent + BigInt(digits.length - 1);
  if (exponent > 0 || leading < -6)
    return `${sign}${digits.replace(/^\d(?=\d)/, '$&.')}E${leading < 0 ? '' : '+'}${leading}`;
  const places = Number(-exponent);
  const padded = digits.padStart(places + 1, '0');
  return places ? `${sign}${padded.slice(0, -places)}.${padded.slice(-places)}` : sign + digits;
}

export function readDecimal(text: unknown, call: DialectCall, place: Place): unknown {
  if (typeof text === 'string') checkDigits(text, call.limits.digits, place);
  const isFinite = isNumberText(text);
  if (typeof text !== 'string' || !(isFinite || /^-?(Infinity|s?NaN\d*)$/.test(text)))
    throw malformed('Expected the text of a Decimal', place);
  const type = call.types.find(({ decimal, decode }) => decimal && decode);
  if (type) return decodeAs(type.name, text, { ...call, types: [type] }, place);
  return isFinite ? new JsonNumber(text) : new NonFiniteDecimal(text);
}
