// Copies the inside of a valid string with its escapes read.

import { BACKSLASH, byteAt, copy, QUOTE, SPACE } from './lanes';
import { lengthOfEscape, skipPlain, unitOfEscape } from './tokens';

const HEX_DIGITS: usize = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102]);
/** The letters for the characters from 8 on: b, t, n, none, f, r. */
const LETTERS: usize = memory.data<u8>([98, 116, 110, 0, 102, 114]);

export const AS_STRINGIFY = 0;
/** UTF-8, with U+FFFD for half a surrogate pair. */
export const AS_TEXT = 1;
/** UTF-8, with half a surrogate pair encoded as any other character, so that unequal strings stay so. */
export const AS_KEY = 2;

export function isHighSurrogate(unit: i32): bool {
  return (unit & ~0x3ff) === 0xd800;
}

function writeUtf8(out: usize, point: i32): usize {
  const extra = <i32>(point >= 0x80) + <i32>(point >= 0x800) + <i32>(point >= 0x10000);
  store<u8>(out, extra ? (0xff80 >> extra) | (point >> (6 * extra)) : point);
  for (let index = 1; index <= extra; index++) store<u8>(out + index, 0x80 | ((point >> (6 * (extra - index))) & 0x3f));
  return out + extra + 1;
}

function writeEscape(out: usize, unit: i32): usize {
  store<u8>(out, BACKSLASH);
  const letter = <u32>(unit - 8) < 6 ? byteAt(LETTERS + unit - 8) : unit === QUOTE || unit === BACKSLASH ? unit : 0;
  store<u8>(out + 1, letter || 0x75);
  if (letter) return out + 2;
  for (let index = 0; index < 4; index++)
    store<u8>(out + 2 + index, byteAt(HEX_DIGITS + ((unit >> (12 - 4 * index)) & 15)));
  return out + 6;
}

function writePoint(out: usize, point: i32, form: i32): usize {
  const isHalf = (point & ~0x7ff) === 0xd800;
  if (form === AS_STRINGIFY && (isHalf || point < <i32>SPACE || point === QUOTE || point === BACKSLASH)) {
    return writeEscape(out, point);
  }
  return writeUtf8(out, isHalf && form === AS_TEXT ? 0xfffd : point);
}

/** Returns the end of the copy, which is never longer than the original. */
export function copyUnescaped(target: usize, from: usize, to: usize, form: i32): usize {
  let out = target;
  let at = from;
  while (true) {
    const escape = min(inline.always(skipPlain(at)), to);
    out = inline.always(copy(out, at, escape));
    if (escape === to) return out;
    let point = inline.always(unitOfEscape(escape));
    at = escape + lengthOfEscape(escape);
    const next = isHighSurrogate(point) && at < to && byteAt(at) === BACKSLASH ? unitOfEscape(at) : 0;
    if ((next & ~0x3ff) === 0xdc00) {
      point = 0x10000 + ((point & 0x3ff) << 10) + (next & 0x3ff);
      at += 6;
    }
    out = writePoint(out, point, form);
  }
}
