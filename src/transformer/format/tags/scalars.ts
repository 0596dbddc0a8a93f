import type { Place } from '../../../codec/place.js';
import { verbatim } from '../../../codec/write/marks.js';
import { JsonNumber } from '../../../text/numbers/json-number.js';
import { check, fail, isText, type Reading, type Tags, textTag } from './tag.js';

/** For all but strings, booleans, null and the numbers that JSON has. */
export function encodePrimitive(value: unknown): unknown {
  if (typeof value === 'bigint') return verbatim({ $bigint: `${value}` });
  if (typeof value === 'number') return verbatim({ $number: value === 0 ? '-0' : `${value}` });
  return value === undefined ? verbatim({ $undefined: true }) : value;
}

const PAIRS = /* @__PURE__ */ Array.from({ length: 100 }, (_, count) => `${count}`.padStart(2, '0'));

/** As `toISOString`, which costs more than all else in a record. */
export function encodeDate(date: Date): unknown {
  const year = date.getUTCFullYear();
  if (!(year > 999 && year < 10_000)) return verbatim({ $date: Date.prototype.toJSON.call(date) });
  const ms = date.getUTCMilliseconds();
  const day = `${year}-${PAIRS[date.getUTCMonth() + 1]}-${PAIRS[date.getUTCDate()]}`;
  const time = `${PAIRS[date.getUTCHours()]}:${PAIRS[date.getUTCMinutes()]}:${PAIRS[date.getUTCSeconds()]}`;
  return verbatim({ $date: `${day}T${time}.${PAIRS[(ms / 10) | 0]}${ms % 10}Z` });
}

function withinDigits(text: string, place: Place, { call }: Reading): string {
  const { digits } = call.limits;
  // A number has at most four characters that are no digits, so a longer text need not be counted.
  if (text.length > digits && text.slice(0, digits + 5).replace(/\D/g, '').length > digits)
    fail('limit', `A number has more than ${digits} digits`, 'Raise limits.digits.', place);
  return text;
}

export function decodeBigint(text: string, place: Place, reading: Reading): bigint {
  check(/^-?\d+$/.test(text));
  return BigInt(withinDigits(text, place, reading));
}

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
      // The engine reads much else, and moves 30 February on to March. Asking it for the text again is slow.
      const isPlain = /^\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d\.\d{3}Z$/.test(text);
      check(isPlain ? date.getUTCDate() === Number(text.slice(8, 10)) : date.toJSON() === text);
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
