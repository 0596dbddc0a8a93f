import type { Input } from '../text/encodings/encoding.js';
import { checkOptions } from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';
import type { JsonNumber } from '../text/numbers/json-number.js';
import { type BuiltInReplacer, isOptions, toWriteOptions, unwrapHookError } from './calls/built-in-form.js';
import { Planner } from './calls/planner.js';
import type { Dialect, DialectCall } from './dialect.js';
import {
  type CodecOptions,
  mergeOptions,
  READ_RULES,
  type ReadOptions,
  type Reviver,
  WRITE_RULES,
  type WriteOptions,
} from './options.js';
import { Place } from './place.js';
import { ReadPlan } from './read/plan.js';
import { readDocument } from './read/read.js';
import { guardSchemasOf } from './read/schema-guard.js';
import type { StandardSchema } from './read/standard-schema.js';
import { WritePlan } from './write/plan.js';
import { writeDocument } from './write/write.js';

/** What `parse` gives by default. */
export type JsonValue =
  null | boolean | number | bigint | JsonNumber | string | JsonValue[] | { [key: string]: JsonValue };

/** A hook in the place of options. The compiler suggests an option's spelling only if all of a union has it. */
type Instead<Hook, Options> = Hook extends object ? Hook & Options : Hook;

/**
 * Options bound to `parse` and `stringify`. Its methods need no `this`. `Own` is a dialect's own options, and
 * `Result` what `parse` is known to return.
 */
export interface Codec<Own = unknown, Result = unknown> {
  /** The name of its dialect; `'json'` if it has none. */
  readonly dialect: string;
  /** Reads JSON from text or bytes, and returns what the schema makes of it. */
  parse<Output>(input: Input, options: ReadOptions & Own & { schema: StandardSchema<Output> }): Output;
  /**
   * Reads JSON from text or bytes without changing a value. It takes options, or a reviver as the built-in does.
   * `parse<T>` is a cast, and checks nothing: give a `schema` for that.
   */
  parse<T = Result>(input: Input, options?: (ReadOptions & Own) | Instead<Reviver, ReadOptions>): NoInfer<T>;
  /** Writes valid JSON or throws. It takes options, or a replacer and a space as the built-in does. */
  stringify(
    value: unknown,
    options?: (WriteOptions & Own) | Instead<BuiltInReplacer, WriteOptions>,
    space?: string | number,
  ): string;
  /** A new codec with more options, whose `parse` returns what the schema gives. */
  extend<Output>(options: CodecOptions & Own & { schema: StandardSchema<Output> }): Codec<Own, Output> & this;
  /** A new codec with more options. `types` and the lists in `exclude` add up; the rest replace. */
  // With the same type parameters in both forms, a codec that is written as a literal gets its argument typed.
  extend<_Output>(options: CodecOptions & Own): this;
}

/** What a codec is made of. */
export class Settings {
  readonly options: CodecOptions;
  readonly dialect: Dialect | undefined;
  readonly reading: Planner<ReadPlan>;
  readonly writing: Planner<WritePlan>;

  constructor(options: CodecOptions, dialect?: Dialect) {
    this.options = options;
    this.dialect = dialect;
    this.reading = new Planner(this, 'parse', READ_RULES, ReadPlan);
    this.writing = new Planner(this, 'stringify', WRITE_RULES, WritePlan);
  }

  extend(options: CodecOptions): Settings {
    checkOptions(options, { ...READ_RULES, ...WRITE_RULES, ...this.dialect?.options }, 'a codec');
    return new Settings(mergeOptions(this.options, options), this.dialect);
  }
}

const SETTINGS = Symbol();

function bindParse(planner: Planner<ReadPlan>): Codec['parse'] {
  return function parse(input: Input, second?: ReadOptions | Reviver): unknown {
    if (typeof second !== 'function') return readDocument(input, planner.plan(isOptions(second) ? second : undefined));
    return unwrapHookError(() => readDocument(input, planner.plan({ reviver: second })));
  };
}

function bindStringify(planner: Planner<WritePlan>): Codec['stringify'] {
  return function stringify(value: unknown, second?: WriteOptions | BuiltInReplacer, space?: string | number): string {
    if (space === undefined && (second === undefined || isOptions(second))) {
      return writeDocument(value, planner.plan(second as WriteOptions));
    }
    const plan = planner.plan(toWriteOptions(second, space));
    return typeof second === 'function'
      ? unwrapHookError(() => writeDocument(value, plan))
      : writeDocument(value, plan);
  };
}

// These two share no codec, so that a bundler can drop the half that a program does not use.

/**
 * Reads JSON from text or bytes without changing a value. It takes options, or a reviver as the built-in does.
 *
 * @example parse('{"id":9007199254740993}') // { id: 9007199254740993n }
 */
export const parse: Codec['parse'] = /* @__PURE__ */ bindParse(
  /* @__PURE__ */ new Planner({ options: {} }, 'parse', READ_RULES, ReadPlan),
);

/**
 * Writes valid JSON or throws. It takes options, or a replacer and a space as the built-in does.
 *
 * @example stringify({ id: 2n ** 63n, tags: new Set(['a']) }) // {"id":9223372036854775808,"tags":["a"]}
 */
export const stringify: Codec['stringify'] = /* @__PURE__ */ bindStringify(
  /* @__PURE__ */ new Planner({ options: {} }, 'stringify', WRITE_RULES, WritePlan),
);

function build(settings: Settings, addMethods?: (codec: Codec) => object): Codec {
  const codec: Codec & { [SETTINGS]: Settings } = {
    [SETTINGS]: settings,
    dialect: settings.dialect?.name ?? 'json',
    parse: bindParse(settings.reading),
    stringify: bindStringify(settings.writing),
    extend: (options: CodecOptions) => build(settings.extend(options), addMethods) as typeof codec,
  };
  return Object.freeze(Object.assign(codec, addMethods?.(codec)));
}

export const plainCodec: Codec = /* @__PURE__ */ build(/* @__PURE__ */ new Settings({}));

/**
 * Binds options for use in many calls. Its `parse` returns what the schema gives.
 *
 * @example const orders = createCodec({ schema: z.array(order) });
 */
export function createCodec<Output>(options: CodecOptions & { schema: StandardSchema<Output> }): Codec<unknown, Output>;
/**
 * Binds options for use in many calls.
 *
 * @example const api = createCodec({ bigint: 'string', types: [money] });
 */
export function createCodec(options?: CodecOptions): Codec;
export function createCodec(options: CodecOptions = {}): Codec {
  return plainCodec.extend(options);
}

/** The codec for a dialect. `addMethods` gives it, and each extension of it, more methods. */
export function createDialect<Own = unknown, Methods extends object = object, Result = unknown>(
  dialect: Dialect<Own>,
  addMethods?: (codec: Codec<Own, Result>) => Methods,
): Codec<Own, Result> & Methods {
  if (dialect.decode) guardSchemasOf(dialect.name);
  const settings = new Settings({}, dialect as Dialect).extend(dialect.defaults ?? {});
  return build(settings, addMethods as (codec: Codec) => object) as Codec<Own, Result> & Methods;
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
