import { Column } from '../../arrays/index.js';
import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { CLAIMS, claim } from '../common/arrays/claim.js';
import { readLongPayloads } from '../common/arrays/long-payloads.js';
import { pythonBase } from '../common/python/base.js';
import { decode, isArraySpec } from './decoder.js';
import { createEncoder } from './encoder.js';

export { float } from '../common/python/float.js';

const { spellNumber, isPlainFloat, spellKey, compareKeys } = pythonBase;

/**
 * The figures of Plotly 6 and later, whose `bdata` arrays are read as `NDArray`s and written from them.
 *
 * @example plotly.stringify({ y: Int16Array.of(1, 2) }) // {"y":{"dtype":"i2","bdata":"AQACAA=="}}
 */
export const plotly: Codec = createDialect({
  name: 'plotly',
  // Figures often stand in a page's script element.
  defaults: { htmlSafe: true, types: [...CLAIMS, claim(Column)] },
  spellNumber,
  isPlainFloat,
  spellKey,
  compareKeys,
  encoder: createEncoder,
  read: (text, call, root) =>
    readLongPayloads(text, call, root, {
      key: 'bdata',
      isArray: (_, object) => isArraySpec(object),
      decode: (json) => decode(json, call, root),
    }),
  decode,
});
