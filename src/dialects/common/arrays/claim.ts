// `[toJson]` is asked before a dialect's `encode`. A claim gets a class to `encode` all the same, and as it is
// a default, a type of the user's for that class still wins.

import { Complex, type Dtype, Frame, NDArray } from '../../../arrays/index.js';
import { defineType, JsonError, type Type, type WriteOptions } from '../../../index.js';
import { type DialectCall, type Encoder, excerpt, kindOf } from '../../../kit/index.js';
import { formatFloat } from '../python/float.js';

const same = (value: object): object => value;

/** For a dialect's `defaults.types`. */
export const CLAIMS: readonly Type[] = [NDArray, Complex, Frame].map(claim);

export function claim(target: { readonly prototype: object; readonly name: string }): Type {
  return defineType<object>({ name: target.name, class: target, encode: same });
}

type Rules = readonly (string | RegExp)[];

function excludedField({ fields = [] }: Dtype, rules: Rules): string | undefined {
  const matches = (name: string): boolean =>
    rules.some((rule) => (typeof rule === 'string' ? rule === name : name.search(rule) >= 0));
  return fields.map(({ name, type }) => (matches(name) ? name : excludedField(type, rules))).find(Boolean);
}

/** The names of columns and of a record's fields are no keys in most formats, but `exclude.keys` must hold for them. */
export function withoutExcluded<Value>(value: Value, options: WriteOptions | undefined): Value {
  const rules = options?.exclude?.keys ?? [];
  const field = value instanceof NDArray && excludedField(value.type, rules);
  if (!field) return value instanceof Frame ? (value.without(rules) as Value) : value;
  const remedy = 'Write the other fields, each as array.field(name).';
  throw new JsonError('unsupported', `Cannot leave the excluded field ${excerpt(field)} out of an array of records`, {
    remedy,
  });
}

/** An encoder whose `encode` sees NDArray, Complex and Frame, and applies `floatFormat` to the floats it makes. */
export function claiming(
  call: DialectCall,
  { encode, tag, visit }: Encoder & Required<Pick<Encoder, 'encode'>>,
): Encoder {
  return {
    ...(visit && { visit }),
    tag: (type, encoded, value, place) =>
      type.encode === same
        ? encode(withoutExcluded(value, call.options), kindOf(value), place)
        : tag?.(type, encoded, value, place),
    encode(value, kind, place) {
      const formatted = formatFloat(value, call, place);
      return Object.is(formatted, value) ? encode(value, kind, place) : formatted;
    },
  };
}
