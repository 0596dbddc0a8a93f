// How a dialect tells its own structure from the user's data inside it. Hooks, filters and key escaping
// apply to the data alone, while layout (indent, separators, sorting, escapes) applies to both.

import type { Place } from '../place.js';

export const VERBATIM = 0;
export const CONTENTS = 1;
export const SLOT = 2;
export const ENTRY = 3;
export const TAG = 4;
export const TEXT = 5;

export class Mark {
  declare readonly role: number;
  declare readonly value: unknown;
  declare readonly key: string | number | undefined;

  declare readonly onPlace: ((place: Place) => void) | undefined;

  constructor(role: number, value: unknown, key?: string | number, onPlace?: (place: Place) => void) {
    this.role = role;
    this.value = value;
    this.key = key;
    this.onPlace = onPlace;
  }
}

/**
 * The dialect's own JSON, written by the built-in rules alone down to any mark inside it.
 *
 * @example verbatim({ __set__: contents(set) })
 */
export function verbatim(json: unknown): Mark {
  return new Mark(VERBATIM, json);
}

/** `verbatim({ [key]: payload })`, but quicker. */
export function tag(key: string, payload: unknown): Mark {
  return new Mark(TAG, payload, key);
}

/** Finished JSON from a dialect's own fast path. Unlike `raw` it is not checked: the dialect answers for it. */
export function finishedText(json: string): Mark {
  return new Mark(TEXT, json);
}

/**
 * An array, iterable, object or Map of the dialect's whose elements or members are the user's data.
 * `index` names it in paths, where it is a row of something larger.
 */
export function contents(container: object, index?: number): Mark {
  return new Mark(CONTENTS, container, index);
}

/**
 * One value of the user's inside `verbatim`. With a `key` it counts as that member of the user's object, and
 * can be left out. Without one it is the payload of the value being encoded, and becomes null instead.
 * `onPlace` is called when the writer reaches it, before any hook.
 */
export function slot(value: unknown, key?: string | number, onPlace?: (place: Place) => void): Mark {
  return new Mark(SLOT, value, key, onPlace);
}

/** A Map's entry as `[key, value]`, left out whole if either is. `index` names it in paths if its key cannot. */
export function entry(key: unknown, value: unknown, index: number): Mark {
  const name = typeof key === 'string' ? key : typeof key === 'object' ? index : String(key);
  return new Mark(ENTRY, [typeof key === 'string' ? key : slot(key), slot(value, name)]);
}
