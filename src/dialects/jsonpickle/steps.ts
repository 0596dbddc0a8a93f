// What the parts of the reader have in common.

import { JsonError } from '../../index.js';
import { type ByteBudget, type DialectCall, excerpt, isPlainObject, type Place } from '../../kit/index.js';

/** Reads a value. It yields each child's JSON and gets that child's value back. */
export type Step<Value = unknown> = Generator<[json: unknown, place: Place, takesParts?: boolean], Value, unknown>;

export interface Restorer {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
  /** Takes the next number. Call the result with the value as soon as that exists. */
  track(): <T>(value: T) => T;
  /** Reads a tag's own array in place. It takes no number. */
  elements(list: unknown[], place: Place): Step<unknown[]>;
}

/** What has a meaning only inside another value, as a zone has in a time. It never reaches the user. */
export abstract class Part {
  abstract readonly description: string;
}

export function isPart(value: unknown): value is Part {
  return value instanceof Part;
}

/** The name in `{"py/type": name}` or `{"py/function": name}`. It is only ever compared. */
export function nameIn(json: unknown): string | undefined {
  const name = isPlainObject(json) ? (json['py/type'] ?? json['py/function']) : undefined;
  return typeof name === 'string' ? name : undefined;
}

export function unsupportedTag(tag: string, name: unknown, place: Place): JsonError {
  const remedy = 'Only data and registered classes are read; nothing that a document names is imported or called.';
  const problem = `Cannot read ${tag}${typeof name === 'string' ? ` ${excerpt(name)}` : ''}`;
  return new JsonError('unknown-type', problem, { remedy, path: place.path });
}
