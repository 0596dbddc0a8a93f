// The grammar of `datetime.fromisoformat` in Python 3.11.

import { Notes } from '../common/python/classes.js';
import { NOWHERE } from '../common/python/payloads.js';
import { type DateFields, UTC } from '../common/times/fields.js';
import { toPlainDateTime, toZonedDateTime } from '../common/times/values.js';

const DATE = /^(\d{4})(-?)(?:(\d\d)\2(\d\d)|W(\d\d)(?:\2(\d))?)(?:$|.(?=\d\d))/su;
const CLOCK = /^(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?(?:(Z)|([+-])(\d\d)(?::?(\d\d)(?::?00)?)?)?$/;
const DAY = 86_400_000;

/** The datetimes that were read with more than milliseconds, which they have to go back with. */
const places = new Notes<number>();

/** How many digits of its fraction a time is written with. */
export const placesFor = (_fields: unknown, value: unknown): number => places.of(value) ?? 3;

function weekDate(year: number, week: number, weekday: number): DateFields | undefined {
  // The 4th of January is always in week 1, and a week belongs to the year of its Thursday.
  const fourth = new Date(new Date(0).setUTCFullYear(year, 0, 4));
  const monday = fourth.getTime() + ((week - 1) * 7 - ((fourth.getUTCDay() + 6) % 7)) * DAY;
  if (weekday < 1 || weekday > 7 || new Date(monday + 3 * DAY).getUTCFullYear() !== year) return undefined;
  const date = new Date(monday + (weekday - 1) * DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** A PlainDateTime or ZonedDateTime; `undefined` if Python would refuse the text, or Temporal its offset. */
export function fromIsoformat(text: string): unknown {
  const [head, year, , month, day, week, weekday = 1] = DATE.exec(text) ?? [];
  if (!head) return undefined;
  const [clock, hour, , minute = 0, second = 0, fraction = '', zulu, sign, hours, minutes = 0] =
    CLOCK.exec(text.slice(head.length) || '00') ?? [];
  const date = week
    ? weekDate(Number(year), Number(week), Number(weekday))
    : { year: Number(year), month: Number(month), day: Number(day) };
  if (!clock || !date || date.year < 1 || date.year > 9999) return undefined;

  const nanosecond = Number(fraction.slice(0, 9).padEnd(9, '0'));
  const fields = { ...date, hour: Number(hour), minute: Number(minute), second: Number(second), nanosecond };
  const offset = sign ? (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) : 0;
  try {
    const zone = offset ? { offset } : UTC;
    const value = zulu || sign ? toZonedDateTime(fields, zone, NOWHERE) : toPlainDateTime(fields, NOWHERE);
    return nanosecond % 1e6 ? places.put(value, nanosecond % 1e3 ? 9 : 6) : value;
  } catch {
    return undefined;
  }
}
