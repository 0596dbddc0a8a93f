import { entry, isPlainObject, type Mark, type Members, malformed, type Place, slot, tag } from '../../kit/index.js';
import { toDouble } from './scalars.js';
import type { ContainerTag, Tags } from './tag.js';

const MOST_ELEMENTS = 2 ** 32 - 1;

function isIndex(key: string, length: number): boolean {
  return /^(0|[1-9]\d*)$/.test(key) && Number(key) < length;
}

export function encodeMap(map: Map<unknown, unknown>): Mark {
  const entries: Mark[] = [];
  for (const [key, value] of map) entries.push(entry(key, value, entries.length));
  return tag('$map', entries);
}

/** A function or symbol in a Set or Map. As in any list it would turn into null, and two such keys would clash. */
export function isLeftOut(value: unknown, { parent }: Place): boolean {
  const hasNoForm = typeof value === 'symbol' || (typeof value === 'function' && !('toJSON' in value));
  return hasNoForm && (parent?.wireStep === '$set' || parent?.parent?.wireStep === '$map');
}

/** An array with holes is written by its elements, so that its cost does not follow its length. */
export function encodeArray(array: unknown[]): unknown {
  const { length } = array;
  let index = 0;
  while (index < length && (array[index] !== undefined || index in array)) index++;
  if (index === length) return array;
  const indices = Object.keys(array).filter((key) => isIndex(key, length));
  // By number, so that the filters for keys and null members spare them, as they do in any array.
  const elements = new Map(indices.map((key) => [key, slot(array[Number(key)], Number(key))]));
  return tag('$sparse', { length, elements });
}

const mapTag: ContainerTag<Map<unknown, unknown>> = {
  create: () => new Map(),
  fill(map, payload, place) {
    if (!Array.isArray(payload)) throw malformed('Expected a list of pairs in $map', place);
    for (const pair of payload) {
      if (!Array.isArray(pair) || pair.length !== 2) throw malformed('Expected a list of pairs in $map', place);
      map.set(pair[0], pair[1]);
    }
    if (map.size < payload.length) throw malformed('A key is repeated in $map', place);
  },
};

const setTag: ContainerTag<Set<unknown>> = {
  create: () => new Set(),
  fill(set, payload, place) {
    if (!Array.isArray(payload)) throw malformed('Expected a list in $set', place);
    for (const element of payload) set.add(element);
  },
};

const sparseTag: ContainerTag<unknown[]> = {
  create: () => [],
  fill(array, payload, place) {
    const { length: written, elements, ...rest } = isPlainObject(payload) ? payload : ({} as Members);
    const length = toDouble(written);
    const isLength = typeof length === 'number' && length >>> 0 === length;
    if (!isLength || !isPlainObject(elements) || Object.keys(rest).length > 0) {
      throw malformed('Expected a length and elements in $sparse', place);
    }
    // From the greatest length, engines keep a table of the elements and allocate nothing for the holes.
    if (length > 16) array.length = MOST_ELEMENTS;
    for (const [key, element] of Object.entries(elements)) {
      if (!isIndex(key, length)) throw malformed('An index is out of range in $sparse', place);
      array[Number(key)] = element;
    }
    array.length = length;
  },
};

const nullPrototypeTag: ContainerTag<Members> = {
  create: () => Object.create(null),
  fill(object, payload, place) {
    if (!isPlainObject(payload)) throw malformed('Expected an object in $nullPrototype', place);
    Object.assign(object, payload);
  },
};

export const COLLECTION_TAGS: Tags = {
  $map: mapTag,
  $set: setTag,
  $sparse: sparseTag,
  $nullPrototype: nullPrototypeTag,
};
