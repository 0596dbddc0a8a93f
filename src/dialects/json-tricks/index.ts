import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { CARRIERS } from '../common/python/classes.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { decode, READERS } from './decoder.js';
import { encoder } from './encoder.js';
import { lenientParse } from './input.js';
import { type JsonTricksOptions, RULES } from './options.js';

export { NonFiniteDecimal } from '../common/numbers/decimals.js';
export { float } from '../common/python/float.js';
export { EnumMember, Fraction, Path, Slice, Uuid, ZonedTime } from '../common/python/values.js';
export type { JsonTricksOptions } from './options.js';

/**
 * The tags of json_tricks, both ways. As there, writing NaN is an error unless `nonFinite` says otherwise.
 *
 * @example jsonTricks.stringify(new Set([3, 1])) // {"__set__": [1, 3]}
 */
export const jsonTricks: Codec<JsonTricksOptions> = createDialect<JsonTricksOptions>(
  {
    ...pythonBase,
    name: 'json-tricks',
    defaults: { ...pythonBase.defaults, nonFinite: 'throw', types: CARRIERS },
    options: RULES,
    escapeKey: refuseKeys(READERS.keys(), 'json-tricks'),
    encoder,
    decode,
  },
  lenientParse,
);
