import type { Input } from '../text/encoding.js';
import { JsonError } from '../text/error.js';
import { type BuiltInReplacer, isOptions, toWriteOptions, unwrapHookError } from './built-in-form.js';
import type { Dialect, DialectCall } from './dialect.js';
import type { CodecOptions, ReadOptions, Reviver, WriteOptions } from './options.js';
import { Place } from './place.js';
import { readDocument } from './read/read.js';
import type { StandardSchema } from './read/standard-schema.js';
import { Settings } from './settings.js';
import { writeDocument } from './write/write.js';

/** Options bound to `parse` and `stringify`. Its methods need no `this`. `Own` is a dialect's own options. */
export interface Codec<Own = unknown> {
  /** The name of its dialect; `'json'` if it has none. */
  readonly dialect: string;
  parse<Output>(input: Input, options: ReadOptions & Own & { schema: StandardSchema<Output> }): Output;
  parse(input: Input, options?: (ReadOptions & Own) | Reviver): unknown;
  stringify(value: unknown, options?: WriteOptions & Own): string;
  stringify(value: unknown, replacer?: BuiltInReplacer, space?: string | number): string;
  /** A new codec with more options. `types` and the lists in `exclude` add up; the rest replace. */
  extend(options: CodecOptions & Own): this;
}

const SETTINGS = Symbol();

function build(settings: Settings, addMethods?: (codec: Codec) => object): Codec {
  const { reading, writing } = settings;
  const codec: Codec & { [SETTINGS]: Settings } = {
    [SETTINGS]: settings,
    dialect: settings.dialect?.name ?? 'json',
    parse(input: Input, second?: ReadOptions | Reviver): unknown {
      if (typeof second !== 'function')
        return readDocument(input, reading.plan(isOptions(second) ? second : undefined));
      return unwrapHookError(() => readDocument(input, reading.plan({ reviver: second })));
    },
    stringify(value: unknown, second?: WriteOptions | BuiltInReplacer, space?: string | number): string {
      if (space === undefined && (second === undefined || isOptions(second))) {
        return writeDocument(value, writing.plan(second as WriteOptions));
      }
      const plan = writing.plan(toWriteOptions(second, space));
      return unwrapHookError(() => writeDocument(value, plan));
    },
    extend: (options) => build(settings.extend(options), addMethods) as typeof codec,
  };
  return Object.freeze(Object.assign(codec, addMethods?.(codec)));
}

export const plainCodec: Codec = build(new Settings({}));

/**
 * Binds options for use in many calls.
 *
 * @example const api = createCodec({ bigint: 'string', types: [money] });
 */
export function createCodec(options: CodecOptions = {}): Codec {
  return plainCodec.extend(options);
}

/** The codec for a dialect. `addMethods` gives it, and each extension of it, more methods. */
export function createDialect<Own = unknown, Methods extends object = object>(
  dialect: Dialect<Own>,
  addMethods?: (codec: Codec<Own>) => Methods,
): Codec<Own> & Methods {
  const settings = new Settings({}, dialect as Dialect).extend(dialect.defaults ?? {});
  return build(settings, addMethods as (codec: Codec) => object) as Codec<Own> & Methods;
}

/** What a codec was made with, for code that works beside it. */
export function optionsOf(codec: Codec): DialectCall {
  return settingsOf(codec).reading.plan().settings;
}

/** The place of a document's root, for code that decodes beside a codec. */
export function rootPlace(codec: Codec): Place {
  return new Place(settingsOf(codec).reading.plan().call);
}

/** For the layers that drive the reader and writer themselves. */
export function settingsOf(codec: Codec = plainCodec): Settings {
  const settings = (codec as { [SETTINGS]?: Settings } | null)?.[SETTINGS];
  if (settings) return settings;
  throw new JsonError('option', "The option 'codec' is no codec", {
    remedy: 'Give a dialect or a result of createCodec.',
  });
}
