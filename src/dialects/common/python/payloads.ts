// Checks on the members of a tag. Their errors get a path from the decoder that they pass through.

import { JsonError } from '../../../index.js';
import { excerpt, kindOf, type Members, type Place } from '../../../kit/index.js';
import { TextValue } from './values.js';

/** For an attempt that may fail many times in one document: a real path costs its length each time. */
export const NOWHERE = { path: '' } as Place;

export function expected(what: string): JsonError {
  return new JsonError('malformed', `Expected ${what}`, { remedy: 'Check the program that wrote it.' });
}

/** A member that a tag does not have would be lost. */
export function checkMembers(object: Members, tag: string, others: readonly string[] = []): void {
  const known = new Set(others);
  const stranger = Object.keys(object).find((key) => key !== tag && !known.has(key));
  if (stranger !== undefined) throw expected(`no member ${excerpt(stranger)} beside ${tag}`);
}

export function stringIn(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  throw expected(`a string for ${what}`);
}

export function listIn(value: unknown, what: string, fewest = 0, most = Infinity): unknown[] {
  if (Array.isArray(value) && value.length >= fewest && value.length <= most) return value;
  const size = most === Infinity ? '' : ` of ${fewest}${most > fewest ? ` to ${most}` : ''}`;
  throw expected(`a list${size} for ${what}`);
}

/** The options for numbers may have made one a bigint, a JsonNumber or the user's decimal. */
function numberText(value: unknown): string {
  const kind = kindOf(value);
  const mayBeNumber = /^(number|bigint)$/.test(typeof value) || kind === 'json-number' || kind === 'instance';
  return mayBeNumber && !(value instanceof TextValue) ? String(value) : '';
}

export function bigintIn(value: unknown, what: string): bigint {
  const text = numberText(value);
  if (/^-?\d+$/.test(text)) return BigInt(text);
  throw expected(`a whole number for ${what}`);
}

export function integerIn(value: unknown, what: string, least = -(2 ** 53), most = 2 ** 53): number {
  const integer = Number.isSafeInteger(value) ? (value as number) + 0 : Number(bigintIn(value, what));
  if (integer >= least && integer <= most) return integer;
  throw expected(`a number from ${least} to ${most} for ${what}`);
}

export function floatIn(value: unknown, what: string): number {
  if (typeof value === 'number') return value;
  const double = Number(numberText(value) || NaN);
  if (Number.isFinite(double)) return double;
  throw expected(`a number for ${what}`);
}
