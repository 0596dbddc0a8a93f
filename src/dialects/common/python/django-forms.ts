// The strings of Django's encoder, which jsonstar took over with one change: it always writes the fraction.

import type { Encoder } from '../../../kit/index.js';
import { decimalText, isDecimal } from '../numbers/decimals.js';
import { NANOSECONDS_A_SECOND, pad, type TimeFields } from '../times/fields.js';
import { isoformat, pythonTime } from '../times/python.js';

function durationText(nanoseconds: bigint): string {
  const size = nanoseconds < 0 ? -nanoseconds : nanoseconds;
  const seconds = size / NANOSECONDS_A_SECOND;
  const microseconds = (size % NANOSECONDS_A_SECOND) / 1000n;
  const clock = `${pad((seconds / 3600n) % 24n)}H${pad((seconds / 60n) % 60n)}M${pad(seconds % 60n)}`;
  const fraction = microseconds ? `.${pad(microseconds, 6)}` : '';
  return `${nanoseconds <= -1000 ? '-' : ''}P${seconds / 86_400n}DT${clock}${fraction}S`;
}

/** `placesFor` says how many digits of a fraction to write. */
export function stringFormEncoder(placesFor: (fields: TimeFields, value: unknown) => number): Encoder {
  return {
    tag: (type, encoded) => (type.decimal ? decimalText(encoded) : undefined),
    encode(value, kind) {
      if (isDecimal(value, kind)) return decimalText(value);
      const fields = pythonTime(value, kind);
      if (!fields) return value;
      if (fields.type === 'timedelta') return durationText(fields.nanoseconds);
      const text = isoformat(fields, placesFor(fields, value));
      return fields.type === 'datetime' ? text.replace(/\+00:00$/, 'Z') : text;
    },
  };
}
