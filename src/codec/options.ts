import {
  ANYTHING,
  BOOLEAN,
  COUNT,
  definedOnly,
  FUNCTION,
  group,
  INDENT,
  listOf,
  type OptionRules,
  SYNTAX,
  TEXT,
} from '../text/errors/check-options.js';
import type { Syntax } from '../text/grammar/lexer.js';
import { FLOAT_FORMAT } from '../text/numbers/float-format.js';
import { kindOf } from './kinds.js';
import type { HookContext } from './place.js';
import type { StandardSchema } from './read/standard-schema.js';
import { type Class, isType, type Type } from './types.js';

// biome-ignore lint/suspicious/noExplicitAny: as in the built-in's signatures, so that existing hooks compile
type Any = any;

/** As the built-in's. `context.source` is the text of a primitive that no hook has changed. */
export type Reviver = (this: Any, key: string, value: Any, context: HookContext & { source?: string }) => unknown;
/** As the built-in's, with the value's context as a third argument. */
export type Replacer = (this: Any, key: string, value: Any, context: HookContext) => unknown;

/** Bounds on the work that one document can cause. */
export interface Limits {
  /** Most digits in one number. 20,000 by default. */
  digits?: number;
  /** Most bytes that a decoder may allocate or inflate for one document. 512 MiB by default. */
  bytes?: number;
  /** Deepest nesting. By default none for plain reading, and 10,000 for writing and for decoding types. */
  depth?: number;
}

/** The options that both directions take. */
export interface SharedOptions {
  /** Results of `defineType`: how your own classes are written and read back. */
  types?: readonly Type[];
  /** Anything; hooks get it as `context.context`. */
  context?: unknown;
  /** Bounds on digits, memory and nesting. */
  limits?: Limits;
}

/** The options of `parse`. */
export interface ReadOptions extends SharedOptions {
  /**
   * `'exact'` (the default) gives a `bigint` or `JsonNumber` only where a double would change the value.
   * `'bigint'`: exact integers, every real a double. `'text'`: a `JsonNumber` wherever writing would change
   * the spelling. `'double'`: as the built-in. `'strict'`: an error where a double would change the value.
   */
  numbers?: 'exact' | 'bigint' | 'text' | 'double' | 'strict';
  /** Makes the value of each integer from its text, as in `parseInt: BigInt`. It wins over `numbers`. */
  parseInt?: (text: string) => unknown;
  /** Makes the value of each number with a fraction or an exponent from its text. It wins over `numbers`. */
  parseFloat?: (text: string) => unknown;
  /** Makes the value of `NaN`, `Infinity` and `-Infinity`, where `syntax` allows those. */
  parseConstant?: (text: string) => unknown;
  /**
   * `'json'` (the default); `'python'` adds `NaN` and `Infinity`; `'jsonc'` adds comments and trailing commas; or
   * `'json5'`.
   */
  syntax?: Syntax;
  /** `'map'` and `'ordered'` keep the order of keys such as `"2"`, `"1"`, which plain objects sort. */
  objects?: 'object' | 'map' | 'ordered';
  /** Which value a repeated key keeps: the `'last'` (the default) or the `'first'`; or `'throw'`. */
  duplicateKeys?: 'last' | 'first' | 'throw';
  /** Gets each object, innermost first, and returns the value to use for it. */
  objectHook?: (object: Any, context: HookContext) => unknown;
  /** Instead of `objectHook`: gets each object's pairs in order, repeated keys too. */
  pairsHook?: (pairs: [string, Any][], context: HookContext) => unknown;
  /** As the built-in's, after the other hooks. `context.source` is a primitive's text on every runtime. */
  reviver?: Reviver;
  /** The legacy encoding of an input in bytes, such as `'windows-1252'`. */
  encoding?: string;
  /** Any Standard Schema: the result is its output. */
  schema?: StandardSchema;
}

/** What to leave out, at any depth. */
export interface Exclusions {
  /** Members whose key is one of these strings or matches one of these patterns. */
  keys?: readonly (string | RegExp)[];
  /** Members and elements that are instances of these classes. */
  types?: readonly Class[];
  /** Members that are null. In arrays nulls stay, since they hold a position. */
  nulls?: boolean;
  /** Objects and arrays in which nothing is left. */
  empty?: boolean;
}

