import type { ByteBudget, DialectCall, Place } from '../../kit/index.js';

/** What the tags of one document share while it is read. */
export interface Reading {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
}

/** A tag whose value is built in one step from its payload, in which all tags are decoded already. */
export interface ValueTag {
  decode(payload: unknown, place: Place, reading: Reading): unknown;
}

/** A tag whose value is made empty and filled later, so that it can contain itself. */
export interface ContainerTag<T = unknown> {
  /** The payload may still hold undecoded tags. */
  create(payload: unknown, place: Place): T;
  fill(container: T, payload: unknown, place: Place, reading: Reading): void;
  /** Whether `fill` may look inside the members of the payload, and so must wait until a cycle is complete. */
  readonly looksInside?: boolean;
}

export type Tag = ValueTag | ContainerTag;

/** Tags by their key, such as `$date`. */
export type Tags = Readonly<Record<string, Tag>>;

export const DOLLAR = 36;
export const REFERENCE = '$ref';
/** Reserved: a later version of the format wraps its root in an object that has this key. */
export const VERSION = '$jsonwright';

export function escapeKey(key: string): string {
  return key.charCodeAt(0) === DOLLAR ? `$${key}` : key;
}

/** The tag of a built-in class, such as `$int8Array`. */
export function keyOfClass(name: string): string {
  return `$${name[0]?.toLowerCase()}${name.slice(1)}`;
}
