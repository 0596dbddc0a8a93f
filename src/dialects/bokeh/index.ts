import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { CLAIMS } from '../common/arrays/claim.js';
import { BOKEH_RULES, bokehSpacing } from '../common/bokeh/base.js';
import { pythonBase } from '../common/python/base.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { decode } from './decoder.js';
import { createEncoder } from './encoder.js';
import type { BokehOptions } from './values.js';

export { hsl, Model, rgb } from '../common/bokeh/values.js';
export { float } from '../common/python/float.js';
export { Slice } from '../common/python/values.js';
export { type BokehOptions, Spec, struct } from './values.js';

/**
 * The value forms of Bokeh 3, both ways.
 *
 * @example bokeh.stringify({ a: NaN }) // {"type":"map","entries":[["a",{"type":"number","value":"nan"}]]}
 */
export const bokeh: Codec<BokehOptions> = createDialect<BokehOptions>({
  ...pythonBase,
  name: 'bokeh',
  defaults: { ascii: true, types: CLAIMS },
  options: { ...BOKEH_RULES, gzip: [false, true], dates: ['milliseconds', 'tagged'] },
  configure: bokehSpacing,
  encodesContainers: true,
  // Only an instance that `fallback` has declined is written by its fields.
  escapeKey: refuseKeys(['type', 'id'], 'bokeh'),
  encoder: createEncoder,
  decode,
});
