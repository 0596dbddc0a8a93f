// `[toJson]` is asked before a dialect's `encode`. A claim gets a class to `encode` all the same, and as it is
// a default, a type of the user's for that class still wins.

import { Complex, Frame, NDArray } from '../../../arrays/index.js';
import { defineType, type Type } from '../../../index.js';
import { type DialectCall, type Encoder, kindOf } from '../../../kit/index.js';
import { formatFloat } from '../python/float.js';

/** For a dialect's `defaults.types`. */
export const CLAIMS: readonly Type[] = [NDArray, Complex, Frame].map((target) =>
  defineType<object>({ name: target.name, class: target, encode: (value) => value }),
);

/** An encoder whose `encode` sees NDArray, Complex and Frame, and applies `floatFormat` to the floats it makes. */
export function claiming(
  call: DialectCall,
  { encode, tag, visit }: Encoder & Required<Pick<Encoder, 'encode'>>,
): Encoder {
  return {
    ...(visit && { visit }),
    tag: (type, encoded, value, place) =>
      CLAIMS.includes(type) ? encode(value, kindOf(value), place) : tag?.(type, encoded, value, place),
    encode(value, kind, place) {
      const formatted = formatFloat(value, call, place);
      return Object.is(formatted, value) ? encode(value, kind, place) : formatted;
    },
  };
}
