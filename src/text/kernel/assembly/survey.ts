// What can be told of bytes without the grammar: whether they are UTF-8, and their lines and UTF-16 units.

import { all, byteAt, LINE_FEED } from './lanes';

/** Not 0 in the lanes whose byte is `least` or more. */
function atLeast(bytes: v128, least: u32): v128 {
  return i8x16.sub_sat_u(bytes, all(least - 1));
}

function continuing(bytes: v128): v128 {
  return i8x16.lt_s(bytes, all(0xc0));
}

/** Not 0 for each of sixteen bytes that cannot follow the three before it. */
function faultsAt(at: usize): v128 {
  const bytes = v128.load(at);
  const previous = v128.load(at - 1);
  const isLong = v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(v128.load(at - 3), 0xf0));
  const misplaced = i8x16.eq(i8x16.eq(v128.or(atLeast(previous, 0xc0), isLong), all(0)), continuing(bytes));
  const neverUsed = v128.or(i8x16.eq(v128.and(bytes, all(0xfe)), all(0xc0)), atLeast(bytes, 0xf5));
  // Four first bytes allow only some second ones: no longer form than needed, no surrogate, nothing past U+10FFFF.
  const afterThree = v128.bitselect(all(0xe0), all(0xed), i8x16.lt_s(bytes, all(0xa0)));
  const afterFour = v128.bitselect(all(0xf0), all(0xf4), i8x16.lt_s(bytes, all(0x90)));
  return v128.or(v128.or(misplaced, neverUsed), v128.or(i8x16.eq(previous, afterThree), i8x16.eq(previous, afterFour)));
}

/** Whether 64 bytes and the three before them are ASCII. */
function isAscii(at: usize): bool {
  const front = v128.or(v128.or(v128.load(at - 3), v128.load(at)), v128.load(at, 16));
  return !i8x16.bitmask(v128.or(front, v128.or(v128.load(at, 32), v128.load(at, 48))));
}

function firstFault(from: usize, to: usize): usize {
  for (let block = from; block < to; block += 64) {
    if (inline.always(isAscii(block))) continue;
    for (let at = block; at < block + 64; at += 16) {
      const faults = inline.always(faultsAt(at));
      if (v128.any_true(faults)) return min(to, at + ctz(~i8x16.bitmask(i8x16.eq(faults, all(0)))));
    }
  }
  return to;
}

/** The end of the whole, valid characters from `from` on. What stands before `from` must be such characters. */
export function endOfUtf8(from: usize, to: usize): usize {
  const end = firstFault(from, to);
  if (byteAt(end - 1) >= 0xc0) return end - 1;
  if (byteAt(end - 2) >= 0xe0) return end - 2;
  return byteAt(end - 3) >= 0xf0 ? end - 3 : end;
}

function sumOf(lanes: v128): i32 {
  const fours = i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(lanes));
  return (
    i32x4.extract_lane(fours, 0) +
    i32x4.extract_lane(fours, 1) +
    i32x4.extract_lane(fours, 2) +
    i32x4.extract_lane(fours, 3)
  );
}

/** The line feeds among the bytes that `countUnits` has last counted. */
export let lineFeeds = 0;

/** A character has one unit for its first byte, and a second if it has four bytes. */
export function countUnits(from: usize, to: usize): i32 {
  let units = <i32>(to - from);
  let at = from;
  lineFeeds = 0;
  while (at + 16 <= to) {
    // A comparison gives -1 where it holds, and a lane can sum 127 of those.
    const last = min(to - 16, at + 126 * 16);
    let feeds = all(0);
    let surplus = all(0);
    for (; at <= last; at += 16) {
      const bytes = v128.load(at);
      feeds = i8x16.sub(feeds, i8x16.eq(bytes, all(LINE_FEED)));
      surplus = i8x16.add(surplus, i8x16.sub(i8x16.ge_u(bytes, all(0xf0)), continuing(bytes)));
    }
    lineFeeds += sumOf(feeds);
    units -= sumOf(surplus);
  }
  for (; at < to; at++) {
    lineFeeds += <i32>(byteAt(at) === LINE_FEED);
    units += <i32>(byteAt(at) >= 0xf0) - <i32>((byteAt(at) & 0xc0) === 0x80);
  }
  return units;
}
