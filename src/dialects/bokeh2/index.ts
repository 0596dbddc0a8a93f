import type { Codec } from '../../index.js';
import { ByteBudget, createDialect, type DialectCall, decodeTree, type Place } from '../../kit/index.js';
import { CLAIMS } from '../common/arrays/claim.js';
import { readLongPayloads } from '../common/arrays/long-payloads.js';
import { arrayFromBase64, arrayFromBytes, readHeader } from '../common/arrays/payload.js';
import { BOKEH_RULES, type BokehBaseOptions, bokehSpacing, findBuffer } from '../common/bokeh/base.js';
import { pythonBase } from '../common/python/base.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { createEncoder } from './encoder.js';

export { hsl, Model, rgb } from '../common/bokeh/values.js';
export { float } from '../common/python/float.js';
export { Slice } from '../common/python/values.js';
export { ColumnData } from './encoder.js';
export { RelativeDelta } from './relative-delta.js';

export type Bokeh2Options = BokehBaseOptions;

function decode(json: unknown, call: DialectCall<Bokeh2Options>, root: Place): unknown {
  const budget = new ByteBudget(call.limits.bytes);
  return decodeTree(json, call, root, {
    object(object, place) {
      const { __ndarray__: text, __buffer__: id, dtype, shape, order } = object;
      if (text === undefined && id === undefined) return object;
      const header = readHeader({ dtype, shape, byteOrder: order }, place);
      if (text !== undefined) return arrayFromBase64(text, header, budget, place);
      const bytes = findBuffer(id, call.options, place);
      budget.spend(bytes.length, place);
      return arrayFromBytes(bytes, header, place);
    },
  });
}

/**
 * Writes what `serialize_json` of Bokeh 2.4 writes, and reads the arrays of its column form.
 *
 * @example bokeh2.stringify({ b: new Date('2017-01-01'), a: Int32Array.of(0, 1) }) // {"a":[0,1],"b":1483228800000.0}
 */
export const bokeh2: Codec<Bokeh2Options> = createDialect<Bokeh2Options>({
  ...pythonBase,
  name: 'bokeh2',
  defaults: { ascii: true, sortKeys: true, nonFinite: 'throw', types: CLAIMS },
  options: BOKEH_RULES,
  configure: bokehSpacing,
  escapeKey: refuseKeys(['__ndarray__', '__buffer__'], 'bokeh2'),
  encoder: createEncoder,
  read: (text, call, root) =>
    readLongPayloads(text, call, root, { key: '__ndarray__', decode: (json) => decode(json, call, root) }),
  decode,
});
