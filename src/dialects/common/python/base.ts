import type { CodecOptions } from '../../../index.js';
import { compareCodePoints, type Dialect, kindOf } from '../../../kit/index.js';

/** Python's `repr` of a finite float. Its digits are JavaScript's; only their layout differs. */
export function floatRepr(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (size === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const text = value.toExponential();
  return text.at(-2) === '-' ? `${text.slice(0, -1)}0${text.at(-1)}` : text;
}

/** A whole number is an int as far as it is exact. Past that, an int would have been read as a bigint. */
function spellNumber(value: number, isFloat: boolean): string {
  return isFloat || !Number.isSafeInteger(value) || Object.is(value, -0) ? floatRepr(value) : `${value}`;
}

/** A float with a fraction is below 1e16. */
function isPlainFloat(value: number): boolean {
  return Math.abs(value) >= 1e-4 && Math.floor(value) !== value;
}

function spellKey(key: unknown): string | undefined {
  return typeof key === 'number' && Number.isFinite(key) ? spellNumber(key, false) : undefined;
}

function rankOf(key: unknown): number {
  if (typeof key === 'string') return 2;
  const isNumeric = /^(number|bigint|boolean)$/.test(typeof key) || kindOf(key) === 'json-number';
  return isNumeric && !Number.isNaN(key) ? 1 : 0;
}

/** Python's order: numbers by value, strings by code point. Where it would refuse a mix, numbers come first. */
export function compareKeys(a: unknown, b: unknown): number {
  const rank = rankOf(a);
  if (rank !== rankOf(b) || rank === 0) return rank - rankOf(b);
  if (rank === 2) return compareCodePoints(a as string, b as string);
  return (a as number) < (b as number) ? -1 : Number((a as number) > (b as number));
}

const ON_ONE_LINE: CodecOptions = { separators: [', ', ': '] };
const AS_GIVEN: CodecOptions = {};

/**
 * What every library inherits from Python's `json` module.
 *
 * @example createDialect({ ...pythonBase, name: 'mine', defaults: { ...pythonBase.defaults, nonFinite: 'throw' } })
 */
export const pythonBase = {
  defaults: { syntax: 'python', ascii: true, nonFinite: 'literal' } as CodecOptions,
  configure: ({ separators, indent }: CodecOptions): CodecOptions =>
    separators || (indent !== undefined && indent !== null) ? AS_GIVEN : ON_ONE_LINE,
  spellNumber,
  isPlainFloat,
  spellKey,
  compareKeys,
} satisfies Omit<Dialect, 'name'>;
