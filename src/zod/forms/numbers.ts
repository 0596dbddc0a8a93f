import { checkDigits, plainDecimal, tooManyDigits } from '../../dialects/common/numbers/digits.js';
import { JsonNumber } from '../../index.js';
import { excerpt, isNumberText, kindOf } from '../../kit/index.js';
import { expected, type Form, type JsonSchema, Mismatch, type Reading } from './form.js';

export type DecimalClass<T = object> = new (text: string) => T;

export const INTEGER_PATTERN = String.raw`^-?\d+$`;
const NUMBER_PATTERN = String.raw`^-?\d+(\.\d+)?([eE][+-]?\d+)?$`;
/** No finite double has more digits before its point. */
const DOUBLE_DIGITS = 309;
/** An exponent may stand for this many zeros at no cost, as in 1e18. */
const FREE_ZEROS = 32;

/** The text of a parsed number, in whichever type it came; `undefined` for all else, and for NaN and infinities. */
export function literalOf(json: unknown): string | undefined {
  if (typeof json === 'number') return Object.is(json, -0) ? '-0' : Number.isFinite(json) ? `${json}` : undefined;
  return typeof json === 'bigint' || json instanceof JsonNumber ? `${json}` : undefined;
}

/** A number in quotes, which the reader's own limit has not seen. */
export function quotedLiteral(json: unknown, reading: Reading): string | undefined {
  if (!isNumberText(json)) return undefined;
  checkDigits(json, reading.limits.digits);
  return json;
}

function wholePart(plain: string): string | undefined {
  return /^(-?\d+)(?:\.0+)?$/.exec(plain)?.[1];
}

const isZero = (literal: string): boolean => !/^[-0.]*[1-9]/.test(literal);

export function toBigInt(literal: string, reading: Reading): bigint | Mismatch {
  const plain = plainDecimal(literal, reading.limits.digits);
  if (plain === undefined) throw tooManyDigits(reading.limits.digits);
  const zeros = plain.length - literal.length - FREE_ZEROS;
  // Twice its digits, since making a long bigint takes more time than room.
  if (zeros > 0) reading.budget.spendValues(zeros, reading.place, 2);
  const whole = wholePart(plain);
  return whole ? BigInt(whole) : expected('an integer', new JsonNumber(literal));
}

/** The nearest double, unless that loses an integer's digits, a number's size or, for `mustBeWhole`, a fraction. */
export function toDouble(literal: string, mustBeWhole: boolean): number | Mismatch {
  const double = Number(literal);
  const size = Math.abs(double);
  if (size > 0 && size <= Number.MAX_SAFE_INTEGER && !(mustBeWhole && Number.isInteger(double))) return double;
  if (size === 0 ? isZero(literal) : size < Infinity && survives(literal, double, mustBeWhole)) return double;
  const problem = `A number would change ${excerpt(literal).slice(1, -1)} to ${double}`;
  return new Mismatch(`${problem}; use z.bigint() or decimal() to keep it`);
}

function survives(literal: string, double: number, mustBeWhole: boolean): boolean {
  const plain = plainDecimal(literal, literal.length + DOUBLE_DIGITS) as string;
  const whole = wholePart(plain);
  if (!whole) return !mustBeWhole;
  // Where an exponent stands for the last digits, as in 6.02e23, the writer meant a real.
  if (plain.replace(/\D/g, '').length > literal.replace(/e.*|\D/gi, '').length) return true;
  // A large double is written in all its digits by some, and in its shortest with zeros by others.
  return BigInt(whole) === BigInt(double) || whole === plainDecimal(`${double}`, DOUBLE_DIGITS);
}

/** Whether a double would be written as other digits than this integer, or would not be this real at all. */
export function needsItsDigits(literal: string): boolean {
  if (/^-?\d{16,}$/.test(literal)) return String(Number(literal)) !== literal;
  return toDouble(literal, false) instanceof Mismatch;
}

/** The value of a literal in the type of one of these values, for `z.literal` and `z.enum`. */
export function matchNumber(json: unknown, values: ReadonlySet<unknown>): unknown {
  const literal = values.has(json) ? undefined : literalOf(json);
  if (literal === undefined) return json;
  const canonical = (text: string): string | undefined =>
    plainDecimal(text, text.length + 2 * DOUBLE_DIGITS)?.replace(/\.0+$|(\.\d*[1-9])0+$/, '$1');
  const wanted = canonical(literal);
  for (const value of values) {
    const text = literalOf(value);
    if (text !== undefined && canonical(text) === wanted) return value;
  }
  return json;
}

function describeDecimal(written: unknown): JsonSchema {
  return typeof written === 'string' ? { type: 'string', pattern: NUMBER_PATTERN } : { type: 'number' };
}

/** Whether a class forgets how a number was spelled, as decimal.js, big.js and bignumber.js do. */
function forgetsSpelling(build: (text: string) => unknown): boolean {
  try {
    return String(build('1.10')) === '1.1' && String(build('1E2')) === '100';
  } catch {
    return false;
  }
}

export function decimalForm(build: (text: string) => object): Form<object> {
  return {
    needsSpelling: !forgetsSpelling(build),
    read(json, reading) {
      // A dialect may have made the number an instance of another decimal class.
      const literal = literalOf(json) ?? quotedLiteral(kindOf(json) === 'instance' ? String(json) : json, reading);
      if (literal === undefined) return expected('a decimal number', json);
      const value = build(literal);
      // Decimal classes overflow and underflow too, and say nothing.
      const isLost = /e[+-]?\d{4}/i.test(literal) && !isZero(literal) && /^-?(0|Infinity)$/.test(String(value));
      return isLost ? new Mismatch(`The decimal class cannot hold ${excerpt(literal)}`) : value;
    },
    sample: () => build('1.5'),
    describe: describeDecimal,
  };
}
