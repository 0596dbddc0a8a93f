import { JsonError } from '../../index.js';
import { excerpt } from '../../kit/index.js';
import { TextValue } from '../common/python/values.js';

export const isObjectIdText = (text: unknown): text is string =>
  typeof text === 'string' && text.length === 24 && !/[^\da-fA-F]/.test(text);

/** A MongoDB id, from 24 hexadecimal digits. Its text is in lower case, and is what plain JSON gets. */
export class ObjectId extends TextValue {
  constructor(text: string) {
    if (!isObjectIdText(text))
      throw new JsonError('malformed', `${excerpt(String(text))} is not an ObjectId`, {
        remedy: 'Give 24 hexadecimal digits.',
      });
    super(text.toLowerCase());
  }
}

/** For each object and array that was read, the keys that held a whole double. They go back as doubles. */
export const wholeDoubles: WeakMap<object, Set<string | number>> = new WeakMap();

export const isInt32 = (value: number): boolean => (value | 0) === value;
export const isInt64 = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

const DECIMAL128_DIGITS = 34;
const [LEAST_EXPONENT, GREATEST_EXPONENT] = [-6176, 6111];

/** Whether a Decimal128 holds the value of this JSON number. Trailing zeros may go, or be added. */
export function fitsDecimal128(text: string): boolean {
  if (text.length <= DECIMAL128_DIGITS && !/e/i.test(text)) return true;
  const [mantissa = '', power = 0] = text.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = `${whole}${fraction}`.replace(/^[-0]+/, '');
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  if (length === 0) return true;
  const exponent = Number(power) - fraction.length + digits.length - length;
  const spare = DECIMAL128_DIGITS - length;
  return spare >= 0 && exponent >= LEAST_EXPONENT && exponent <= GREATEST_EXPONENT + spare;
}
