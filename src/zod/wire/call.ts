// The call that is under way. Zod's own context cannot carry it, since compiled schemas do not pass that on.
// Everything here is synchronous, so a variable does.

import type { Binding } from '../binding.js';
import type { Reading } from '../forms/form.js';

export interface Call {
  readonly binding: Binding;
  readonly reading: Reading;
}

let current: Call | undefined;

export function currentCall(): Call {
  return current as Call;
}

/** Calls may nest: a refinement or a type's hook can use another model. */
export function withCall<T>(binding: Binding, run: () => T): T {
  const outer = current;
  current = { binding, reading: binding.startReading() };
  try {
    return run();
  } finally {
    current = outer;
  }
}
