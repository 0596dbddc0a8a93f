// Temporal values from the fields of time-fields.ts. Fields out of range are a `malformed` error.

import type { Temporal } from 'temporal-polyfill';
import { excerpt, malformed, type Place, temporal } from '../../../kit/index.js';
import {
  type ClockFields,
  type DateFields,
  NANOSECONDS_A_DAY,
  NANOSECONDS_A_SECOND,
  offsetText,
  wallNanoseconds,
  type Zone,
} from './fields.js';

function checked<T>(what: string, place: Place, build: (api: typeof Temporal) => T): T {
  try {
    return build(temporal());
  } catch (cause) {
    throw malformed(`Invalid ${what} (${excerpt((cause as Error).message)})`, place);
  }
}

function clockArguments({ hour, minute, second, nanosecond }: ClockFields): number[] {
  return [hour, minute, second, Math.floor(nanosecond / 1e6), Math.floor(nanosecond / 1e3) % 1e3, nanosecond % 1e3];
}

export function toPlainDate({ year, month, day }: DateFields, place: Place): Temporal.PlainDate {
  return checked('date', place, ({ PlainDate }) => new PlainDate(year, month, day));
}

export function toPlainTime(clock: ClockFields, place: Place): Temporal.PlainTime {
  return checked('time', place, ({ PlainTime }) => new PlainTime(...clockArguments(clock)));
}

export function toPlainDateTime(fields: DateFields & ClockFields, place: Place): Temporal.PlainDateTime {
  const { year, month, day } = fields;
  return checked('datetime', place, (api) => new api.PlainDateTime(year, month, day, ...clockArguments(fields)));
}

/** The instant at which the wall clock had this offset, shown in the named zone or else at that offset. */
export function toZonedDateTime(fields: DateFields & ClockFields, zone: Zone, place: Place): Temporal.ZonedDateTime {
  toPlainDateTime(fields, place);
  return checked('time zone', place, ({ ZonedDateTime }) => {
    const instant = wallNanoseconds(fields) - BigInt(zone.offset) * NANOSECONDS_A_SECOND;
    return new ZonedDateTime(instant, zone.name ?? offsetText(zone.offset));
  });
}

/** A wall clock in a named zone. Where it repeats or is skipped, `choice` says which of the two instants it means. */
export function inNamedZone(
  fields: DateFields & ClockFields,
  name: string,
  choice: 'compatible' | 'earlier' | 'later',
  place: Place,
): Temporal.ZonedDateTime {
  const wall = toPlainDateTime(fields, place);
  return checked('time zone', place, () => wall.toZonedDateTime(name, { disambiguation: choice }));
}

/** Balanced up to days, as Python's timedelta is. */
export function toDuration(nanoseconds: bigint, place: Place): Temporal.Duration {
  const part = (unit: bigint, per: bigint): number => Number((nanoseconds / unit) % per);
  const second = NANOSECONDS_A_SECOND;
  const clock = [part(3600n * second, 24n), part(60n * second, 60n), part(second, 60n)];
  const fraction = [part(1_000_000n, 1000n), part(1000n, 1000n), part(1n, 1000n)];
  const days = Number(nanoseconds / NANOSECONDS_A_DAY);
  return checked('duration', place, ({ Duration }) => new Duration(0, 0, 0, days, ...clock, ...fraction));
}

/** Which of two instants a wall clock in a named zone means; `undefined` if the clock does not repeat there. */
export function foldOf(fields: DateFields & ClockFields, zone: Zone, place: Place): 'earlier' | 'later' | undefined {
  const { name } = zone;
  if (name === undefined || name === 'UTC') return undefined;
  const [earlier, later] = (['earlier', 'later'] as const).map(
    (choice) => inNamedZone(fields, name, choice, place).offsetNanoseconds / 1e9,
  );
  return earlier === later ? undefined : zone.offset === earlier ? 'earlier' : 'later';
}
