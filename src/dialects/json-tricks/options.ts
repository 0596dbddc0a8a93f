import type { OptionRules } from '../../kit/index.js';

export interface JsonTricksOptions {
  /** Writes plain JSON without tags, which does not read back as the same types. */
  primitives?: boolean;
  /** Writes arrays as base64: all of them, or those with at least this many elements. */
  compact?: boolean | number;
}

export const RULES: OptionRules = {
  primitives: [false, true],
  compact: {
    expected: 'a boolean or a number of elements',
    test: (value) => typeof value === 'boolean' || (typeof value === 'number' && value >= 0),
  },
};
