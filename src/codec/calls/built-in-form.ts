// The arguments of the built-in `parse(text, reviver)` and `stringify(value, replacer, space)`, as options.

import { definedOnly } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import { kindOf } from '../kinds.js';
import type { Replacer, WriteOptions } from '../options.js';

export type BuiltInReplacer = Replacer | readonly (string | number)[] | null | undefined;

/** Replacers that were given the built-in's way, and so see a value after its `toJSON`, as they do there. */
export const builtInReplacers = new WeakSet<Replacer>();

export function isOptions(argument: unknown): argument is object {
  return typeof argument === 'object' && argument !== null && !Array.isArray(argument);
}

export function toWriteOptions(second: unknown, space: unknown): WriteOptions {
  const options: WriteOptions = isOptions(second) ? definedOnly(second) : {};
  if (Array.isArray(second)) options.replacer = second;
  if (typeof second === 'function') {
    options.replacer = function (key, value, context) {
      return second.call(this, key, value, context);
    };
    builtInReplacers.add(options.replacer);
  }
  const gap = kindOf(space) === 'boxed' ? (space as object).valueOf() : space;
  if (typeof gap === 'number' && gap >= 1) options.indent = Math.min(10, Math.floor(gap));
  if (typeof gap === 'string' && gap) options.indent = gap.slice(0, 10);
  return options;
}

/** What a reviver or replacer throws reaches the caller as it is, as it does from the built-in. */
export function unwrapHookError<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof JsonError && error.code === 'hook' && 'cause' in error ? error.cause : error;
  }
}
