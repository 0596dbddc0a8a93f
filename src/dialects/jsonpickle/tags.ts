import type { Members } from '../../kit/index.js';

export const KEY_PREFIX = 'json://';
export const DEFAULTDICT = 'collections.defaultdict';
/** What jsonpickle puts in the place of a defaultdict's function. */
export const CLONE_FACTORY = 'jsonpickle.handlers.CloneFactory';

/** Every key that means something to some release of jsonpickle. */
export const TAGS: ReadonlySet<string> = new Set(
  [
    ...['object', 'reduce', 'tuple', 'set', 'id', 'b64', 'b85', 'bytea', 'state', 'newargs', 'seq', 'type', 'function'],
    ...['mod', 'repr', 'ref', 'bytes', 'iterator', 'initargs', 'newargsex', 'newobj', 'property', 'default_factory'],
  ].map((name) => `py/${name}`),
);

export function isTag(key: string): boolean {
  return key[2] === '/' && TAGS.has(key);
}

export function needsEscape(key: unknown): boolean {
  return typeof key !== 'string' || isTag(key) || (key[4] === ':' && key.startsWith(KEY_PREFIX));
}

/** A tag that takes a number, and how many more it takes besides those of the user's values inside it. */
export type Form = readonly [json: unknown, inside?: number];

export const tupleTag = (items: unknown): Members => ({ 'py/tuple': items });

/** What a call of a class pickles to. */
export function reduction(type: string, args: unknown, ...rest: unknown[]): Members {
  return { 'py/reduce': [{ 'py/type': type }, tupleTag(args), ...rest] };
}
