import type { DialectCall, OptionRules } from '../../kit/index.js';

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
}

export type Options = DialectCall<JsonpickleOptions>['options'];

export const RULES: OptionRules = { keys: [true, false], makeRefs: [true, false], numpyHandlers: [true, false] };
