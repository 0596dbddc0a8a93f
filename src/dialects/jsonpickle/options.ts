import type { DialectCall, OptionRules } from '../../kit/index.js';

/** The options of `jsonpickle`, besides the general ones. */
export interface JsonpickleOptions {
  /** As Python's `keys=True`, and on by default: keys that are no strings go as `json://` and their JSON. */
  keys?: boolean;
  /** With `false`, a shared value is written again each time, and a cycle is an error. */
  makeRefs?: boolean;
  /**
   * Whether the reader in Python has called `register_handlers()` for NumPy. With `false`, arrays go as NumPy pickles
   * them. By default an array that was read goes back as it came, and any other is written for the handlers.
   */
  numpyHandlers?: boolean;
  /**
   * The major version of jsonpickle that wrote the document. It matters only for a `py/id` after a small NumPy view,
   * which 4 and 5 count differently. By default 4, unless the document shows that it is from 5. The release
   * candidates up to 5.0.0rc2 count as 4.
   */
  version?: 4 | 5;
}

export type Options = DialectCall<JsonpickleOptions>['options'];

export const RULES: OptionRules = {
  keys: [true, false],
  makeRefs: [true, false],
  numpyHandlers: [true, false],
  version: { expected: '4 or 5', test: (value) => value === 4 || value === 5 },
};
