import { type DialectCall, type Encoder, errorMembers, type Place, toObject } from '../../kit/index.js';
import { compareKeys } from '../common/python/base.js';
import { toJsonFirst } from '../common/python/hooks.js';

// biome-ignore lint/suspicious/noExplicitAny: the caller knows what its objects hold
export type ItemSortKey = (item: [key: any, value: any]) => unknown;

/** Arrays compare item by item, as Python's tuples do. */
function compareRanks(a: unknown, b: unknown): number {
  if (!Array.isArray(a) || !Array.isArray(b)) return compareKeys(a, b);
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compareRanks(a[index], b[index]);
    if (order) return order;
  }
  return a.length - b.length;
}

/** A copy of an object, an instance or a Map with its items in order. */
function sortItems(container: object, isMap: boolean, sortKey: ItemSortKey): object {
  const items = (isMap ? [...(container as Map<string, unknown>)] : Object.entries(container))
    .map((item) => ({ item, rank: sortKey(item) }))
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ item }) => item);
  return isMap ? new Map(items) : toObject(items, true);
}

/** An `encode` that orders whatever is about to be written as an object. */
export function itemSorter(sortKey: ItemSortKey, call: DialectCall): NonNullable<Encoder['encode']> {
  const { fallback } = call.options;
  let sorted: unknown;
  const askToJSON = toJsonFirst(call);
  let askedFallback: Place | undefined;
  return (value, kind, place) => {
    if (value === sorted || !/^(object|map|instance|error)$/.test(kind)) return value;
    // The core asks these two hooks after us, and the copy would get past them.
    const converted = kind === 'object' ? value : askToJSON(value as object, place);
    if (converted !== value) return converted;
    if (kind === 'instance' && fallback && place !== askedFallback) {
      askedFallback = place;
      const result = fallback(value, place);
      if (result !== undefined && result !== value) return result;
    }
    sorted = sortItems(kind === 'error' ? errorMembers(value as Error) : (value as object), kind === 'map', sortKey);
    return sorted;
  };
}
