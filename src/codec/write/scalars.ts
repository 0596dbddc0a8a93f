import { JsonError } from '../../text/errors/error.js';
import { excerpt } from '../../text/errors/pointer.js';
import { shortestFloat32 } from '../../text/numbers/float-format.js';
import { isNumberText } from '../../text/numbers/json-number.js';
import type { Place } from '../place.js';
import type { WritePlan } from './plan.js';

/** The width of the float array that a number stands in, or 0. */
export type FloatWidth = 0 | 32 | 64;

/** A finite number, without `floatFormat`. */
export function finiteText(value: number, width: FloatWidth, plan: WritePlan): string {
  const shortest = width === 32 ? shortestFloat32(value) : value;
  if (plan.dialect?.spellNumber) return plan.dialect.spellNumber(shortest, width !== 0);
  return width && Object.is(value, -0) ? '-0' : `${shortest}`;
}

export function numberText(value: number, width: FloatWidth, plan: WritePlan, place: Place, isData: boolean): string {
  if (!Number.isFinite(value)) return nonFiniteText(value, plan, place);
  // From 1e21 a whole number has no integer spelling to keep.
  const isFloat = width !== 0 || !Number.isInteger(value) || Math.abs(value) >= 1e21;
  const text = isData && (isFloat || plan.options.formatIntegers) ? plan.floatFormat?.(value, place) : undefined;
  return text === undefined ? finiteText(value, width, plan) : checkedNumberText(text, place);
}

export function checkedNumberText(text: unknown, place: Place): string {
  if (isNumberText(text)) return text;
  const remedy = 'Make the hook return the text of one, such as "12.50".';
  throw new JsonError('hook', `${excerpt(String(text))} is not a JSON number`, { remedy, path: place.path });
}

function nonFiniteText(value: number, plan: WritePlan, place: Place): string {
  const { nonFinite = 'null' } = plan.options;
  if (nonFinite === 'null') return 'null';
  if (nonFinite === 'literal') return `${value}`;
  if (nonFinite === 'string') return `"${value}"`;
  const remedy = "Set nonFinite to 'null', 'string' or 'literal'.";
  throw new JsonError('non-finite', `Cannot write ${value}`, { remedy, path: place.path });
}

export function bigintText(value: bigint, plan: WritePlan): string {
  const { bigint } = plan.options;
  const isQuoted = bigint === 'string' || (bigint === 'string-if-unsafe' && !Number.isSafeInteger(Number(value)));
  return isQuoted ? `"${value}"` : `${value}`;
}
