// What the parts of the reader have in common.

import { JsonError } from '../../index.js';
import {
  type ByteBudget,
  type DialectCall,
  excerpt,
  isPlainObject,
  type Members,
  type Place,
} from '../../kit/index.js';
import { listIn } from '../common/python/payloads.js';
import type { Referents } from './read/referents.js';

/** Reads a value. It yields each child's JSON and gets that child's value back. */
export type Step<Value = unknown> = Generator<[json: unknown, place: Place, takesParts?: boolean], Value, unknown>;

/** Gives a value the number that was reserved for it, as soon as it exists. */
export type Settle = <T>(value: T) => T;

export interface Restorer {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
  readonly referents: Referents;
  /** Reads a tag's own array in place. It takes no number. */
  elements(list: unknown[], place: Place): Step<unknown[]>;
  /** Reads an object without a tag. With `settle`, that gets it instead of a new number. */
  dict(json: Members, place: Place, settle?: Settle): Step;
}

/** A `py/reduce`. */
export interface Reduction {
  /** Of what Python would call. */
  readonly name: string;
  /** The JSON of the arguments, and of what follows them: state, list items and dict items. */
  readonly args: unknown;
  readonly rest: unknown[];
  readonly place: Place;
  readonly restorer: Restorer;
  readonly settle: Settle;
}

/** What belongs inside another value, as a zone does in a time. It never reaches the user. */
export abstract class Part {
  /** What the user gets where it stands anywhere else. */
  abstract onItsOwn(place: Place): unknown;
}

/** The items of a tuple that is written out. A reference would let many values be made from one text. */
export function tupleIn(json: unknown): unknown[] {
  return listIn(isPlainObject(json) ? json['py/tuple'] : undefined, 'a py/tuple of arguments or items');
}

/** About what it takes to copy a member of a large object. */
const COPY_BYTES = 256;

/** Reads a list or a dict that is about to be copied. If a reference stands for it, the document has to pay for that. */
export function* forCopying(json: unknown, place: Place, { budget }: Restorer): Step {
  const value = yield [json, place];
  if (!isPlainObject(json) || !Object.hasOwn(json, 'py/id') || typeof value !== 'object' || value === null)
    return value;
  const isCounted = Array.isArray(value) || ArrayBuffer.isView(value);
  const count = value instanceof Map ? value.size : (isCounted ? (value as unknown[]) : Object.keys(value)).length;
  budget.spendValues(count, place, isCounted ? undefined : COPY_BYTES);
  return value;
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
