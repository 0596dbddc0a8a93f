// The values of the numbers that the kernel's finder reports.

import { MINUS } from '../../../text/grammar/characters.js';
import type { Finder } from '../../../text/kernel/finder.js';
import {
  CHANGED_REALS,
  LARGE_INTEGER,
  LONG_REAL,
  NO_REALS,
  RESPELLED_NUMBERS,
} from '../../../text/kernel/finder-protocol.js';
import { Decimal } from '../../../text/numbers/decimal.js';
import { scannedNumber } from '../../../text/numbers/json-number.js';
import { type NumberMode, readNumber } from '../numbers.js';

export const CARE: Record<NumberMode, number> = {
  exact: CHANGED_REALS,
  strict: CHANGED_REALS,
  text: RESPELLED_NUMBERS,
  bigint: NO_REALS,
  double: NO_REALS,
};

const decimal = /* @__PURE__ */ new Decimal();

/** The number of the event that starts at the word `event`; `undefined` if it is refused. */
export function numberAt(finder: Finder, event: number, text: string, mode: NumberMode, maxDigits: number): unknown {
  const { words, magnitudes } = finder;
  const kind = words[event];
  const start = words[event + 2] as number;
  if (kind === LONG_REAL && (mode === 'exact' || mode === 'text'))
    return scannedNumber(text.slice(start, words[event + 3]));
  if (kind === LARGE_INTEGER && mode !== 'strict' && mode !== 'double') {
    const magnitude = magnitudes[(event + 4) >> 1] as bigint;
    return text.charCodeAt(start) === MINUS ? -magnitude : magnitude;
  }
  const end = decimal.scan(text, start);
  return end - start > maxDigits ? undefined : readNumber(decimal, text, start, end, mode);
}
