import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { escapeKey } from '../../transformer/format/tags/tag.js';
import { decodeTagged } from './decoder.js';
import { DialectEncoder } from './encoder.js';
import { readLargeArrays } from './fast/large-arrays.js';
import { readQuickly } from './fast/quick-reader.js';
import { withQuickWriting } from './fast/quick-writer.js';
import { SCIENTIFIC_TYPES } from './scientific.js';
import { type Transformer, valueMethods } from './values.js';

export type { Transformer };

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
    encoder: (call) => new DialectEncoder(call),
    read: (text, call, root) => readQuickly(text, call) ?? readLargeArrays(text, call, root),
    decode: decodeTagged,
  },
  (codec): Transformer => ({ ...valueMethods(codec), stringify: withQuickWriting(codec) }) as Transformer,
);
