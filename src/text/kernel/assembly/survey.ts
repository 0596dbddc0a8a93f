// What can be told of bytes without the grammar: whether they are UTF-8, and their lines and UTF-16 units.

import { all, byteAt, LINE_FEED } from './lanes';

function atLeast(bytes: v128, least: u8): v128 {
  return i8x16.eq(i8x16.max_u(bytes, i8x16.splat(least)), bytes);
}

function equal(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

function continuing(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** A bit for each of sixteen bytes that cannot follow the three before it. */
function faultsAt(at: usize): i32 {
  const bytes = v128.load(at);
  const previous = v128.load(at - 1);
  const isLong = v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(v128.load(at - 3), 0xf0));
  const misplaced = v128.xor(v128.or(atLeast(previous, 0xc0), isLong), continuing(bytes));
  const neverUsed = v128.or(equal(v128.and(bytes, i8x16.splat(<i8>0xfe)), 0xc0), atLeast(bytes, 0xf5));
  // Four first bytes allow only some second ones: no longer form than needed, no surrogate, nothing past U+10FFFF.
  const afterThree = v128.bitselect(equal(previous, 0xed), equal(previous, 0xe0), atLeast(bytes, 0xa0));
  const afterFour = v128.bitselect(equal(previous, 0xf4), equal(previous, 0xf0), atLeast(bytes, 0x90));
  return i8x16.bitmask(v128.or(v128.or(misplaced, neverUsed), v128.or(afterThree, afterFour)));
}

/** The end of the whole, valid characters from `from` on. What stands before `from` must be such characters. */
export function endOfUtf8(from: usize, to: usize): usize {
  let end = to;
  for (let at = from; at < end; at += 16) {
    while (at + 64 < end && !i8x16.bitmask(unionOfBlock(at))) at += 64;
    const faults = inline.always(faultsAt(at));
    if (faults) end = min(end, at + ctz(faults));
  }
  if (byteAt(end - 1) >= 0xc0) return end - 1;
  if (byteAt(end - 2) >= 0xe0) return end - 2;
  return byteAt(end - 3) >= 0xf0 ? end - 3 : end;
}

/** Of 64 bytes and the three before them. */
function unionOfBlock(at: usize): v128 {
  const front = v128.or(v128.or(v128.load(at - 3), v128.load(at)), v128.load(at, 16));
  return v128.or(front, v128.or(v128.load(at, 32), v128.load(at, 48)));
}

export function countLineFeeds(from: usize, to: usize): i32 {
  const lineFeed = all(LINE_FEED);
  let sums = i16x8.splat(0);
  let at = from;
  for (; at + 64 <= to; at += 64) {
    const front = i8x16.add(i8x16.eq(v128.load(at), lineFeed), i8x16.eq(v128.load(at, 16), lineFeed));
    const back = i8x16.add(i8x16.eq(v128.load(at, 32), lineFeed), i8x16.eq(v128.load(at, 48), lineFeed));
    sums = i16x8.sub(sums, i16x8.extadd_pairwise_i8x16_s(i8x16.add(front, back)));
  }
  // A window is short enough for these sums to fit.
  const fours = i32x4.extadd_pairwise_i16x8_u(sums);
  let count =
    i32x4.extract_lane(fours, 0) +
    i32x4.extract_lane(fours, 1) +
    i32x4.extract_lane(fours, 2) +
    i32x4.extract_lane(fours, 3);
  for (; at < to; at++) count += <i32>(byteAt(at) === LINE_FEED);
  return count;
}

export function countUnits(from: usize, to: usize): i32 {
  let count = <i32>(to - from);
  let at = from;
  for (; at + 16 <= to; at += 16) {
    while (at + 80 <= to && !i8x16.bitmask(unionOfBlock(at))) at += 64;
    const bytes = v128.load(at);
    count += popcnt(i8x16.bitmask(atLeast(bytes, 0xf0))) - popcnt(i8x16.bitmask(continuing(bytes)));
  }
  for (; at < to; at++) count += <i32>(byteAt(at) >= 0xf0) - <i32>((byteAt(at) & 0xc0) === 0x80);
  return count;
}
