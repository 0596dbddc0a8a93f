// How a dialect tells its own structure from the user's data inside it. Hooks, filters and key escaping
// apply to the data alone, while layout (indent, separators, sorting, escapes) applies to both.

import type { Place } from '../place.js';

/** Whose a value is: the user's `'data'`, or the dialect's, by the name of the function below that marked it. */
export type Role = 'data' | 'verbatim' | 'finished-text' | 'contents' | 'slot' | 'entry';

export class Mark {
  declare readonly role: Role;
  declare readonly value: unknown;
  declare readonly key: string | number | undefined;
  declare readonly onPlace: ((place: Place) => void) | undefined;

  constructor(role: Role, value: unknown, key?: string | number, onPlace?: (place: Place) => void) {
    this.role = role;
    this.value = value;
    this.key = key;
    this.onPlace = onPlace;
  }
}

/** The writer asks this of every value, and `instanceof` is slow on those that are no objects. */
export function isMark(value: unknown): value is Mark {
  return typeof value === 'object' && value instanceof Mark;
}

/**
 * The dialect's own JSON, written by the built-in rules alone down to any mark inside it.
 *
 * @example verbatim({ __set__: contents(set) })
 */
export function verbatim(json: unknown): Mark {
  return new Mark('verbatim', json);
}

/** Short for `verbatim({ [key]: payload })`. */
export function tag(key: string, payload: unknown): Mark {
  return new Mark('verbatim', { [key]: payload });
}

/** Finished JSON from a dialect's own fast path. Unlike `raw` it is not checked: the dialect answers for it. */
export function finishedText(json: string): Mark {
  return new Mark('finished-text', json);
}

/**
 * An array, iterable, object or Map of the dialect's whose elements or members are the user's data.
 * `index` names it in paths, where it is a row of something larger.
 */
export function contents(container: object, index?: number): Mark {
  return new Mark('contents', container, index);
}

/**
 * One value of the user's inside `verbatim`. With a `key` it counts as that member of the user's object, and
 * can be left out. Without one it is the payload of the value being encoded, and becomes null instead.
 * `onPlace` is called when the writer reaches it, before any hook.
 */
export function slot(value: unknown, key?: string | number, onPlace?: (place: Place) => void): Mark {
  return new Mark('slot', value, key, onPlace);
}

/** A Map's entry as `[key, value]`, left out whole if either is. `index` names it in paths if its key cannot. */
export function entry(key: unknown, value: unknown, index: number): Mark {
  const name = typeof key === 'string' ? key : typeof key === 'object' ? index : String(key);
  return new Mark('entry', [typeof key === 'string' ? key : slot(key), slot(value, name)]);
}
