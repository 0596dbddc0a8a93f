import { JsonNumber } from '../../index.js';
import { isNumberText, kindOf, malformed, type Place, tag } from '../../kit/index.js';
import { tooManyDigits } from '../common/numbers/digits.js';
import { formatDate, parseDate } from '../common/times/iso-date.js';
import type { Reading, Tags } from './tag.js';

const UNDEFINED = tag('$undefined', true);

export function encodePrimitive(value: unknown): unknown {
  if (typeof value === 'bigint') return tag('$bigint', `${value}`);
  if (typeof value === 'number') return tag('$number', value === 0 ? '-0' : `${value}`);
  return value === undefined ? UNDEFINED : value;
}

export function encodeDate(date: Date): unknown {
  return tag('$date', formatDate(date));
}

export function expectText(payload: unknown, name: string, place: Place): string {
  if (typeof payload === 'string') return payload;
  throw malformed(`Expected a string in ${name}`, place);
}

/** A number that is part of a tag's own form is a double, whatever its digits or a number hook made of it. */
export function toDouble(value: unknown): unknown {
  if (typeof value === 'number') return value;
  const kind = kindOf(value);
  const mayBeNumber = typeof value === 'bigint' || kind === 'json-number' || kind === 'instance';
  return mayBeNumber && isNumberText(String(value)) ? Number(String(value)) : value;
}

function checkDigits(text: string, place: Place, { call }: Reading): void {
  const { digits } = call.limits;
  if (text.length > digits && (text.length > digits + 4 || text.replace(/\D/g, '').length > digits)) {
    throw tooManyDigits(digits, place.path);
  }
}

export function decodeBigint(payload: unknown, place: Place, reading: Reading): bigint {
  if (typeof payload !== 'string' || !/^-?\d+$/.test(payload))
    throw malformed('Expected digits in a string for a bigint', place);
  checkDigits(payload, place, reading);
  return BigInt(payload);
}

export const SCALAR_TAGS: Tags = {
  $undefined: {
    decode(payload, place) {
      if (payload !== true) throw malformed('Expected true in $undefined', place);
      return undefined;
    },
  },
  $number: {
    decode(payload, place) {
      if (/^(NaN|-?Infinity|-0)$/.test(expectText(payload, '$number', place))) return Number(payload);
      throw malformed('Expected NaN, Infinity, -Infinity or -0 in $number', place);
    },
  },
  $bigint: { decode: decodeBigint },
  $decimal: {
    decode(payload, place, reading) {
      if (!isNumberText(payload)) throw malformed('Expected the text of a number in $decimal', place);
      checkDigits(payload, place, reading);
      return new JsonNumber(payload);
    },
  },
  $boxed: {
    decode(payload, place) {
      const primitive = typeof payload === 'object' ? toDouble(payload) : payload;
      if (primitive === undefined || typeof primitive === 'object')
        throw malformed('Expected a primitive in $boxed', place);
      return Object(primitive);
    },
  },
  $date: {
    decode(payload, place) {
      const date = payload === null ? new Date(NaN) : parseDate(expectText(payload, '$date', place));
      if (date) return date;
      throw malformed('Expected a time such as 2030-05-06T07:08:09.000Z in $date', place);
    },
  },
  $regexp: {
    decode(payload, place) {
      const text = expectText(payload, '$regexp', place);
      const end = text.lastIndexOf('/');
      if (text[0] !== '/' || end < 2) throw malformed('Expected /pattern/flags in $regexp', place);
      return new RegExp(text.slice(1, end), text.slice(end + 1));
    },
  },
  $url: { decode: (payload, place) => new URL(expectText(payload, '$url', place)) },
};
