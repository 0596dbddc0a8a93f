import { hookFailure } from '../../text/errors/error.js';
import { type Members, setMember } from '../members.js';
import type { ReadOptions } from '../options.js';
import type { Place } from '../place.js';

export type Pair = [string, unknown];
export type ObjectBuilder = (pairs: Pair[], place: Place) => unknown;

/** How an object is made from its pairs, or `undefined` if it is a plain object that no hook sees. */
export function objectBuilder(options: ReadOptions): ObjectBuilder | undefined {
  const { objects = 'object', objectHook, pairsHook, duplicateKeys } = options;
  if (objects === 'object' && !objectHook && !pairsHook) return undefined;
  return (pairs, place) => {
    try {
      if (pairsHook) return pairsHook(pairs, place);
      const kept = duplicateKeys === 'first' ? firstOfEachKey(pairs) : pairs;
      const object = objects === 'map' ? new Map(kept) : toObject(kept, objects === 'ordered');
      return objectHook ? objectHook(object, place) : object;
    } catch (cause) {
      throw hookFailure(cause, { path: place.path });
    }
  };
}

function firstOfEachKey(pairs: Pair[]): Pair[] {
  const seen = new Set<string>();
  return pairs.filter(([key]) => !seen.has(key) && seen.add(key));
}

/** With `keepOrder`, an object whose keys the engine would sort is wrapped in a proxy that lists them as given. */
export function toObject(pairs: readonly Pair[], keepOrder: boolean): Members {
  const object: Members = {};
  for (const [key, value] of pairs) setMember(object, key, value);
  if (!keepOrder || !pairs.some(([key]) => key < ':' && key >= '0')) return object;
  const order = [...new Set(pairs.map(([key]) => key))];
  if (Object.keys(object).every((key, index) => key === order[index])) return object;
  return new Proxy(object, {
    ownKeys: () => [...new Set([...order.filter((key) => Object.hasOwn(object, key)), ...Reflect.ownKeys(object)])],
  });
}

/** An array that is cut from a stack has no spare room, as one that grew would. */
export function cutArray(items: unknown[], start: number, end: number): unknown[] {
  // Pairs are so common, as points and entries, that sparing them the call pays.
  return end - start === 2 ? [items[start], items[start + 1]] : items.slice(start, end);
}