/** The options of `stringify`. */
export interface WriteOptions extends SharedOptions {
  /** As Python's: spaces or white space for each level, where 0 still breaks lines. */
  indent?: number | string | null;
  /** After an item and after a key, such as `[', ', ': ']`. */
  separators?: readonly [string, string] | readonly string[];
  /** When indenting, arrays of up to this many scalars stay on one line. */
  inlineArrays?: number;
  /** `true` sorts keys by code point, as Python does. A function compares two keys. */
  sortKeys?: boolean | ((a: string, b: string) => number);
  /** Escapes every character from U+007F on. */
  ascii?: boolean;
  /** Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text can stand in a script element. */
  htmlSafe?: boolean;
  /**
   * NaN and the infinities: `'null'` (the default), `'throw'`, `'string'`, or a bare `'literal'`, which is not JSON
   * but which Python reads.
   */
  nonFinite?: 'null' | 'throw' | 'literal' | 'string';
  /**
   * A Python format such as `'.2f'`, for fractional numbers and all elements of float arrays. A function gives
   * the number's text, or `undefined` to leave it as it is.
   */
  floatFormat?: string | ((value: number, context: HookContext) => string | Any);
  /** Lets `floatFormat` take whole numbers too, so that 23 is `23.00`. Bigints stay as they are. */
  formatIntegers?: boolean;
  /** One form for Buffer, Uint8Array, ArrayBuffer and DataView. `'base64url'` has no padding. */
  bytes?: 'base64' | 'base64url' | 'hex' | 'utf8' | 'list';
  /** An iterable class instance is written as an `'array'` (the default), or by its `'fields'` as by the built-in. */
  iterables?: 'array' | 'fields';
  /** A bare `'number'` (the default), a `'string'`, or a string only past ±(2^53-1). */
  bigint?: 'number' | 'string' | 'string-if-unsafe';
  /** Asked about class instances and unsupported values. It declines by returning `undefined`. */
  fallback?: (value: Any, context: HookContext) => unknown;
  /** A function that sees each value first and returns what to write, or a list of the keys to write. */
  replacer?: Replacer | readonly (string | number)[];
  /**
   * For a value with no JSON meaning, such as a promise or a stream: `'throw'` (the default), `'skip'`, `'null'`, or
   * `'describe'`, which writes `"[Promise]"`.
   */
  unsupported?: 'throw' | 'skip' | 'null' | 'describe';
  /** For a Map key that has no text, such as an object: `'throw'` (the default), `'skip'`, or a function that gives one. */
  invalidKeys?: 'throw' | 'skip' | ((key: Any, context: HookContext) => string);
  /** For a value that holds itself: `'throw'` (the default), or `'placeholder'`, which writes `"[Circular]"`. */
  circular?: 'throw' | 'placeholder';
  /** What to leave out at any depth: by key, by class, nulls, or empty containers. */
  exclude?: Exclusions;
}

/** The options of a codec: those of both directions. */
export type CodecOptions = ReadOptions & WriteOptions;

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = { digits: 20_000, bytes: 2 ** 29, depth: 10_000 };

/** A call, so that a bundler can drop the rules of the direction that a program does not use. */
function withSharedRules(rules: OptionRules): OptionRules {
  const limits = group('limits', { digits: COUNT, bytes: COUNT, depth: COUNT });
  return { ...rules, types: listOf('results of defineType', isType), context: ANYTHING, limits };
}

export const READ_RULES: OptionRules = /* @__PURE__ */ withSharedRules({
  numbers: ['exact', 'bigint', 'text', 'double', 'strict'],
  parseInt: FUNCTION,
  parseFloat: FUNCTION,
  parseConstant: FUNCTION,
  syntax: SYNTAX,
  objects: ['object', 'map', 'ordered'],
  duplicateKeys: ['last', 'first', 'throw'],
  objectHook: FUNCTION,
  pairsHook: FUNCTION,
  reviver: FUNCTION,
  encoding: TEXT,
  schema: { expected: 'a Standard Schema', test: (value) => '~standard' in Object(value) },
});

const isFunction = (value: unknown): boolean => typeof value === 'function';

export const WRITE_RULES: OptionRules = /* @__PURE__ */ withSharedRules({
  indent: INDENT,
  separators: {
    expected: "a comma and a colon with white space only, such as [', ', ': ']",
    test: (value) =>
      Array.isArray(value) && value.map((separator) => separator?.replace?.(/[ \t\n\r]/g, '')).join('|') === ',|:',
  },
  inlineArrays: COUNT,
  sortKeys: { expected: 'a boolean or a comparator', test: (value) => typeof value === 'boolean' || isFunction(value) },
  ascii: BOOLEAN,
  htmlSafe: BOOLEAN,
  nonFinite: ['null', 'throw', 'literal', 'string'],
  floatFormat: {
    expected: "a format such as '.2f', '.6e' or '.7g', or a function",
    test: (value) => (typeof value === 'string' ? FLOAT_FORMAT.test(value) : isFunction(value)),
  },
  formatIntegers: BOOLEAN,
  bytes: ['base64', 'base64url', 'hex', 'utf8', 'list'],
  iterables: ['array', 'fields'],
  bigint: ['number', 'string', 'string-if-unsafe'],
  fallback: FUNCTION,
  replacer: { expected: 'a function or a list of keys', test: (value) => Array.isArray(value) || isFunction(value) },
  unsupported: ['throw', 'skip', 'null', 'describe'],
  invalidKeys: {
    expected: '"throw", "skip" or a function',
    test: (value) => value === 'throw' || value === 'skip' || isFunction(value),
  },
  circular: ['throw', 'placeholder'],
  exclude: /* @__PURE__ */ group('exclude', {
    keys: /* @__PURE__ */ listOf('strings and patterns', (key) => typeof key === 'string' || kindOf(key) === 'regexp'),
    types: /* @__PURE__ */ listOf('classes', isFunction),
    nulls: BOOLEAN,
    empty: BOOLEAN,
  }),
});

/** Later options win, but lists add up: an extension must not bring back a secret that its base excludes. */
export function mergeOptions(base: CodecOptions, added: CodecOptions): CodecOptions {
  const merged = { ...base, ...definedOnly(added) };
  // Copies, since the caller may change a list after it was checked.
  if (added.separators) merged.separators = [...added.separators];
  if (Array.isArray(added.replacer)) merged.replacer = [...added.replacer];
  if (added.types) merged.types = [...added.types, ...(base.types ?? [])];
  if (added.limits) merged.limits = { ...base.limits, ...definedOnly(added.limits) };
  if (added.exclude) {
    const keys = [...(base.exclude?.keys ?? []), ...(added.exclude.keys ?? [])];
    const types = [...(base.exclude?.types ?? []), ...(added.exclude.types ?? [])];
    merged.exclude = { ...base.exclude, ...definedOnly(added.exclude), keys, types };
  }
  return merged;
}
