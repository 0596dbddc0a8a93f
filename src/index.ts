export { type DecimalOptions, decimalType } from './codec/classes/decimal-type.js';
export { type Codec, createCodec, type JsonValue, parse, stringify } from './codec/codec.js';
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
export { toJsonValue } from './codec/to-json-value.js';
export { defineType, type Type, type TypeDefinition } from './codec/types.js';
export { type Issue, JsonError, type JsonErrorCode } from './text/errors/error.js';
export { JsonNumber } from './text/numbers/json-number.js';
