import type { Codec } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { decode } from './decoder.js';
import { encoder } from './encoder.js';
import { type JsonwebOptions, RULES, TYPE_KEY } from './options.js';

export { float } from '../common/python/float.js';
export type { JsonwebOptions } from './options.js';

/**
 * Registered classes as jsonweb's `__type__` objects, both ways.
 *
 * @example jsonweb.stringify(new Cat('Bo'), { types: [cat] }) // {"name": "Bo", "__type__": "Cat"}
 */
export const jsonweb: Codec<JsonwebOptions> = createDialect<JsonwebOptions>({
  ...pythonBase,
  name: 'jsonweb',
  options: RULES,
  escapeKey: refuseKeys([TYPE_KEY], 'jsonweb'),
  encoder,
  decode,
});
