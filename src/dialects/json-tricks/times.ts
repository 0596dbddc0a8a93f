import { type Members, malformed, type Place } from '../../kit/index.js';
import { checkMembers, integerIn, stringIn } from '../common/python/payloads.js';
import { ZonedTime } from '../common/python/values.js';
import { type ClockFields, type DateFields, offsetText, type TimeFields, type Zone } from '../common/times/fields.js';
import {
  exactMicroseconds,
  hasFraction,
  isoformat,
  timedeltaLength,
  timedeltaParts,
  zoneOf,
} from '../common/times/python.js';
import {
  foldOf,
  inNamedZone,
  toDuration,
  toPlainDate,
  toPlainDateTime,
  toPlainTime,
  toZonedDateTime,
} from '../common/times/values.js';

const DATE = ['year', 'month', 'day'];
const CLOCK = ['hour', 'minute', 'second', 'microsecond'];
const DELTA = ['days', 'seconds', 'microseconds'];

/** Python looks the name up in pytz, which knows a fixed offset only as Etc/GMT-2 for +02:00, in whole hours. */
function zoneName({ name, offset }: Zone): string {
  const hours = offset / 3600;
  if (name !== undefined || hours === 0) return name ?? 'UTC';
  const isListed = Number.isInteger(hours) && hours >= -12 && hours <= 14;
  return isListed ? `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}` : `UTC${offsetText(offset)}`;
}

/** It only counts where the clock repeats, and there it means the earlier instant. */
function isDst(fields: DateFields & ClockFields, zone: Zone, place: Place): boolean {
  const { name, offset } = zone;
  if (name === undefined || name === 'UTC') return false;
  const fold = foldOf(fields, zone, place);
  if (fold) return fold === 'earlier';
  const offsetIn = (month: number): number =>
    inNamedZone({ ...fields, month, day: 1 }, name, 'compatible', place).offsetNanoseconds / 1e9;
  return offset > Math.min(offsetIn(1), offsetIn(7));
}

export function timeTag(fields: TimeFields, zeroFields: boolean, place: Place): Members {
  const tagged: Members = { [`__${fields.type}__`]: null };
  const add = (names: readonly string[], values: readonly number[]): void => {
    for (const [index, name] of names.entries()) if (zeroFields || values[index]) tagged[name] = values[index];
  };
  if (fields.type === 'timedelta') add(DELTA, timedeltaParts(fields.nanoseconds));
  if ('year' in fields) add(DATE, [fields.year, fields.month, fields.day]);
  if ('hour' in fields) {
    add(CLOCK, [fields.hour, fields.minute, fields.second, exactMicroseconds(fields.nanosecond)]);
    if (fields.zone) tagged.tzinfo = zoneName(fields.zone);
    if (fields.zone && fields.type === 'datetime') tagged.is_dst = isDst(fields, fields.zone, place);
  }
  return tagged;
}

/** ISO text, or the seconds of a duration. */
export function primitiveTime(fields: TimeFields): string | number {
  if (fields.type === 'timedelta') return Number(`${fields.nanoseconds / 1000n}e-6`);
  return isoformat(fields, hasFraction(fields) ? 6 : 0);
}

function dateIn({ year, month, day }: Members): DateFields {
  return {
    year: integerIn(year, 'year', 1, 9999),
    month: integerIn(month, 'month', 1, 12),
    day: integerIn(day, 'day', 1, 31),
  };
}

function clockIn({ hour = 0, minute = 0, second = 0, microsecond = 0 }: Members): ClockFields {
  return {
    hour: integerIn(hour, 'hour', 0, 23),
    minute: integerIn(minute, 'minute', 0, 59),
    second: integerIn(second, 'second', 0, 59),
    nanosecond: integerIn(microsecond, 'microsecond', 0, 999_999) * 1000,
  };
}

function zoneIn(object: Members, place: Place): Zone | undefined {
  const { tzinfo = null } = object;
  if (tzinfo !== null) return zoneOf(stringIn(tzinfo, 'tzinfo').replace(/^UTC(?=[+-]\d\d:\d\d)/, ''));
  // Only a value with a zone has either member.
  if (!('tzinfo' in object || 'is_dst' in object)) return undefined;
  const remedy = 'In Python, use a pytz zone, or convert the value with astimezone(timezone.utc).';
  throw malformed('json_tricks lost the zone of this time, as it does with a zoneinfo or dateutil zone', place, remedy);
}

export function readDate(object: Members, place: Place): unknown {
  checkMembers(object, '__date__', DATE);
  return toPlainDate(dateIn(object), place);
}

export function readTime(object: Members, place: Place): unknown {
  checkMembers(object, '__time__', [...CLOCK, 'tzinfo']);
  const time = toPlainTime(clockIn(object), place);
  const zone = zoneIn(object, place);
  return zone ? new ZonedTime(time, zone.name ?? offsetText(zone.offset)) : time;
}

export function readDatetime(object: Members, place: Place): unknown {
  checkMembers(object, '__datetime__', [...DATE, ...CLOCK, 'tzinfo', 'is_dst']);
  const fields = { ...dateIn(object), ...clockIn(object) };
  const zone = zoneIn(object, place);
  if (!zone) return toPlainDateTime(fields, place);
  if (zone.name === undefined) return toZonedDateTime(fields, zone, place);
  const { is_dst } = object;
  return inNamedZone(fields, zone.name, is_dst === true ? 'earlier' : is_dst === false ? 'later' : 'compatible', place);
}

export function readTimedelta(object: Members, place: Place): unknown {
  checkMembers(object, '__timedelta__', DELTA);
  const parts = DELTA.map((name) => integerIn(object[name] ?? 0, name)) as [number, number, number];
  return toDuration(timedeltaLength(...parts), place);
}
