// XSD's dates, times and durations. A reader gives `undefined` for text that is not of its datatype, and
// `UNCHANGED` for a valid literal that no JavaScript value holds whole, such as a date with a time zone.

import { type Place, temporal } from '../../kit/index.js';
import type { ClockFields, DateFields } from '../common/times/fields.js';
import { toPlainDate, toPlainDateTime, toPlainTime, toZonedDateTime } from '../common/times/values.js';

export const UNCHANGED: unique symbol = Symbol();

type Parts = Record<string, string | undefined>;
type TimeReader = (text: string, place: Place) => unknown;

const YEAR_MONTH = String.raw`(?<year>-?\d{4,})-(?<month>\d\d)`;
const DAY = String.raw`(?<day>\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)(?:\.(?<fraction>\d+))?`;
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DURATION = /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/;
const PAST_NANOSECONDS = /\.\d{9}0*[1-9]/;

function reader(pattern: string, build: (parts: Parts, place: Place) => unknown): TimeReader {
  const grammar = new RegExp(`^${pattern}${ZONE}$`);
  return (text, place) => {
    const parts: Parts | undefined = grammar.exec(text)?.groups;
    if (!parts) return undefined;
    const hasStrayZone = parts.zone && !(parts.year && parts.hour);
    const isEndOfDay = /(?:^|T)24:00:00(?!\.0*[1-9])/.test(text);
    return hasStrayZone || isEndOfDay || PAST_NANOSECONDS.test(text) ? UNCHANGED : build(parts, place);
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

function readDuration(text: string): unknown {
  if (!DURATION.test(text)) return undefined;
  return PAST_NANOSECONDS.test(text) ? UNCHANGED : temporal().Duration.from(text.replace(/(\.\d{9})0+/, '$1'));
}

export function timeReaders(): Record<string, TimeReader> {
  const dateTime = reader(`${YEAR_MONTH}-${DAY}T${CLOCK}`, toDateTime);
  return {
    dateTime,
    dateTimeStamp: dateTime,
    date: reader(`${YEAR_MONTH}-${DAY}`, (parts, place) => toPlainDate(dateOf(parts), place)),
    time: reader(CLOCK, (parts, place) => toPlainTime(clockOf(parts), place)),
    gYearMonth: reader(YEAR_MONTH, ({ year, month }) => new (temporal().PlainYearMonth)(Number(year), Number(month))),
    gMonthDay: reader(
      String.raw`--(?<month>\d\d)-${DAY}`,
      ({ month, day }) => new (temporal().PlainMonthDay)(Number(month), Number(day)),
    ),
    duration: readDuration,
    dayTimeDuration: readDuration,
    yearMonthDuration: readDuration,
  };
}
