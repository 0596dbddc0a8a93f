// Dates and times, whose state is big-endian bytes, and the zones of the standard library, pytz and dateutil.

import { ByteBudget, decodeBase64, encodeBase64, kindOf, type Members, type Place } from '../../../kit/index.js';
import { Notes } from '../../common/python/classes.js';
import { expected, integerIn, listIn, stringIn } from '../../common/python/payloads.js';
import { ZonedTime } from '../../common/python/values.js';
import {
  type ClockFields,
  offsetText,
  type TimeFields,
  timeFields,
  UTC,
  type Zone,
} from '../../common/times/fields.js';
import { exactMicroseconds, timedeltaLength, timedeltaParts } from '../../common/times/python.js';
import {
  foldOf,
  inNamedZone,
  toDuration,
  toPlainDate,
  toPlainDateTime,
  toPlainTime,
  toZonedDateTime,
} from '../../common/times/values.js';
import { asText } from '../origins.js';
import { Part } from '../steps.js';
import { reduction } from '../tags.js';

type Moment = Exclude<TimeFields, { type: 'timedelta' }>;

/** The bit of the month that marks the later of two equal wall clocks. */
const FOLD = 0x80;
const DAY = 86_400;

/** A tzinfo. It exists only while a document is read or written: the user sees a time, or its name. */
export class TzInfo extends Part {
  /** Without an offset, the zone's rules give one. */
  readonly zone: Partial<Zone>;
  readonly json: Members;
  /** How many numbers `json` takes. */
  readonly size: number;

  constructor(zone: Partial<Zone>, json: Members, size = 1) {
    super();
    this.zone = zone;
    this.json = json;
    this.size = size;
  }

  onItsOwn(): unknown {
    const { name, offset = 0 } = this.zone;
    return asText(name ?? offsetText(offset), [this.json, this.size - 1]);
  }
}

export function timedeltaTag(nanoseconds: bigint): Members {
  return reduction('datetime.timedelta', timedeltaParts(nanoseconds));
}

const offsetTag = (seconds: number): Members => timedeltaTag(BigInt(seconds) * 10n ** 9n);

function fixedZone(offset: number, label?: string): TzInfo {
  const args = [offsetTag(offset), ...(label === undefined ? [] : [label])];
  return new TzInfo(offset ? { offset } : UTC, reduction('datetime.timezone', args), 2);
}

/** Python has one `timezone.utc`, so a document has one too. */
export const UTC_INFO: TzInfo = fixedZone(0);

function zoneInfo(name: string): TzInfo {
  return new TzInfo({ name }, reduction('zoneinfo.ZoneInfo', [name]));
}

/** A time that was read goes back with the state and zone that it had: Python compares by those, not by the instant. */
const origins = new Notes<[state: string, zone: TzInfo]>();

function clockBytes({ hour, minute, second, nanosecond }: ClockFields): number[] {
  const microsecond = exactMicroseconds(nanosecond);
  return [hour, minute, second, microsecond >> 16, microsecond >> 8, microsecond];
}

export function timeState(value: unknown, fields: Moment, place: Place): [state: string, zone?: TzInfo] {
  const origin = origins.of(value);
  if (origin) return origin;
  const zone = fields.type === 'date' ? undefined : fields.zone;
  const fold = zone && fields.type === 'datetime' && foldOf(fields, zone, place) === 'later' ? FOLD : 0;
  const date = fields.type === 'time' ? [] : [fields.year >> 8, fields.year, fields.month | fold, fields.day];
  const state = encodeBase64(Uint8Array.from(fields.type === 'date' ? date : [...date, ...clockBytes(fields)]));
  if (!zone) return [state];
  if (zone.name !== undefined && zone.name !== 'UTC') return [state, zoneInfo(zone.name)];
  return [state, zone.offset ? fixedZone(zone.offset) : UTC_INFO];
}

export function readTimedelta(args: unknown[], place: Place): unknown {
  const [days = 0, seconds = 0, microseconds = 0] = listIn(args, 'a timedelta', 0, 3).map((part) =>
    integerIn(part, 'a timedelta'),
  );
  return toDuration(timedeltaLength(days, seconds, microseconds), place);
}

function offsetIn(duration: unknown): number {
  const fields = timeFields(duration, kindOf(duration));
  if (fields?.type !== 'timedelta') throw expected('a timedelta for the offset of a zone');
  return integerIn(Number(fields.nanoseconds) / 1e9, 'the seconds of an offset', 1 - DAY, DAY - 1);
}

function readTimezone([offset, label]: unknown[]): TzInfo {
  const seconds = offsetIn(offset);
  if (label !== undefined) return fixedZone(seconds, stringIn(label, 'the name of a zone'));
  return seconds ? fixedZone(seconds) : UTC_INFO;
}

