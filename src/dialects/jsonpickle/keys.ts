// Dicts whose keys are not all plain strings.

import { JsonError } from '../../index.js';
import { type DialectCall, excerpt, kindOf, type Mark, slot, typeName, verbatim } from '../../kit/index.js';
import type { Ids } from './ids.js';
import { isTag, KEY_PREFIX } from './tags.js';

/** A key's JSON, and how many numbers it takes. */
export type KeyWriter = (key: unknown) => [text: string | undefined, size: number];

const SAME_IN_PYTHON = new Map(Object.entries({ true: '1', false: '0', '-0.0': '0' }));

export function needsEscape(key: unknown): boolean {
  return typeof key !== 'string' || isTag(key) || key.startsWith(KEY_PREFIX);
}

/** Python reads the plain keys of a dict before the others, so the text must have them in that order. */
export function escapedDict(items: [unknown, unknown][], writeKey: KeyWriter, ids: Ids, call: DialectCall): Mark {
  const { sortKeys, invalidKeys } = call.options;
  const members = new Map<string, Mark>();
  const identities = new Set<string>();
  // Sorting would mix the two kinds, so then every key is escaped.
  const isPlain = (key: unknown): boolean => !sortKeys && !needsEscape(key);
  for (const [key, value] of items) if (isPlain(key)) members.set(key as string, slot(value, key as string));
  for (const [key, value] of items) {
    if (isPlain(key)) continue;
    const [text, size] = /^(object|map)$/.test(kindOf(key)) ? [undefined, 0] : writeKey(key);
    if (text === undefined) {
      if (invalidKeys === 'skip') continue;
      const remedy = "Convert the keys, or set invalidKeys: 'skip'.";
      throw new JsonError('invalid-key', `Python cannot take a key of type ${typeName(key)}`, { remedy });
    }
    const identity = SAME_IN_PYTHON.get(text) ?? text.replace(/\.0$/, '');
    if (identities.has(identity))
      throw new JsonError('invalid-key', `Two keys of a Map are both ${excerpt(identity)} to Python`, {
        remedy: 'Keep one.',
      });
    identities.add(identity);
    const name = typeof key === 'string' ? key : text;
    members.set(
      KEY_PREFIX + text,
      slot(value, name, (place) => ids.reserve(size, place)),
    );
  }
  return verbatim(members);
}
