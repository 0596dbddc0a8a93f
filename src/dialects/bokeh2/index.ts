import type { NDArray } from '../../arrays/index.js';
import type { Codec } from '../../index.js';
import { ByteBudget, createDialect, type DialectCall, decodeTree, type Members, type Place } from '../../kit/index.js';
import { CLAIMS } from '../common/arrays/claim.js';
import { readLongPayloads } from '../common/arrays/long-payloads.js';
import { arrayFromBase64, arrayFromBytes, readHeader, spendOnEmptyLists } from '../common/arrays/payload.js';
import { BOKEH_RULES, type BokehBaseOptions, bokehSpacing, findBuffer } from '../common/bokeh/base.js';
import { pythonBase } from '../common/python/base.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { cameAsBytes, createEncoder } from './encoder.js';

export { hsl, Model, rgb } from '../common/bokeh/values.js';
export { float } from '../common/python/float.js';
export { Slice } from '../common/python/values.js';
export { ColumnData } from './encoder.js';
export { RelativeDelta } from './relative-delta.js';

/** The options of `bokeh2`, beside the usual ones. */
export type Bokeh2Options = BokehBaseOptions;

function readArray(object: Members, options: Bokeh2Options, budget: ByteBudget, place: Place): NDArray {
  const { __ndarray__: text, __buffer__: id, dtype, shape, order } = object;
  const header = readHeader({ dtype, shape, byteOrder: order }, place);
  if (text !== undefined) return arrayFromBase64(text, header, budget, place);
  const bytes = findBuffer(id, options, place);
  budget.spend(bytes.length, place);
  spendOnEmptyLists(header.shape, budget, place);
  return arrayFromBytes(bytes, header, place);
}

function decode(json: unknown, call: DialectCall<Bokeh2Options>, root: Place): unknown {
  const budget = ByteBudget.of(call, root, json);
  return decodeTree(json, call, root, {
    object(object, place) {
      if (object.__ndarray__ === undefined && object.__buffer__ === undefined) return object;
      const array = readArray(object, call.options, budget, place);
      cameAsBytes.add(array);
      return array;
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
