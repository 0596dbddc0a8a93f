// XSD's dates, times and durations. A reader gives `undefined` for text that is not of its datatype, and
// `UNCHANGED` for a valid literal that no JavaScript value holds whole, such as a date with a time zone.

import { type Place, temporal } from '../../kit/index.js';
import type { ClockFields, DateFields } from '../common/times/fields.js';
import { toPlainDate, toPlainDateTime, toPlainTime, toZonedDateTime } from '../common/times/values.js';

export const UNCHANGED: unique symbol = Symbol();

type Parts = Record<string, string | undefined>;
type TimeReader = (text: string, place: Place) => unknown;

const MONTH = '(?<month>0[1-9]|1[0-2])';
const YEAR_MONTH = String.raw`(?<year>-?(?:0\d{3}|[1-9]\d{3,}))-${MONTH}`;
const DAY = String.raw`(?<day>0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:(?<hour>[01]\d|2[0-3]):(?<minute>[0-5]\d):(?<second>[0-5]\d)(?:\.(?<fraction>\d+))?|(?<endOfDay>24:00:00)(?:\.0+)?)`;
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))`;
const YEARS_TO_MONTHS = String.raw`(?:\d+Y)?(?:\d+M)?`;
const DAYS_TO_SECONDS = String.raw`(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?`;
const PAST_NANOSECONDS = /\.\d{9}0*[1-9]/;

/** The calendar repeats every 400 years, so the last four digits of a year tell. */
function isInMonth({ year = '2000', month, day = '1' }: Parts): boolean {
  return !month || Number(day) <= new Date(Date.UTC(2000 + Number(year.slice(-4)), Number(month), 0)).getUTCDate();
}

function reader(pattern: string, build: (parts: Parts, place: Place) => unknown): TimeReader {
  const grammar = new RegExp(`^${pattern}$`);
  return (text, place) => {
    const parts: Parts | undefined = grammar.exec(text)?.groups;
    if (!parts || !isInMonth(parts)) return undefined;
    const hasStrayZone = parts.zone && !(parts.year && parts.hour);
    if (hasStrayZone || parts.endOfDay || PAST_NANOSECONDS.test(text)) return UNCHANGED;
    try {
      return build(parts, place);
    } catch {
      // The literal is valid, so it is past Temporal's range.
      return UNCHANGED;
    }
  };
}

function dateOf({ year, month, day }: Parts): DateFields {
  return { year: Number(year), month: Number(month), day: Number(day) };
}

function clockOf({ hour, minute, second, fraction = '' }: Parts): ClockFields {
  const nanosecond = Number(fraction.slice(0, 9).padEnd(9, '0'));
  return { hour: Number(hour), minute: Number(minute), second: Number(second), nanosecond };
}

function toDateTime(parts: Parts, place: Place): unknown {
  const { zone, fraction = '' } = parts;
  const fields = { ...dateOf(parts), ...clockOf(parts) };
  if (!zone) return toPlainDateTime(fields, place);
  const minutes = zone === 'Z' ? 0 : Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  const zoned = toZonedDateTime(fields, { offset: minutes * (zone[0] === '-' ? -60 : 60) }, place);
  if (zone !== 'Z') return zoned;
  return fraction.length > 3 ? zoned.toInstant() : new Date(zoned.epochMilliseconds);
}

function durationReader(fields: string): TimeReader {
  return reader(`(?<duration>-?P(?!$)${fields})`, ({ duration = '' }) =>
    temporal().Duration.from(duration.replace(/(\.\d{9})0+/, '$1')),
  );
}

export function timeReaders(): Record<string, TimeReader> {
  return {
    dateTime: reader(`${YEAR_MONTH}-${DAY}T${CLOCK}${ZONE}?`, toDateTime),
    dateTimeStamp: reader(`${YEAR_MONTH}-${DAY}T${CLOCK}${ZONE}`, toDateTime),
    date: reader(`${YEAR_MONTH}-${DAY}${ZONE}?`, (parts, place) => toPlainDate(dateOf(parts), place)),
    time: reader(`${CLOCK}${ZONE}?`, (parts, place) => toPlainTime(clockOf(parts), place)),
    gYearMonth: reader(
      `${YEAR_MONTH}${ZONE}?`,
      ({ year, month }) => new (temporal().PlainYearMonth)(Number(year), Number(month)),
    ),
    gMonthDay: reader(
      `--${MONTH}-${DAY}${ZONE}?`,
      ({ month, day }) => new (temporal().PlainMonthDay)(Number(month), Number(day)),
    ),
    duration: durationReader(YEARS_TO_MONTHS + DAYS_TO_SECONDS),
    dayTimeDuration: durationReader(DAYS_TO_SECONDS),
    yearMonthDuration: durationReader(YEARS_TO_MONTHS),
  };
}
