import type { OptionRules } from '../../kit/index.js';

export const TYPE_KEY = '__type__';

/** A class, or the name that it is registered under. */
export type TypeReference = string | (abstract new (...args: never[]) => unknown);

/** The options of `jsonweb`, besides the general ones. */
export interface JsonwebOptions {
  /** Members to leave out of registered objects, besides their types' `exclude`. It may hold `'__type__'`. */
  suppress?: readonly string[];
  /** Leaves the null members out of registered objects. Plain objects keep theirs. */
  excludeNulls?: boolean;
  /** Reads the document, or each element of a list, as this type if it has no `__type__`. */
  asType?: TypeReference;
  /** The document must be of this type; with `[Type]`, a list of it. A class gives `parse` its result type. */
  ensureType?: TypeReference | readonly [TypeReference];
}

const isReference = (value: unknown): boolean => typeof value === 'string' || typeof value === 'function';

export const RULES: OptionRules = {
  suppress: {
    expected: 'a list of strings',
    test: (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  },
  excludeNulls: [false, true],
  asType: { expected: 'a class or its registered name', test: isReference },
  ensureType: {
    expected: 'a class or its registered name, or a list of one',
    test: (value) => isReference(Array.isArray(value) && value.length === 1 ? value[0] : value),
  },
};
