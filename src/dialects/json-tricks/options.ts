import type { OptionRules } from '../../kit/index.js';

/** The options of `jsonTricks`, besides the general ones. */
export interface JsonTricksOptions {
  /** Writes plain JSON without tags, which does not read back as the same types. */
  primitives?: boolean;
  /** Writes arrays as base64: all of them, or those with at least this many elements. */
  compact?: boolean | number;
  /**
   * The json_tricks on the other side: `'3.17'` stands for all before `'3.20'`. It is needed to read a big-endian array
   * in the compact form. With `'3.20'`, a time's fields that are zero are written too.
   */
  version?: '3.17' | '3.20';
}

export const RULES: OptionRules = {
  primitives: [false, true],
  version: ['3.17', '3.20'],
  compact: {
    expected: 'a boolean or a number of elements',
    test: (value) => typeof value === 'boolean' || (typeof value === 'number' && value >= 0),
  },
};
