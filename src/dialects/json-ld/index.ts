import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { decodeDocument } from './decoder.js';
import { createEncoder } from './encoder.js';
import type { JsonLdOptions } from './vocabulary.js';

export type { JsonLdOptions };

/**
 * JSON-LD: exact numbers, times and bytes as XSD typed literals, and registered classes as `@type`.
 *
 * @example jsonLd.stringify({ id: 7n }, { '@context': { '@vocab': 'https://example.org/' } })
 */
export const jsonLd: Codec<JsonLdOptions> = createDialect<JsonLdOptions>({
  name: 'json-ld',
  options: {
    '@context': {
      expected: 'a URL, an object of term definitions, or a list of those',
      test: (value) => typeof value === 'string' || (typeof value === 'object' && value !== null),
    },
  },
  encoder: createEncoder,
  decode: decodeDocument,
});
