// Python's float formats. The engine's toFixed and toExponential are exact but round ties away from zero,
// so they serve wherever there can be no tie, and whole-number arithmetic does the rest.

import { shortestDigits } from './number-text.js';

export const FLOAT_FORMAT = /^(?:\.(\d{1,3}))?([efgEFG])$/;

/** A number without its sign: `digits` times ten to the `power`. */
interface Exact {
  readonly digits: bigint;
  readonly power: number;
}

/**
 * The function for a format that matches `FLOAT_FORMAT`. It takes finite numbers. Given the `literal` that one was
 * rounded from, it goes by that where it has more digits than a double.
 */
export function compileFloatFormat(format: string): (value: number, context?: unknown, literal?: unknown) => string {
  const [, precisionText = '6', letter = 'g'] = FLOAT_FORMAT.exec(format) ?? [];
  const precision = Number(precisionText);
  const spell = { e: scientific, f: fixed }[letter.toLowerCase()] ?? general;
  const upperCase = letter < 'a';
  return (value, _context, literal) => {
    const exact = value && typeof literal === 'string' ? longLiteral(literal, value) : undefined;
    const text = (value < 0 || Object.is(value, -0) ? '-' : '') + spell(Math.abs(value), precision, exact);
    return upperCase ? text.toUpperCase() : text;
  };
}

/** `undefined` if the literal is just the double's shortest digits, however they are spelled. */
function longLiteral(literal: string, double: number): Exact | undefined {
  const [, whole = '', fraction = '', power = 0] = /(\d+)\.?(\d*)e?(.+)?/i.exec(literal) ?? [];
  const digits = BigInt(whole + fraction);
  const isDouble = digits < 1e15 || String(digits) === shortestDigits(double).padEnd(String(digits).length, '0');
  return isDouble ? undefined : { digits, power: Number(power) - fraction.length };
}

function exactly(value: number): Exact {
  let halvings = 0;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) halvings++;
  return { digits: BigInt(whole) * 5n ** BigInt(halvings), power: -halvings };
}

/** A double can only lie halfway between two decimals of `places` places if it is a multiple of 2^-(places+1). */
function mayTie(value: number, places: number): boolean {
  return Number.isInteger(value * 2 ** (places + 1));
}

/** The digits of the number × 10^places, rounded half to even. */
function scaledDigits({ digits, power }: Exact, places: number): string {
  const scale = 10n ** BigInt(Math.abs(power + places));
  if (power + places >= 0) return String(digits * scale);
  const quotient = digits / scale;
  const twiceRest = (digits % scale) * 2n + (quotient & 1n);
  return String(twiceRest > scale ? quotient + 1n : quotient);
}

function fixed(value: number, places: number, exact?: Exact): string {
  const isEasy = !exact && (Number.isInteger(value) || !mayTie(value, places));
  if (isEasy && value < 1e21 && places <= 100) return value.toFixed(places);
  const digits = scaledDigits(exact ?? exactly(value), places).padStart(places + 1, '0');
  return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function scientific(value: number, places: number, exact?: Exact): string {
  let [mantissa = '', power] = value.toExponential(Math.min(places, 100)).split('e');
  let exponent = Number(power);
  if (exact || places > 100 || mayTie(value, places - exponent + 1)) {
    const number = exact ?? exactly(value);
    exponent = String(number.digits).length - 1 + number.power;
    const digits = scaledDigits(number, places - exponent).padEnd(places + 1, '0');
    if (digits.length > places + 1) exponent++;
    mantissa = digits[0] + (places ? `.${digits.slice(1, places + 1)}` : '');
  }
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function general(value: number, precision: number, exact?: Exact): string {
  const places = Math.max(precision, 1) - 1;
  const text = scientific(value, places, exact);
  const exponent = Number(text.slice(text.indexOf('e') + 1));
  const chosen = exponent < -4 || exponent > places ? text : fixed(value, places - exponent, exact);
  return chosen.includes('.') ? chosen.replace(/\.?0*(?=e)|(?<!e.*)\.?0*$/, '') : chosen;
}

/** The double with the fewest digits that rounds to this float32. */
export function shortestFloat32(value: number): number {
  // Any six digits survive a normal float32, so a shorter form shows as trailing zeros.
  for (let digits = Math.abs(value) < 1.2e-38 ? 1 : 6; value !== 0 && digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
