import { JsonError } from '../../index.js';
import type { Kind } from '../../kit/index.js';
import { pad } from '../common/times/fields.js';
import { exactMicroseconds, isoformat, pythonTime, timedeltaParts } from '../common/times/python.js';

/** The text of a date, a time or a duration; `undefined` for any other value. */
export function timeText(value: unknown, kind: Kind): string | undefined {
  const quickText = kind === 'date' && dateText(value as Date);
  if (quickText) return quickText;
  const fields = pythonTime(value, kind);
  if (!fields) return undefined;
  if (fields.type === 'timedelta') return durationText(fields.nanoseconds);
  if (fields.type === 'date') return isoformat(fields, 0);
  const { type, zone } = fields;
  if (type === 'time' && zone && (zone.offset % 60 || (zone.name ?? 'UTC') !== 'UTC')) {
    const remedy = 'Give it an offset in hours and minutes, or write its .time.';
    throw new JsonError('unsupported', 'pydantic has no form for a time in this zone', { remedy });
  }
  // pydantic refuses an offset with seconds, as zones had before 1900. In UTC it is the same instant.
  if (zone && zone.offset % 60) return timeText((value as { toInstant(): unknown }).toInstant(), kind);
  return isoformat(fields, exactMicroseconds(fields.nanosecond) ? 6 : 0).replace(/\+00:00$/, 'Z');
}

/** Fast path for a valid Date with a year of four digits. Its getters are quicker than `toISOString`. */
function dateText(given: Date): string | undefined {
  // A subclass may have getters of its own.
  const date = given.constructor === Date ? given : new Date(given.getTime());
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return undefined;
  const two = (field: number): string => (field < 10 ? `0${field}` : `${field}`);
  const milliseconds = date.getUTCMilliseconds();
  const day = `${year}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`;
  const clock = `${two(date.getUTCHours())}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())}`;
  return `${day}T${clock}${milliseconds ? `.${pad(milliseconds, 3)}000` : ''}Z`;
}

/** To pydantic a year is 365 days. */
function durationText(nanoseconds: bigint): string {
  const [days, seconds, microseconds] = timedeltaParts(nanoseconds < 0 ? -nanoseconds : nanoseconds);
  const part = (count: number, unit: string): string => (count >= 1 ? `${Math.floor(count)}${unit}` : '');
  const fraction = pad(microseconds, 6).replace(/0+$/, '');
  const date = part(days / 365, 'Y') + part(days % 365, 'D');
  const rest = fraction ? `${seconds % 60}.${fraction}S` : part(seconds % 60, 'S');
  const clock = part(seconds / 3600, 'H') + part((seconds / 60) % 60, 'M') + rest;
  return date || clock ? `${nanoseconds < 0 ? '-' : ''}P${date}${clock && `T${clock}`}` : 'PT0S';
}
