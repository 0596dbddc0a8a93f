import type { Members } from '../../kit/index.js';

export const KEY_PREFIX = 'json://';

/** Every key that means something to some release of jsonpickle. */
export const TAGS: ReadonlySet<string> = new Set(
  [
    ...['object', 'reduce', 'tuple', 'set', 'id', 'b64', 'b85', 'state', 'newargs', 'seq', 'type', 'function'],
    ...['mod', 'repr', 'ref', 'bytes', 'iterator', 'initargs', 'newargsex', 'newobj', 'property', 'default_factory'],
  ].map((name) => `py/${name}`),
);

export function isTag(key: string): boolean {
  return key[2] === '/' && TAGS.has(key);
}

/** What a call of a class pickles to. */
export function reduction(type: string, args: unknown, ...rest: unknown[]): Members {
  return { 'py/reduce': [{ 'py/type': type }, { 'py/tuple': args }, ...rest] };
}