/** A zone that a function of Python's makes. */
function madeBy(maker: string, zone: Partial<Zone>, args: unknown[]): TzInfo {
  return new TzInfo(zone, { 'py/reduce': [{ 'py/function': maker }, { 'py/tuple': args }] });
}

export function dateutilZone(name: string): TzInfo {
  return madeBy('dateutil.tz.gettz', { name }, [name]);
}

function readPytz([key, offset, shift, label]: unknown[]): TzInfo {
  const name = stringIn(key, 'the name of a zone');
  if (offset === undefined) return madeBy('pytz._p', { name }, [name]);
  const seconds = integerIn(offset, 'the seconds of an offset', 1 - DAY, DAY - 1);
  const args = [name, seconds, integerIn(shift, 'a shift'), stringIn(label, 'the name of a zone')];
  return madeBy('pytz._p', { name, offset: seconds }, args);
}

function readPytzOffset([given]: unknown[]): TzInfo {
  const minutes = integerIn(given, 'the minutes of an offset', -1439, 1439);
  return madeBy('pytz.FixedOffset', { offset: minutes * 60 }, [minutes]);
}

function readDateutilOffset([label = null, duration]: unknown[]): TzInfo {
  const offset = offsetIn(duration);
  const args = [label === null ? null : stringIn(label, 'the name of a zone'), offsetTag(offset)];
  return new TzInfo(offset ? { offset } : UTC, reduction('dateutil.tz.tz.tzoffset', args), 2);
}

const readZoneInfo = ([name]: unknown[]): TzInfo => zoneInfo(stringIn(name, 'the name of a zone'));

/** By the callable that Python would run. */
export const ZONE_READERS: ReadonlyMap<string, (args: unknown[]) => TzInfo> = new Map([
  ['datetime.timezone', readTimezone],
  ['zoneinfo.ZoneInfo', readZoneInfo],
  ['zoneinfo.ZoneInfo._unpickle', readZoneInfo],
  ['builtins.ZoneInfo._unpickle', readZoneInfo],
  ['pytz._p', readPytz],
  ['pytz._UTC', () => madeBy('pytz._UTC', UTC, [])],
  ['pytz.FixedOffset', readPytzOffset],
  ['dateutil.tz.gettz', ([name]) => dateutilZone(stringIn(name, 'the name of a zone'))],
  ['dateutil.tz.tz.tzutc', () => new TzInfo(UTC, reduction('dateutil.tz.tz.tzutc', []))],
  ['dateutil.tz.tz.tzoffset', readDateutilOffset],
]);

function clockIn(bytes: DataView, at: number): ClockFields {
  const microsecond = integerIn(bytes.getUint32(at + 2) & 0xff_ffff, 'microseconds', 0, 999_999);
  const [hour, minute, second] = [bytes.getUint8(at), bytes.getUint8(at + 1), bytes.getUint8(at + 2)];
  return { hour, minute, second, nanosecond: microsecond * 1000 };
}

export const STATE_LENGTHS: ReadonlyMap<string, number> = new Map([
  ['datetime.date', 4],
  ['datetime.time', 6],
  ['datetime.datetime', 10],
]);

export function readTime(type: string, state: string, tzinfo: TzInfo | undefined, place: Place): unknown {
  const length = STATE_LENGTHS.get(type) ?? 0;
  const bytes = state.length <= 16 && new DataView(decodeBase64(state, new ByteBudget(12), place).buffer);
  if (!bytes || bytes.byteLength !== length) throw expected(`${length} bytes for a ${type}`);
  const { name, offset } = tzinfo?.zone ?? {};
  const noted = (value: unknown): unknown => (tzinfo ? origins.put(value, [state, tzinfo]) : value);
  if (type === 'datetime.time') {
    const clock = clockIn(bytes, 0);
    const time = toPlainTime({ ...clock, hour: clock.hour & ~FOLD }, place);
    return noted(tzinfo ? new ZonedTime(time, name ?? offsetText(offset ?? 0)) : time);
  }
  const year = integerIn(bytes.getUint16(0), 'the year', 1, 9999);
  const date = { year, month: bytes.getUint8(2) & ~FOLD, day: bytes.getUint8(3) };
  if (type === 'datetime.date') return toPlainDate(date, place);
  const fields = { ...date, ...clockIn(bytes, 4) };
  if (!tzinfo) return toPlainDateTime(fields, place);
  if (offset !== undefined) return noted(toZonedDateTime(fields, { name, offset }, place));
  return noted(inNamedZone(fields, name as string, bytes.getUint8(2) & FOLD ? 'later' : 'compatible', place));
}
