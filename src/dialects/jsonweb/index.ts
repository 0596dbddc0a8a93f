import type { Codec, CodecOptions, ReadOptions } from '../../index.js';
import { createDialect, type Input } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { refuseKeys } from '../common/python/reserved-keys.js';
import { decode } from './decoder.js';
import { encoder } from './encoder.js';
import { type JsonwebOptions, RULES, TYPE_KEY } from './options.js';

export { float } from '../common/python/float.js';
export type { JsonwebOptions } from './options.js';

type Constructor<T> = abstract new (...args: never[]) => T;

/** Options whose `ensureType` decides what `parse` returns. With a schema, that does. */
type Ensuring<Expected> = JsonwebOptions & { ensureType: Expected; schema?: undefined };

interface TypedParse {
  /** Reads a document that must be an instance of the class in `ensureType`. */
  <T>(input: Input, options: ReadOptions & Ensuring<Constructor<T>>): T;
  /** Reads a document that must be a list of instances of the class in `ensureType`. */
  <T>(input: Input, options: ReadOptions & Ensuring<readonly [Constructor<T>]>): T[];
}

interface TypedExtend {
  /** A new codec with more options, whose `parse` returns an instance of the class in `ensureType`. */
  <T>(options: CodecOptions & Ensuring<Constructor<T>>): JsonwebCodec<T>;
  /** A new codec with more options, whose `parse` returns a list of instances of the class in `ensureType`. */
  <T>(options: CodecOptions & Ensuring<readonly [Constructor<T>]>): JsonwebCodec<T[]>;
}

/** What `jsonweb` has besides the methods of every codec: `ensureType` gives a result its type. */
export interface JsonwebMethods {
  /** Reads a document that must be of the class in `ensureType`. */
  parse: TypedParse;
  /** A new codec with more options, whose `parse` returns the class in `ensureType`. */
  extend: TypedExtend;
}

type JsonwebCodec<Result = unknown> = JsonwebMethods & Codec<JsonwebOptions, Result>;

/**
 * Registered classes as jsonweb's `__type__` objects, both ways.
 *
 * @example jsonweb.stringify(new Cat('Bo'), { types: [cat] }) // {"name": "Bo", "__type__": "Cat"}
 */
export const jsonweb: JsonwebCodec = createDialect<JsonwebOptions>({
  ...pythonBase,
  name: 'jsonweb',
  options: RULES,
  escapeKey: refuseKeys([TYPE_KEY], 'jsonweb'),
  encoder,
  decode,
}) as JsonwebCodec;
