import { type Codec, stringify } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { decodeTagged } from './decoder.js';
import { TaggedEncoder } from './encoder.js';
import { readQuickly } from './fast/quick-reader.js';
import { readLargeArrays, SCIENTIFIC_TYPES } from './scientific.js';
import { escapeKey } from './tag.js';

/** The two halves of a tRPC transformer: the format as plain values, for a host that does its own JSON. */
export interface Transformer {
  serialize(value: unknown): unknown;
  /** Leaves its argument as it is. */
  // biome-ignore lint/suspicious/noExplicitAny: as tRPC declares it
  deserialize(json: unknown): any;
}

/**
 * Writes any value as readable JSON with inline tags, and reads the same value back.
 *
 * @example tagged.stringify({ id: 7n, tags: new Set(['a']) }) // {"id":{"$bigint":"7"},"tags":{"$set":["a"]}}
 */
export const tagged: Codec & Transformer = createDialect(
  {
    name: 'tagged',
    defaults: { types: SCIENTIFIC_TYPES },
    encodesContainers: true,
    escapeKey,
    encoder: (call) => new TaggedEncoder(call),
    read: (text, call, root) =>
      readQuickly(text, call) ?? readLargeArrays(text, call, root, (json) => decodeTagged(json, call, root)),
    decode: decodeTagged,
  },
  (codec): Transformer => ({
    serialize(value) {
      const text: string | undefined = codec.stringify(value);
      return text && JSON.parse(text);
    },
    deserialize: (json) => (json === undefined ? undefined : codec.parse(stringify(json, ANY_DEPTH))),
  }),
);

/** The codec's own limit decides. */
const ANY_DEPTH = { limits: { depth: Infinity } };
