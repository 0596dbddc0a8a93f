// `jsonwright/transformer`: the tagged format on plain values. Text is left to the built-in, so that it stays small.

import type { DialectCall } from '../codec/dialect.js';
import type { Members } from '../codec/members.js';
import { DEFAULT_LIMITS, type Limits } from '../codec/options.js';
import { type Call, Place } from '../codec/place.js';
import type { Type } from '../codec/types.js';
import { builtIn } from '../text/engine.js';
import { Decoder, decodeCopy } from './format/decoder.js';
import { FormatEncoder } from './format/encoder.js';
import { failWriting, Serializer } from './format/serializer.js';
import { fail } from './format/tags/tag.js';

/** What `transformer.extend` takes. */
export interface TransformerOptions {
  /** Your own classes, each from `defineType`. They are tried before those that are registered already. */
  types?: readonly Type[];
  /** Bounds on the depth, the digits of a number and the bytes of one document. */
  limits?: Limits;
}

/** Writes and reads the `tagged` format. Its methods need no `this`. */
export interface Transformer {
  /** The value as plain JSON values, for a host that calls `JSON.stringify` itself, as tRPC does. */
  serialize(value: unknown): unknown;
  /** The value that those stand for. It leaves its argument as it is. */
  // biome-ignore lint/suspicious/noExplicitAny: as tRPC declares it
  deserialize<T = any>(json: unknown): T;
  /** The value as text: the same that `tagged.stringify` gives. */
  stringify(value: unknown): string;
  /** The value that a text stands for. `T` is taken on trust. */
  parse<T = unknown>(text: string): NoInfer<T>;
  /** A new transformer with more types, or other limits. */
  extend(options: TransformerOptions): Transformer;
}

function create(options: Required<TransformerOptions>): Transformer {
  const call: DialectCall = { options, types: options.types, limits: { ...DEFAULT_LIMITS, ...options.limits } };
  const root = new Place({ dialect: 'tagged', options, base: '' } as Call);
  const serialize = (value: unknown): unknown => new Serializer(new FormatEncoder(call)).serialize(value, root);
  const deserialize = <T>(json: unknown): T =>
    decodeCopy(json, call, root, (targets) => new Decoder(call, targets, false).decode(json, root, 0)) as T;
  return {
    serialize,
    deserialize,
    stringify(value) {
      const json = serialize(value);
      try {
        return builtIn.stringify(json);
      } catch (cause) {
        return failWriting(cause);
      }
    },
    parse: (text) => deserialize(parseText(text)),
    extend({ types = [], limits, ...unknown }) {
      const merged: Members = { ...options.limits };
      const check = (isValid: unknown, name?: string): unknown =>
        isValid || fail('option', `Invalid option ${name}`, 'Give types from defineType, and limits.');
      for (const name in unknown) check(false, name);
      for (const [name, limit] of Object.entries(limits ?? {}))
        if (limit !== undefined && check(name in DEFAULT_LIMITS && limit >= 0, name)) merged[name] = limit;
      check(
        types.every?.((type) => type?.byFields !== undefined),
        'types',
      );
      return create({ types: [...types, ...options.types], limits: merged });
    },
  };
}

function parseText(text: string): unknown {
  try {
    return builtIn.parse(text);
  } catch (cause) {
    return fail('syntax', (cause as Error).message, '', undefined, cause);
  }
}

/**
 * Keeps bigints, dates, Maps, Sets, errors, cycles and your own classes across JSON, in a few kilobytes.
 *
 * @example initTRPC.create({ transformer })
 * @example transformer.stringify({ id: 7n }) // {"id":{"$bigint":"7"}}
 */
export const transformer: Transformer = /* @__PURE__ */ create({ types: [], limits: {} });
