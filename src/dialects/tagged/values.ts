// `serialize` and `deserialize`: the format as plain values.

import { type Codec, stringify } from '../../index.js';
import { builtIn, optionsOf, type Place, rootPlace } from '../../kit/index.js';
import { FormatEncoder } from '../../transformer/format/encoder.js';
import { Serializer } from '../../transformer/format/serializer.js';
import { decodeTaggedCopy } from './decoder.js';
import { SCIENTIFIC_TYPES } from './scientific.js';

/** The two halves of a tRPC transformer: the format as plain values, for a host that does its own JSON. */
export interface Transformer {
  /** The value as plain JSON values: what `JSON.parse` would make of its text. */
  serialize(value: unknown): unknown;
  /** The value that those stand for. It leaves its argument as it is. */
  // biome-ignore lint/suspicious/noExplicitAny: as tRPC declares it
  deserialize(json: unknown): any;
}

/** With any other option the values go by way of their text, which that option may have to do with. */
const VALUE_OPTIONS = ['types', 'limits', 'context', 'indent', 'separators', 'inlineArrays', 'ascii', 'htmlSafe'];
/** The codec's own limit decides. */
const ANY_DEPTH = { limits: { depth: Infinity } };

/** Stops at an iterator before a type can use it up, so that the value can still be written by way of its text. */
class RepeatableEncoder extends FormatEncoder {
  override visit(value: object, place: Place): unknown {
    if (typeof (value as Iterator<unknown>).next === 'function') throw new Error('Found an iterator');
    return super.visit(value, place);
  }
}

export function valueMethods(codec: Codec): Transformer {
  const byText: Transformer = {
    serialize(value) {
      const text: string | undefined = codec.stringify(value);
      return text && builtIn.parse(text);
    },
    deserialize: (json) => (json === undefined ? undefined : codec.parse(stringify(json, ANY_DEPTH))),
  };
  const call = optionsOf(codec);
  if (Object.keys(call.options).some((name) => !VALUE_OPTIONS.includes(name))) return byText;
  const root = rootPlace(codec);
  // Arrays and frames are left to the codec's writer, which saves every other object a search among the types.
  const own = { ...call, types: call.types.filter((type) => !SCIENTIFIC_TYPES.includes(type)) };
  const Encoder = own.types.length > 0 ? RepeatableEncoder : FormatEncoder;
  return {
    serialize(value) {
      try {
        return new Serializer(new Encoder(own)).serialize(value, root);
      } catch {
        // The codec's writer takes any depth, arrays, iterators and raw text, and has a remedy for what it refuses.
        return byText.serialize(value);
      }
    },
    deserialize: (json) => decodeTaggedCopy(json, call, root),
  };
}
