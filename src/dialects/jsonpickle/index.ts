import type { Codec, CodecOptions } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { CARRIERS } from '../common/python/classes.js';
import { type JsonpickleOptions, RULES } from './options.js';
import { isContainer, type ReadingOptions, Unpickler } from './read/unpickler.js';
import { Pickler } from './write/pickler.js';

export { NonFiniteDecimal } from '../common/numbers/decimals.js';
export { float } from '../common/python/float.js';
export { EnumMember, Fraction, Path, Range, Slice, Uuid, ZonedTime } from '../common/python/values.js';
export type { JsonpickleOptions } from './options.js';
export { frozenset, isTuple, tuple } from './origins.js';

// References count in the order of the text, which a plain object loses for keys such as "2", "1".
const IN_TEXT_ORDER: CodecOptions & ReadingOptions = { objects: 'ordered', wantsPlainObjects: true };

/**
 * The data subset of jsonpickle, both ways. Nothing that a document names is imported or called.
 *
 * @example jsonpickle.parse('[{"py/set": [1]}, [2], {"py/id": 1}]') // [new Set([1]), [2], [2]]
 */
export const jsonpickle: Codec<JsonpickleOptions> = createDialect<JsonpickleOptions>({
  ...pythonBase,
  name: 'jsonpickle',
  defaults: { ...pythonBase.defaults, types: CARRIERS },
  options: RULES,
  configure: (options) => ({
    ...pythonBase.configure(options),
    ...((options.objects ?? 'object') === 'object' && IN_TEXT_ORDER),
  }),
  encodesContainers: true,
  encoder: (call) => new Pickler(call),
  decode: (json, call, root) => (isContainer(json) ? new Unpickler(json, call, root).run() : json),
});
