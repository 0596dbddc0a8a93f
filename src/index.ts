import { type Codec, plainCodec } from './codec/codec.js';

export { type Codec, createCodec } from './codec/codec.js';
export { type DecimalOptions, decimalType } from './codec/decimal-type.js';
export type {
  CodecOptions,
  Exclusions,
  Limits,
  ReadOptions,
  Replacer,
  Reviver,
  WriteOptions,
} from './codec/options.js';
export type { HookContext } from './codec/place.js';
export { type RawJson, raw } from './codec/raw.js';
export type { StandardSchema } from './codec/read/standard-schema.js';
export { omit, toJson } from './codec/symbols.js';
export { defineType, type Type, type TypeDefinition } from './codec/types.js';
export { type Issue, JsonError, type JsonErrorCode } from './text/error.js';
export { JsonNumber } from './text/json-number.js';

/**
 * Reads JSON from text or bytes without changing a value. It takes options, or a reviver as the built-in does.
 *
 * @example parse('{"id":9007199254740993}') // { id: 9007199254740993n }
 */
export const parse: Codec['parse'] = plainCodec.parse;

/**
 * Writes valid JSON or throws. It takes options, or a replacer and a space as the built-in does.
 *
 * @example stringify({ id: 2n ** 63n, tags: new Set(['a']) }) // {"id":9223372036854775808,"tags":["a"]}
 */
export const stringify: Codec['stringify'] = plainCodec.stringify;
