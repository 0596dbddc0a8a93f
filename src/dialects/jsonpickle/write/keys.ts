// Dicts whose keys are not all plain strings.

import { JsonError } from '../../../index.js';
import {
  createDialect,
  type DialectCall,
  type Encoder,
  excerpt,
  kindOf,
  type Mark,
  type Place,
  relocate,
  slot,
  typeName,
  verbatim,
} from '../../../kit/index.js';
import { pythonBase } from '../../common/python/base.js';
import { reservedKey } from '../../common/python/reserved-keys.js';
import type { JsonpickleOptions } from '../options.js';
import { isTag, KEY_PREFIX, needsEscape } from '../tags.js';
import { Ids } from './ids.js';

type Call = DialectCall<JsonpickleOptions>;

/** A key is a document of its own inside a string. */
export interface KeyDocument {
  readonly ids: Ids;
  /** How many keys it lies in, itself included. */
  readonly depth: number;
}

/** A key's JSON, if it has any, and how many numbers it takes. */
type WrittenKey = [text: string | undefined, size: number];

/** Each level doubles the backslashes, so only a key that holds its own Map gets this far. */
const DEEPEST_KEY = 8;

const SAME_IN_PYTHON = new Map(Object.entries({ true: '1', false: '0', '-0.0': '0' }));

export function keyWriter(
  encoder: (call: DialectCall, key?: KeyDocument) => Encoder,
): (key: unknown, call: Call, depth: number) => WrittenKey {
  const codec = createDialect<{ key?: KeyDocument }>({
    ...pythonBase,
    name: 'jsonpickle',
    options: { key: { expected: 'a key', test: () => true } },
    encodesContainers: true,
    encoder: (call) => encoder(call as DialectCall, call.options.key),
  });
  return (key, call, depth) => {
    if (typeof key !== 'object' || key === null) return [codec.stringify(key), 0];
    if (depth > DEEPEST_KEY)
      throw new JsonError('circular', 'A key holds the Map that it is a key of', { remedy: 'Use another key.' });
    const ids = new Ids(false, false);
    const { types, context, fallback, exclude, limits, invalidKeys } = call.options;
    const options = { types, context, fallback, limits, exclude: { ...exclude, empty: false }, key: { ids, depth } };
    try {
      return [codec.stringify(key, options), ids.count];
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      if (error.code === 'unsupported' && invalidKeys === 'skip') return [undefined, 0];
      // A path inside the key leads nowhere in the value. Without one, the error gets that of the Map.
      throw relocate(error, { path: '' });
    }
  };
}

function claim(text: string, identities: Set<string>): void {
  const identity = SAME_IN_PYTHON.get(text) ?? text.replace(/\.0$/, '');
  const problem = identities.has(identity) && `Two keys of a Map are both ${excerpt(identity)} to Python`;
  if (problem) throw new JsonError('invalid-key', problem, { remedy: 'Keep one.' });
  identities.add(identity);
}

/** Python reads the plain keys of a dict before the others, so the text must have them in that order. */
export function escapedDict(dict: object, writeKey: (key: unknown) => WrittenKey, ids: Ids, call: Call): unknown {
  const { keys = true, sortKeys, invalidKeys } = call.options;
  const items = kindOf(dict) === 'map' ? [...(dict as Map<unknown, unknown>)] : Object.entries(dict);
  if (!keys) {
    for (const [key] of items) if (typeof key === 'string' && isTag(key)) throw reservedKey(key, 'jsonpickle');
    return dict;
  }
  const members = new Map<string, Mark>();
  const identities = new Set<string>();
  // Sorting would mix the two kinds, so then every key is escaped.
  const isPlain = (key: unknown): boolean => !sortKeys && !needsEscape(key);
  for (const [key, value] of items) if (isPlain(key)) members.set(key as string, slot(value, key as string));
  for (const [key, value] of items) {
    if (isPlain(key)) continue;
    const [text, size] = /^(object|map)$/.test(kindOf(key)) ? [undefined, 0] : writeKey(key);
    if (text === undefined && invalidKeys === 'skip') continue;
    if (text === undefined) {
      const remedy = "Convert the keys, or set invalidKeys: 'skip'.";
      throw new JsonError('invalid-key', `Python cannot take a key of type ${typeName(key)}`, { remedy });
    }
    claim(text, identities);
    const reserve = (place: Place): unknown => ids.reserve(size, place);
    members.set(KEY_PREFIX + text, slot(value, typeof key === 'string' ? key : text, reserve));
  }
  return verbatim(members);
}
