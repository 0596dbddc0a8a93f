import type { DialectCall } from '../../../codec/dialect.js';
import type { Members } from '../../../codec/members.js';
import type { Place } from '../../../codec/place.js';
import type { ByteBudget } from '../../../kit/budget.js';
import { JsonError, type JsonErrorCode } from '../../../text/errors/error.js';

export type Budget = Pick<ByteBudget, 'spend' | 'spendValues'>;

/** What the tags of one document may ask of its decoder. */
export interface Reading {
  readonly call: DialectCall;
  readonly budget: Budget;
  fromBase64(text: string, place: Place): ArrayBuffer;
  /** The `Temporal` that can read this payload, if there is one. */
  temporal(payload: unknown): unknown;
}

// biome-ignore lint/suspicious/noExplicitAny: `accepts` has checked its shape
export type Payload = any;

/**
 * How one tag is read. It has `decode`, which builds its value in one step; or `create` and `fill`, so that its value
 * can contain itself. They get the payload with all tags in it decoded, and also as it was `written`.
 */
export interface Tag {
  /**
   * Checks a payload before the tags in it are decoded. So the lists and objects that a tag walks stand in place,
   * and cost what their text does: none can be a reference or a sparse array.
   */
  accepts?(written: Payload): unknown;
  decode?(payload: Payload, place: Place, reading: Reading, written: unknown): unknown;
  create?(written: Payload, place: Place): unknown;
  fill?(container: Payload, payload: Payload, place: Place, reading: Reading, written: unknown): void;
  /** Whether `fill` may look inside the members of the payload, and so must wait until a cycle is complete. */
  readonly waits?: boolean;
}

/** Tags by their key, such as `$date`. */
export type Tags = Readonly<Record<string, Tag>>;

export const REFERENCE = '$ref';
export const FULL_DIALECT = 'jsonwright/dialects/tagged';

export function escapeKey(key: string): string {
  return key[0] === '$' ? `$${key}` : key;
}

export function isTagKey(key: string): boolean {
  return key[0] === '$' && key[1] !== '$';
}

/** The tag of a built-in class, such as `$int8Array`. */
export function keyOfClass(name: string): string {
  return `$${name[0]?.toLowerCase()}${name.slice(1)}`;
}

/** An object literal, be it of another realm or without a prototype. */
export function isObject(node: unknown): node is Members {
  if (typeof node !== 'object' || node === null) return false;
  const prototype = Object.getPrototypeOf(node);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Whether a node is an object that is no tag, and has no keys but these, if any are given. */
export function isData(node: unknown, allowed?: readonly string[]): node is Members {
  return isObject(node) && Object.keys(node).every((key) => allowed?.includes(key) ?? !isTagKey(key));
}

export function isText(written: unknown): written is string {
  return typeof written === 'string';
}

/** A tag whose payload is a string. */
export function textTag(decode: Tag['decode']): Tag {
  return { accepts: isText, decode };
}

export const INVALID = 'invalid payload';

/** For a tag's own checks. The decoder adds the tag's name and the path, and the dialect what it expected. */
export function check(condition: unknown): asserts condition {
  if (!condition) throw INVALID;
}

export function fail(code: JsonErrorCode, problem: string, remedy: string, place?: Place, cause?: unknown): never {
  throw new JsonError(code, problem, { remedy, path: place?.path, cause });
}

export function exceed(name: 'digits' | 'bytes' | 'depth', { limits }: DialectCall, place: Place): never {
  return fail('limit', `The limit of ${limits[name]} on ${name} is exceeded`, `Raise limits.${name}.`, place);
}

/** For a class that the runtime does not have. */
export function lack(name: string, place: Place): never {
  return fail('unsupported', `There is no global ${name}`, `Add it, or use ${FULL_DIALECT}.`, place);
}

/** Throws if a container inside `depth` others is past the limit. */
export function checkDepth(depth: number, call: DialectCall, place: Place): void {
  if (depth >= call.limits.depth) exceed('depth', call, place);
}
