// The parts of the writer's hooks and filters that a dialect sometimes has to apply itself.

import type { WriteOptions } from '../../../index.js';
import type { DialectCall, Place } from '../../../kit/index.js';

/**
 * The writer asks `toJSON` after a dialect. One that copies or numbers a value needs the result first, and gets it
 * from this function, which asks once at each place and else returns the value.
 */
export function toJsonFirst({ types }: DialectCall): (value: { toJSON?: unknown }, place: Place) => unknown {
  let asked: Place | undefined;
  return (value, place) => {
    if (typeof value.toJSON !== 'function' || place === asked) return value;
    asked = place;
    return types.reduce((json, { conceal }) => (conceal ? conceal(json, value) : json), value.toJSON(place.key));
  };
}

/** Whether `exclude.keys` names this key, for the user's data that a dialect keeps out of the writer's sight. */
export function isExcludedKey(key: string, { exclude }: WriteOptions): boolean {
  return exclude?.keys?.some((rule) => (typeof rule === 'string' ? rule === key : key.search(rule) >= 0)) === true;
}
