import type { Type, WriteOptions } from '../../index.js';
import type { OptionRules } from '../../kit/index.js';
import { isExcludedKey } from '../common/python/hooks.js';

export const TYPE_KEY = '__type__';
/** Names the listed fields that were undefined, which are then not missing. jsonweb passes over an extra member. */
export const UNDEFINED_KEY = '__undefined__';

/** A class, or the name that it is registered under. */
export type TypeReference = string | (abstract new (...args: never[]) => unknown);

/** The options of `jsonweb`, besides the general ones. */
export interface JsonwebOptions {
  /** Members to leave out of registered objects, besides their types' `exclude`. It may hold `'__type__'`. */
  suppress?: readonly string[];
  /** Leaves the null members out of registered objects. Plain objects keep theirs. */
  excludeNulls?: boolean;
  /** Lets a document lack members that their type lists in `fields`. No `__undefined__` member is then written. */
  allowMissing?: boolean;
  /** Reads the document, or each element of a list, as this type if it has no `__type__`. */
  asType?: TypeReference;
  /** The document must be of this type; with `[Type]`, a list of it. A class gives `parse` its result type. */
  ensureType?: TypeReference | readonly [TypeReference];
}

/** The listed fields that these options always write. As in jsonweb, a document has to have them. */
export function requiredFields({ fields, exclude }: Type, options: JsonwebOptions & WriteOptions): string[] {
  const { allowMissing, excludeNulls, suppress } = options;
  if (!fields || allowMissing || excludeNulls || options.exclude?.nulls || options.exclude?.empty) return [];
  return fields.filter((key) => !exclude?.includes(key) && !suppress?.includes(key) && !isExcludedKey(key, options));
}

const isReference = (value: unknown): boolean => typeof value === 'string' || typeof value === 'function';

export const RULES: OptionRules = {
  suppress: {
    expected: 'a list of strings',
    test: (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  },
  excludeNulls: [false, true],
  allowMissing: [false, true],
  asType: { expected: 'a class or its registered name', test: isReference },
  ensureType: {
    expected: 'a class or its registered name, or a list of one',
    test: (value) => isReference(Array.isArray(value) && value.length === 1 ? value[0] : value),
  },
};
