import type { OptionRules } from '../text/errors/check-options.js';
import type { Kind } from './kinds.js';
import type { CodecOptions, Limits } from './options.js';
import type { Place } from './place.js';
import type { Type } from './types.js';

/** What a dialect is told about one call. */
export interface DialectCall<Own = unknown> {
  /** The call's options over the codec's. */
  readonly options: CodecOptions & Own;
  /** The registered types, those of the call first. */
  readonly types: readonly Type[];
  /** The limits, with their defaults filled in. */
  readonly limits: Readonly<Required<Limits>>;
}

/** A dialect's part in writing one document. Its results may be or hold the marks of `jsonwright/kit`. */
export interface Encoder {
  /** Sees every object, inside `depth` containers, before any type does. A result other than `undefined` is written in its stead. */
  visit?(value: object, place: Place, depth: number): unknown;
  /** Wraps what a registered type made of a value. With `undefined`, that is written bare. It may refuse. */
  tag?(type: Type, encoded: unknown, value: unknown, place: Place): unknown;
  /**
   * The dialect's own rules, asked after `[toJson]` and before `toJSON` and the built-in rules, about all but
   * strings, booleans, null, finite numbers other than -0, and plain objects and arrays. It declines by
   * returning the value, and returns `refused` to pass it on to `fallback` and `unsupported`.
   */
  encode?(value: unknown, kind: Kind, place: Place): unknown;
}

/** A wire format on top of JSON. */
export interface Dialect<Own = unknown> {
  /** What hooks see as `context.dialect`. */
  readonly name: string;
  /** The options that it starts from. */
  readonly defaults?: CodecOptions & Partial<Own>;
  /** The rules for options of its own. */
  readonly options?: OptionRules;
  /** Options that follow from others, and win over them. It runs on every call: return constants. */
  configure?(options: CodecOptions & Own): CodecOptions;
  /** Makes its part in writing one document. */
  encoder?(call: DialectCall<Own>): Encoder;
  /** Whether `encode` is asked about plain objects and arrays too. */
  readonly encodesContainers?: boolean;
  /** The text of a finite number. `isFloat` is true in float arrays. */
  spellNumber?(value: number, isFloat: boolean): string;
  /** Whether `spellNumber` gives this float the built-in's text, so that long float arrays can go to that in runs. */
  isPlainFloat?(value: number): boolean;
  /** The text of a Map key that is no string; `undefined` leaves it to the built-in rule. */
  spellKey?(key: unknown): string | undefined;
  /** The order of Map keys, before they are spelled, under `sortKeys: true`. */
  compareKeys?(a: unknown, b: unknown): number;
  /** Changes the keys of the user's objects so that none looks like a tag. */
  escapeKey?(key: string): string;
  /** A fast path from text to values, tried when no option changes how trees are built. `undefined` declines. */
  read?(text: string, call: DialectCall<Own>, root: Place): unknown;
  /** Turns a freshly parsed tree, which it may change in place, into values. It gets the `text` if that is at hand. */
  decode?(json: unknown, call: DialectCall<Own>, root: Place, text?: string): unknown;
}

/** See `Encoder.encode`. */
export const refused: unique symbol = Symbol.for('jsonwright.refused');
