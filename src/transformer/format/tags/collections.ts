import type { Place } from '../../../codec/place.js';
import { entry, type Mark, slot, verbatim } from '../../../codec/write/marks.js';
import { spendOnKeys } from '../../../kit/budget.js';
import { check, isData, type Tags } from './tag.js';

const MOST_ELEMENTS = 0xffffffff;
/** Among no more keys than this, bigints that the engine hashes alike cost little. */
export const FEW_KEYS = 64;

function isIndex(key: string, length: number): boolean {
  return `${Number(key) >>> 0}` === key && Number(key) < length;
}

export function encodeMap(map: Map<unknown, unknown>): Mark {
  const entries: Mark[] = [];
  for (const [key, value] of map) entries.push(entry(key, value, entries.length));
  return verbatim({ $map: entries });
}

/** A function or symbol in a Set or Map. As in any list it would turn into null, and two such keys would clash. */
export function isLeftOut(value: unknown, { parent }: Place): boolean {
  const hasNoForm = typeof value === 'symbol' || (typeof value === 'function' && !('toJSON' in value));
  return hasNoForm && (parent?.wireStep === '$set' || parent?.parent?.wireStep === '$map');
}

/** An array with holes is written by its elements, so that its cost does not follow its length. */
export function encodeArray(array: unknown[]): unknown {
  // A hole counts as undefined here.
  if (!array.includes(undefined)) return array;
  const { length } = array;
  const indices = Object.keys(array).filter((key) => isIndex(key, length));
  if (indices.length === length) return array;
  // By number, so that the filters for keys and null members spare them, as they do in any array.
  const elements = Object.fromEntries(indices.map((key) => [key, slot(array[Number(key)], Number(key))]));
  return verbatim({ $sparse: { length, elements } });
}

export const COLLECTION_TAGS: Tags = {
  $map: {
    accepts: Array.isArray,
    create: () => new Map(),
    fill(map: Map<unknown, unknown>, pairs: unknown[][], place, reading) {
      if (pairs.length > FEW_KEYS) {
        const keys = pairs.map((pair) => pair?.[0]);
        spendOnKeys(keys, reading.budget, place);
      }
      for (const pair of pairs) {
        check(Array.isArray(pair) && pair.length === 2);
        map.set(pair[0], pair[1]);
      }
      check(map.size === pairs.length);
    },
  },
  $set: {
    accepts: Array.isArray,
    create: () => new Set(),
    fill(set: Set<unknown>, elements: unknown[], place, reading) {
      if (elements.length > FEW_KEYS) spendOnKeys(elements, reading.budget, place);
      for (const element of elements) set.add(element);
    },
  },
  $sparse: {
    accepts: (written) => isData(written, ['length', 'elements']) && isData(written.elements),
    create: () => [],
    fill(array: unknown[], { length, elements }) {
      check(typeof length === 'number');
      // From the greatest length, engines keep a table of the elements and allocate nothing for the holes.
      if (length > 16) array.length = MOST_ELEMENTS;
      for (const [key, element] of Object.entries(elements)) {
        check(isIndex(key, length));
        array[Number(key)] = element;
      }
      array.length = length;
    },
  },
  $nullPrototype: {
    accepts: isData,
    create: () => Object.create(null),
    fill: (object, members) => Object.assign(object, members),
  },
};
