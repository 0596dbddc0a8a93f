import type { Place } from '../../../codec/place.js';
import { verbatim } from '../../../codec/write/marks.js';
import { JsonNumber } from '../../../text/numbers/json-number.js';
import { check, exceed, isText, type Reading, type Tags, textTag } from './tag.js';

/** For all but strings, booleans, null and the numbers that JSON has. */
export function encodePrimitive(value: unknown): unknown {
  if (typeof value === 'bigint') return verbatim({ $bigint: `${value}` });
  if (typeof value === 'number') return verbatim({ $number: value === 0 ? '-0' : `${value}` });
  return value === undefined ? verbatim({ $undefined: true }) : value;
}

const PAIRS = /* @__PURE__ */ Array.from({ length: 100 }, (_, count) => `${count}`.padStart(2, '0'));

/** As `toISOString`, which costs more than all else in a record; but null for an invalid date. */
export function formatTime(date: Date): string | null {
  const year = date.getUTCFullYear();
  if (!(year >= 1970 && year < 1e4)) return Number.isNaN(year) ? null : date.toISOString();
  const ms = (date.getTime() % 864e5) | 0;
  const day = `${year}-${PAIRS[date.getUTCMonth() + 1]}-${PAIRS[date.getUTCDate()]}`;
  const time = `${PAIRS[(ms / 36e5) | 0]}:${PAIRS[((ms / 6e4) | 0) % 60]}:${PAIRS[((ms / 1e3) | 0) % 60]}`;
  return `${day}T${time}.${PAIRS[((ms / 10) | 0) % 100]}${ms % 10}Z`;
}

function withinDigits(text: string, place: Place, { call }: Reading): string {
  const { digits } = call.limits;
  if (text.length > digits && text.replace(/\D+/g, '').length > digits) exceed('digits', call, place);
  return text;
}

export function decodeBigint(text: string, place: Place, reading: Reading): bigint {
  check(/^-?\d+$/.test(text));
  return BigInt(withinDigits(text, place, reading));
}

/** Text that the engine reads as it stands, if at all. Skipping the check for it saves a fifth of a record's time. */
const SURE_TIME = /^\d{4}-\d\d-(?!29|3)\d\dT(?!24)\d\d:\d\d:\d\d\.\d{3}Z$/;

export const SCALAR_TAGS: Tags = {
  $undefined: { accepts: (written) => written === true, decode: () => undefined },
  $number: textTag((text) => {
    check(/^(NaN|-?Infinity|-0)$/.test(text));
    return Number(text);
  }),
  $bigint: textTag(decodeBigint),
  $decimal: textTag((text, place, reading) => new JsonNumber(withinDigits(text, place, reading))),
  $boxed: {
    decode(primitive) {
      check(primitive !== undefined && typeof primitive !== 'object');
      return Object(primitive);
    },
  },
  $date: {
    accepts: (written) => isText(written) || written === null,
    decode(text) {
      const date = new Date(text ?? NaN);
      // The engine reads much else, and moves 30 February on to March.
      check((SURE_TIME.test(text) && date.getTime()) || formatTime(date) === text);
      return date;
    },
  },
  $regexp: textTag((text) => {
    const end = text.lastIndexOf('/');
    check(text[0] === '/' && end > 1);
    return new RegExp(text.slice(1, end), text.slice(end + 1));
  }),
  $url: textTag((text) => new URL(text)),
};
