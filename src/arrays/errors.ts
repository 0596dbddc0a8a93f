// The errors of arrays and frames, and the words for values in them.

import { kindOf, typeName } from '../codec/kinds.js';
import type { HookContext } from '../codec/place.js';
import { JsonError } from '../text/errors/error.js';
import { excerpt } from '../text/errors/pointer.js';

/** Dialects add the path as the error passes through them. */
export function invalid(problem: string, remedy?: string): JsonError {
  return new JsonError('malformed', problem, { remedy });
}

/** A value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return excerpt(value);
  const isShown = kindOf(value) === 'json-number' || /^(number|bigint|boolean|undefined)$/.test(typeof value);
  return isShown || value === null ? String(value).slice(0, 40) : `a value of type ${typeName(value)}`;
}

/** A dtype, for a message: that of a record can be long. */
export function shortName(type: { toString(): string }): string {
  const name = String(type);
  return name.length > 80 ? `${name.slice(0, 80)}…` : name;
}

/** The tagged dialect takes these classes by its types. Only its transformer, which has no tags for them, asks them. */
export function refuseTransformer(context: HookContext | undefined, what: string): void {
  if (context?.dialect !== 'tagged') return;
  const remedy = 'Use jsonwright/dialects/tagged.';
  throw new JsonError('unsupported', `The transformer cannot write ${what}`, { remedy });
}
