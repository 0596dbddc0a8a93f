import { tagOf } from '../text/engine.js';

export type Members = Record<string, unknown>;

/** Sets an own member as `JSON.parse` does: `__proto__` is a key like any other, and no setter runs. */
export function defineMember(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** `defineMember` for a plain object, but quick. */
export function setMember(target: Members, key: string, value: unknown): void {
  if (key in Object.prototype) defineMember(target, key, value);
  else target[key] = value;
}

/** An object literal or an object without a prototype, of this realm. */
export function isPlainObject(value: unknown): value is Members {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** What the language's errors, and zod's, do not list among their fields. */
const UNLISTED = ['cause', 'errors', 'error', 'suppressed', 'issues'];

/** An error's name, message, cause and own fields. The stack stays out: it tells strangers about the server. */
export function errorMembers(error: Error): Members {
  const members: Members = { name: error.name, message: error.message };
  for (const key of UNLISTED) if (Object.hasOwn(error, key)) members[key] = error[key as keyof Error];
  if (tagOf(error) === 'DOMException') members.code = (error as DOMException).code;
  for (const [key, value] of Object.entries(error)) setMember(members, key, value);
  return members;
}
