// Dates, times and durations taken apart. Nothing here loads Temporal; time-values.ts goes the other way.

import { JsonError } from '../../../index.js';
import { type Kind, tagOf } from '../../../kit/index.js';

export interface DateFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface ClockFields {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The whole fraction of the second, below a billion. */
  readonly nanosecond: number;
}

export interface Zone {
  /** Seconds east of UTC. */
  readonly offset: number;
  /** `'UTC'` or an IANA name; a fixed offset has none. */
  readonly name?: string | undefined;
}

/** Python's four types. A datetime has the wall clock of its zone, if it has one. */
export type TimeFields =
  | ({ readonly type: 'date' } & DateFields)
  | ({ readonly type: 'time'; readonly zone?: Zone | undefined } & ClockFields)
  | ({ readonly type: 'datetime'; readonly zone?: Zone | undefined } & DateFields & ClockFields)
  | { readonly type: 'timedelta'; readonly nanoseconds: bigint };

export const UTC: Zone = { offset: 0, name: 'UTC' };
export const NANOSECONDS_A_SECOND = 1_000_000_000n;
export const NANOSECONDS_A_DAY = 86_400n * NANOSECONDS_A_SECOND;

/**
 * The fields of a Date or of any implementation's Temporal value, in the ISO calendar. A Date or an Instant is a
 * datetime in UTC. `undefined` for an invalid Date, a year-month, a month-day and whatever is no time.
 */
export function timeFields(value: unknown, kind: Kind): TimeFields | undefined {
  if (kind === 'date') {
    // A subclass for time zones overrides `toISOString`, which `toJSON` calls, with its own wall clock.
    const text = new Date((value as Date).getTime()).toJSON() as string | null;
    return text === null ? undefined : datetimeIn(text, UTC);
  }
  if (kind !== 'temporal') return undefined;
  // A value's text is in the ISO calendar, which its getters need not be.
  switch (tagOf(value)) {
    case 'Temporal.PlainDate':
      return { type: 'date', ...dateIn(String(value)) };
    case 'Temporal.PlainTime':
      return { type: 'time', ...clockIn(String(value)) };
    case 'Temporal.PlainDateTime':
      return datetimeIn(String(value), undefined);
    case 'Temporal.Instant':
      return datetimeIn(String(value), UTC);
    case 'Temporal.ZonedDateTime': {
      const text = String(value);
      const offset = (value as { offsetNanoseconds: number }).offsetNanoseconds / 1e9;
      return datetimeIn(text, { offset, name: /\[([A-Za-z][^\]=]*)]/.exec(text)?.[1] });
    }
    case 'Temporal.Duration':
      return { type: 'timedelta', nanoseconds: lengthOf(value as Record<string, number>) };
    default:
      return undefined;
  }
}

function dateIn(text: string): DateFields {
  const [, year, month, day] = /^([+-]?\d+)-(\d\d)-(\d\d)/.exec(text) ?? [];
  return { year: Number(year), month: Number(month), day: Number(day) };
}

function clockIn(text: string): ClockFields {
  const [, hour, minute, second, fraction = ''] = /(\d\d):(\d\d):(\d\d)(?:\.(\d+))?/.exec(text) ?? [];
  return {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    nanosecond: Number(fraction.padEnd(9, '0')),
  };
}

function datetimeIn(text: string, zone: Zone | undefined): TimeFields {
  return { type: 'datetime', ...dateIn(text), ...clockIn(text), zone };
}

const UNITS = Object.entries({
  weeks: 7n * NANOSECONDS_A_DAY,
  days: NANOSECONDS_A_DAY,
  hours: 3600n * NANOSECONDS_A_SECOND,
  minutes: 60n * NANOSECONDS_A_SECOND,
  seconds: NANOSECONDS_A_SECOND,
  milliseconds: 1_000_000n,
  microseconds: 1000n,
  nanoseconds: 1n,
});

function lengthOf(duration: Record<string, number>): bigint {
  if (duration.years || duration.months) {
    const remedy = "Balance it first, with round({ largestUnit: 'days', relativeTo }).";
    throw new JsonError('unsupported', `The duration ${duration} has no fixed length`, { remedy });
  }
  return UNITS.reduce((sum, [unit, length]) => sum + BigInt(duration[unit] ?? 0) * length, 0n);
}

/** Nanoseconds from 1970 to a date or wall clock, as if it were in UTC. Subtract a zone's offset for the instant. */
export function wallNanoseconds(fields: DateFields & Partial<ClockFields>): bigint {
  const { year, month, day, hour = 0, minute = 0, second = 0, nanosecond = 0 } = fields;
  // `Date.UTC` would move the years below 100.
  const seconds = new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + hour * 3600 + minute * 60 + second;
  return BigInt(seconds) * NANOSECONDS_A_SECOND + BigInt(nanosecond);
}

export const pad = (value: number | bigint, width = 2): string => String(value).padStart(width, '0');

/** An offset as Python writes it: `+05:30`, with seconds only if it has any. */
export function offsetText(offset: number): string {
  const size = Math.abs(offset);
  const seconds = size % 60 ? `:${pad(size % 60)}` : '';
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(size / 3600))}:${pad(Math.floor(size / 60) % 60)}${seconds}`;
}
