import type { Codec, CodecOptions } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { Decoder } from './decoder.js';
import { MongodbEncoder, NUMBER } from './encoder.js';
import type { MongodbOptions, ReadingOptions } from './options.js';

export { NonFiniteDecimal } from '../common/numbers/decimals.js';
export { float } from '../common/python/float.js';
export { Uuid } from '../common/python/values.js';
export { ObjectId } from './values.js';
export type { MongodbOptions };

const AS_ASKED: CodecOptions = {};
const WITH_SPELLING: CodecOptions & ReadingOptions = { numbers: 'text', wantsPlainNumbers: true };

/**
 * MongoDB Extended JSON 2, as mongoexport, pymongo and the `bson` package speak it.
 *
 * @example mongodb.parse('{"n":{"$numberLong":"9007199254740993"}}') // { n: 9007199254740993n }
 */
export const mongodb: Codec<MongodbOptions> = createDialect<MongodbOptions>({
  name: 'mongodb',
  // Old releases of pymongo, and its legacy mode, write a bare NaN.
  defaults: { syntax: 'python', types: [NUMBER] },
  options: {
    mode: ['relaxed', 'canonical'],
    bson: { expected: 'the bson package', test: (value) => typeof Object(value).ObjectId === 'function' },
  },
  configure: ({ numbers = 'exact' }) => (numbers === 'exact' ? WITH_SPELLING : AS_ASKED),
  encoder: (call) => new MongodbEncoder(call),
  decode: (json, call, root) => new Decoder(call, root).run(json),
});
