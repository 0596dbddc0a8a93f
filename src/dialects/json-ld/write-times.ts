import { JsonError } from '../../index.js';
import { type Kind, type Mark, tagOf } from '../../kit/index.js';
import { type ClockFields, type DateFields, offsetText, pad, timeFields } from '../common/times/fields.js';
import { typedLiteral } from './vocabulary.js';

const WIDEST_OFFSET = 14 * 3600;

const yearText = (year: number): string => (year < 0 ? '-' : '') + pad(Math.abs(year), 4);
const dateText = ({ year, month, day }: DateFields): string => `${yearText(year)}-${pad(month)}-${pad(day)}`;

function clockText({ hour, minute, second, nanosecond }: ClockFields, fewestPlaces = 0): string {
  const fraction = pad(nanosecond, 9).replace(/0+$/, '').padEnd(fewestPlaces, '0');
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${fraction && `.${fraction}`}`;
}

/** The literal for a Date or a Temporal value. */
export function timeLiteral(value: unknown, kind: Kind): Mark {
  const tag = kind === 'date' ? 'Date' : tagOf(value);
  if (tag === 'Temporal.Duration') return typedLiteral('duration', withoutWeeks(String(value)));
  const fields = timeFields(value, kind);
  if (fields?.type === 'date') return typedLiteral('date', dateText(fields));
  if (fields?.type === 'time') return typedLiteral('time', clockText(fields));
  if (fields?.type !== 'datetime') return partialDateLiteral(value, tag);

  const date = dateText(fields);
  if (!fields.zone) return typedLiteral('dateTime', `${date}T${clockText(fields)}`);
  // The number of places is what tells a Date from an Instant on reading.
  if (tag !== 'Temporal.ZonedDateTime')
    return typedLiteral('dateTime', `${date}T${clockText(fields, tag === 'Date' ? 3 : 6)}Z`);
  const { offset } = fields.zone;
  if (offset % 60 === 0 && Math.abs(offset) <= WIDEST_OFFSET)
    return typedLiteral('dateTime', `${date}T${clockText(fields)}${offsetText(offset)}`);
  // XSD cannot spell this offset, and rounding it would move the instant.
  return timeLiteral((value as { withTimeZone(zone: string): unknown }).withTimeZone('UTC'), kind);
}

function withoutWeeks(duration: string): string {
  return duration.replace(/(\d+)W(?:(\d+)D)?/, (_, weeks, days = 0) => `${weeks * 7 + Number(days)}D`);
}

function partialDateLiteral(value: unknown, tag: string): Mark {
  const [, first, second] = /^([+-]?\d+)-(\d\d)$/.exec(String(value)) ?? [];
  if (first && tag === 'Temporal.PlainMonthDay') return typedLiteral('gMonthDay', `--${first}-${second}`);
  if (first) return typedLiteral('gYearMonth', `${yearText(Number(first))}-${second}`);
  const remedy = tag === 'Date' ? 'Use a valid Date, or null.' : 'Convert it to the ISO calendar.';
  throw new JsonError('unsupported', `XSD has no form for ${value}`, { remedy });
}
