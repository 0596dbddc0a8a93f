// What Python's datetime module can hold, and how it spells it.

import { JsonError } from '../../../index.js';
import type { Kind } from '../../../kit/index.js';
import { ZonedTime } from '../python/values.js';
import {
  type ClockFields,
  type DateFields,
  NANOSECONDS_A_DAY,
  NANOSECONDS_A_SECOND,
  offsetText,
  pad,
  type TimeFields,
  timeFields,
  type Zone,
} from './fields.js';

const MOST_DAYS = 999_999_999n;

function outOfRange(what: string): JsonError {
  return new JsonError('unsupported', `Python cannot hold ${what}`, { remedy: 'Write it as text or as a number.' });
}

/** `timeFields`, for a ZonedTime too. It throws for what is past Python's range. */
export function pythonTime(value: unknown, kind: Kind): TimeFields | undefined {
  if (value instanceof ZonedTime) {
    const clock = timeFields(value.time, 'temporal');
    return clock?.type === 'time' ? { ...clock, zone: zoneOf(value.timeZoneId) } : undefined;
  }
  const fields = timeFields(value, kind);
  if (fields && 'year' in fields && (fields.year < 1 || fields.year > 9999))
    throw outOfRange(`the year ${fields.year}`);
  if (fields?.type === 'timedelta') {
    const { nanoseconds } = fields;
    if (nanoseconds < -MOST_DAYS * NANOSECONDS_A_DAY || nanoseconds / NANOSECONDS_A_DAY > MOST_DAYS)
      throw outOfRange(`a duration of more than ${MOST_DAYS} days`);
  }
  return fields;
}

/** The zone for an offset or a name. Without a date a named one has no offset, which is given as 0. */
export function zoneOf(id: string): Zone {
  const [, sign, hours, minutes, seconds = 0] = /^([+-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(id) ?? [];
  if (!sign) return { offset: 0, name: id };
  return { offset: (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || 0 };
}

/** For the formats that promise the same value back. */
export function exactMicroseconds(nanoseconds: number): number {
  if (nanoseconds % 1000 === 0) return nanoseconds / 1000;
  const remedy = "Round it first, with round('microsecond').";
  throw new JsonError('unsupported', 'Python cannot hold the nanoseconds of this value', { remedy });
}

/** Days, seconds and microseconds as a timedelta has them: only the days can be negative. */
export function timedeltaParts(nanoseconds: bigint): [number, number, number] {
  const rest = ((nanoseconds % NANOSECONDS_A_DAY) + NANOSECONDS_A_DAY) % NANOSECONDS_A_DAY;
  const days = Number((nanoseconds - rest) / NANOSECONDS_A_DAY);
  return [days, Number(rest / NANOSECONDS_A_SECOND), exactMicroseconds(Number(rest % NANOSECONDS_A_SECOND))];
}

export function timedeltaLength(days: number, seconds: number, microseconds: number): bigint {
  return BigInt(days) * NANOSECONDS_A_DAY + BigInt(seconds) * NANOSECONDS_A_SECOND + BigInt(microseconds) * 1000n;
}

export function dateText({ year, month, day }: DateFields): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

/** The clock with its fraction cut to `places` digits. */
export function clockText({ hour, minute, second, nanosecond }: ClockFields, places: number): string {
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${places ? `.${pad(nanosecond, 9).slice(0, places)}` : ''}`;
}

/** Python's `isoformat`, with `places` digits of the fraction. */
export function isoformat(fields: Exclude<TimeFields, { type: 'timedelta' }>, places: number): string {
  if (fields.type === 'date') return dateText(fields);
  const { type, zone } = fields;
  const hasOffset = zone && (type === 'datetime' || (zone.name ?? 'UTC') === 'UTC');
  const clock = clockText(fields, places) + (hasOffset ? offsetText(zone.offset) : '');
  return type === 'time' ? clock : `${dateText(fields)}T${clock}`;
}

/** Python leaves out a fraction of less than a microsecond. */
export function hasFraction(fields: TimeFields): boolean {
  return 'nanosecond' in fields && fields.nanosecond >= 1000;
}
