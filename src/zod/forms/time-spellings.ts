// The ways other than ISO 8601 in which Python's libraries write times and durations.

import { plainDecimal } from '../../dialects/common/numbers/digits.js';
import { NANOSECONDS_A_DAY, NANOSECONDS_A_SECOND, pad } from '../../dialects/common/times/fields.js';
import { isNumberText } from '../../kit/index.js';
import type { Reading } from './form.js';
import { literalOf } from './numbers.js';

const MICROSECOND = 1000n;
const MILLISECOND = 1_000_000n;
const MINUTE = 60n * NANOSECONDS_A_SECOND;
const HOUR = 60n * MINUTE;

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const HTTP_DATE = new RegExp(
  String.raw`^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), (\d\d) (${MONTHS.join('|')}) (\d{4}) ([\d:]{8}) GMT$`,
);

/** Django's `-1 02:00:00.5`, and `str` of a timedelta, `-1 day, 2:00:00.5`. Only the days have a sign. */
const CLOCK_DURATION = /^(?:(-?\d+) (?:days?, )?)?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const CLOCK_UNITS = [NANOSECONDS_A_DAY, HOUR, MINUTE, NANOSECONDS_A_SECOND];

const amounts = (units: string): string => units.replace(/./g, String.raw`(?:(\d+(?:\.\d+)?)$&)?`);
const ISO_DURATION = new RegExp(`^[+-]?P(?!$)${amounts('YMWD')}(?:T(?!$)${amounts('HMS')})?$`);
/** pydantic's years, months and weeks have a fixed length. */
const PYDANTIC_UNITS = [...[365n, 30n, 7n].map((days) => days * NANOSECONDS_A_DAY), ...CLOCK_UNITS];

/** The ISO text of a date in HTTP's form, which Flask writes. Any other text comes back as it is. */
export function fromHttpDate(text: string): string {
  const match = text.endsWith(' GMT') && HTTP_DATE.exec(text);
  return match ? `${match[3]}-${pad(MONTHS.indexOf(match[2] as string) + 1)}-${match[1]}T${match[4]}Z` : text;
}

/** The clock in UTC, without an offset, for a number that counts from 1970 in the codec's unit, if it has one. */
export function epochClock(json: unknown, reading: Reading): string | undefined {
  const { temporal = 'iso8601' } = reading.options;
  const nanoseconds = temporal === 'iso8601' ? undefined : countedNanoseconds(json, reading);
  if (nanoseconds === undefined) return undefined;
  const fraction = ((nanoseconds % NANOSECONDS_A_SECOND) + NANOSECONDS_A_SECOND) % NANOSECONDS_A_SECOND;
  const second = new Date(Number((nanoseconds - fraction) / MILLISECOND)).toJSON() as string | null;
  return second?.replace('.000Z', fraction ? `.${pad(fraction, 9)}` : '');
}

/** The nanoseconds of a duration in any form but ISO text that Temporal reads as it was meant. */
export function durationLength(json: unknown, reading: Reading): bigint | undefined {
  if (typeof json !== 'string' || isNumberText(json)) return countedNanoseconds(json, reading);
  const iso = reading.isPydantic && ISO_DURATION.exec(json);
  const match = iso || CLOCK_DURATION.exec(json);
  if (!match) return undefined;
  let sum = 0n;
  for (const [index, unit] of (iso ? PYDANTIC_UNITS : CLOCK_UNITS).entries()) {
    const amount = match[index + 1];
    const part = amount ? nanosecondsIn(amount, unit) : 0n;
    if (part === undefined) return undefined;
    sum += part;
  }
  return iso && match[0].startsWith('-') ? -sum : sum;
}

/** A number of seconds or of the codec's unit. It is in quotes as a key, and from Django REST framework. */
function countedNanoseconds(json: unknown, { options, isPydantic }: Reading): bigint | undefined {
  const literal = isNumberText(json) ? json : literalOf(json);
  const unit = options.temporal === 'milliseconds' ? MILLISECOND : NANOSECONDS_A_SECOND;
  // Python counts in microseconds, so further digits are the noise of a double.
  return literal === undefined ? undefined : nanosecondsIn(literal, unit, isPydantic ? MICROSECOND : undefined);
}

/** So many of a unit, to the nearest `step`. Without one, `undefined` if they are no whole nanoseconds. */
function nanosecondsIn(amount: string, unit: bigint, step?: bigint): bigint | undefined {
  const [whole, fraction = ''] = plainDecimal(amount, 40)?.split('.') ?? [];
  if (!whole) return undefined;
  const scaled = BigInt(whole + fraction) * unit;
  const scale = 10n ** BigInt(fraction.length);
  if (!step) return scaled % scale ? undefined : scaled / scale;
  const half = (scale * step) / 2n;
  return ((scaled < 0 ? scaled - half : scaled + half) / (scale * step)) * step;
}
