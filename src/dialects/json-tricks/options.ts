import type { OptionRules } from '../../kit/index.js';

/** The options of `jsonTricks`, besides the general ones. */
export interface JsonTricksOptions {
  /** Writes plain JSON without tags, which does not read back as the same types. */
  primitives?: boolean;
  /** Writes arrays as base64: all of them, or those with at least this many elements. */
  compact?: boolean | number;
  /** Writes a time's fields that are zero too, as json_tricks does after 3.17. Every release reads both forms. */
  zeroFields?: boolean;
}

export const RULES: OptionRules = {
  primitives: [false, true],
  zeroFields: [false, true],
  compact: {
    expected: 'a boolean or a number of elements',
    test: (value) => typeof value === 'boolean' || (typeof value === 'number' && value >= 0),
  },
};
