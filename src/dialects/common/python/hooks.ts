import type { Place } from '../../../kit/index.js';

/**
 * The writer asks `toJSON` after a dialect. One that copies or numbers a value needs the result first, and gets it
 * from this function, which asks once at each place and else returns the value.
 */
export function toJsonFirst(): (value: { toJSON?: unknown }, place: Place) => unknown {
  let asked: Place | undefined;
  return (value, place) => {
    if (typeof value.toJSON !== 'function' || place === asked) return value;
    asked = place;
    return value.toJSON(place.key);
  };
}
