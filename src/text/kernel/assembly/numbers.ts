// Decides whether a double holds a number: whether the shortest text of the nearest double has the same value.

import { LARGE_INTEGER, LONG_REAL, SAFE, UNDECIDED } from '../finder-protocol';
import { all, byteAt, CASE_BIT, DOT, isDigit, LOWER_E, MINUS, nonDigits, PLUS, ZERO } from './lanes';

/** With more places the sums in `weighLongReal` would not fit 64 bits. */
const MOST_PLACES = 24;
const FIVES: usize = memory.data(8 * (MOST_PLACES + 1), 8);
const HIDDEN_BIT: u64 = 1 << 52;
/** Of a longer number it may not find the end. */
export const LONGEST_WEIGHED = 31;
const TOO_LONG = u64.MAX_VALUE;
/** 32 bytes of zeros, then 32 of ones: a mask for any number of last lanes. */
const LAST_LANES: usize = memory.data(64, 16);
// The factors that join neighbouring digits to pairs, those to fours, and those to eights.
const TO_PAIRS: usize = memory.data<u16>([2561, 2561, 2561, 2561, 2561, 2561, 2561, 2561], 16);
const TO_FOURS: usize = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TO_EIGHTS: usize = memory.data<u16>([10000, 1, 10000, 1, 10000, 1, 10000, 1], 16);

/** The end of the last number weighed, and its digits as an integer. */
export let numberEnd: usize = 0;
export let significand: u64 = 0;
let wholeEnd: usize = 0;
let fractionEnd: usize = 0;
/** If it is safe, it is this double divided by ten to this power. */
let scaled: f64 = 0;
let scale = 0;

export function prepareNumbers(): void {
  memory.fill(LAST_LANES + 32, 0xff, 32);
  let power: u64 = 1;
  for (let exponent = 0; exponent <= MOST_PLACES; exponent++, power *= 5) store<u64>(FIVES + (exponent << 3), power);
}

/**
 * Four numbers of four digits each, of the sixteen characters at `at`. `behind` says how many follow those: only the
 * last `count` digits of all are taken, of which the last `places` stand behind the point.
 */
function foursAt(at: usize, behind: u32, count: u32, places: u32): v128 {
  const withoutPoint = v128.bitselect(v128.load(at), v128.load(at - 1), v128.load(LAST_LANES + 16 - behind + places));
  const digits = v128.and(v128.and(withoutPoint, all(15)), v128.load(LAST_LANES + 16 - behind + count));
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(TO_PAIRS)), 8);
  return i32x4.dot_i16x8_s(pairs, v128.load(TO_FOURS));
}

/** The `count` digits before `end`, fewer than 32, as an integer; `TOO_LONG` if that may not fit. */
function digitsBefore(end: usize, count: u32, places: u32): u64 {
  const front = inline.always(foursAt(end - 32, 16, count, places));
  const back = inline.always(foursAt(end - 16, 0, count, places));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(front, back), v128.load(TO_EIGHTS));
  const high = <u64>i64x2.extract_lane(eights, 0);
  const low = <u64>i64x2.extract_lane(eights, 1);
  if (rotl<u64>(high, 32) >= 1844) return TOO_LONG;
  return (high >> 32) * 10 ** 16 + (low & 0xffffffff) * 10 ** 8 + (low >> 32);
}

/** The kind of the number at `start`. What is no number gets some kind too. */
export function weigh(start: usize): i32 {
  const first = start + <usize>(byteAt(start) === MINUS);
  const others = inline.always(nonDigits(first));
  wholeEnd = first + <usize>ctz(others);
  const hasPoint = byteAt(wholeEnd) === DOT;
  let at = hasPoint ? first + <usize>ctz(others & (others - 1)) : wholeEnd;
  let places = hasPoint ? <i32>(at - wholeEnd - 1) : 0;
  const count = <u32>(at - first) - <u32>hasPoint;
  let digits =
    at - first <= <usize>LONGEST_WEIGHED ? inline.always(digitsBefore(at, count, hasPoint ? places : count)) : TOO_LONG;
  significand = digits;
  fractionEnd = at;
  if ((byteAt(at) | CASE_BIT) === LOWER_E) {
    const sign = byteAt(++at);
    if (sign === MINUS || sign === PLUS) at++;
    let exponent = 0;
    for (; isDigit(byteAt(at)); at++) exponent = min(exponent * 10 + (byteAt(at) & 15), 1_000_000);
    places += sign === MINUS ? exponent : -exponent;
  }
  numberEnd = at;
  if (digits === TOO_LONG) return UNDECIDED;
  scaled = <f64>(<i64>digits);
  scale = 0;
  if (at === wholeEnd) return digits < 2 * HIDDEN_BIT ? SAFE : LARGE_INTEGER;

  let last = <u64>(byteAt(fractionEnd - 1) & 15);
  for (; last === 0 && digits >= 10 ** 15; places--) {
    digits /= 10;
    last = digits % 10;
  }
  if (digits < 10 ** 15) {
    scaled = <f64>(<i64>digits);
    scale = places;
    return abs(places) < 290 ? SAFE : UNDECIDED;
  }
  if (digits >= 10 ** 17) return LONG_REAL;
  return <u32>places <= <u32>MOST_PLACES ? inline.always(weighLongReal(digits, last, places)) : UNDECIDED;
}

/**
 * For `digits` / 10^`places`, of 16 or 17 digits that end in `last`. Times 5^places and a power of two, the number,
 * its last place and the doubles near it are all integers. They overflow, but their small differences come out right.
 */
function weighLongReal(digits: u64, last: u64, places: u32): i32 {
  const betweenDoubles = load<i64>(FIVES + (places << 3));
  const guess = reinterpret<u64>(<f64>(<i64>digits) / <f64>betweenDoubles);
  const mantissa = (guess & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  const shift = 1075 - <i64>(guess >> 52);
  // At a power of two the distance between doubles changes.
  if (shift < 0 || mantissa < HIDDEN_BIT + 4 || mantissa > 2 * HIDDEN_BIT - 4) return UNDECIDED;

  const lastPlace = (<i64>1) << shift;
  let offset = <i64>mantissa * betweenDoubles - <i64>digits * lastPlace;
  // The guess may be a few doubles off. The distance is odd, so there is no tie.
  const half = betweenDoubles >> 1;
  let nearest = guess;
  do {
    const step = <i64>(offset < -half) - <i64>(offset > half);
    offset += step * betweenDoubles;
    nearest += step;
  } while (abs(offset) > half);
  scaled = reinterpret<f64>(nearest - ((<u64>places) << 52));
  // The nearest double prints as another number if a shorter one rounds to it too, or one as long is closer.
  const aboveShorter = <i64>last * lastPlace + offset;
  const toShorter = min(abs(aboveShorter), abs(10 * lastPlace - aboveShorter));
  // Of two that are as close, the even one is printed.
  const isFarther = 2 * abs(offset) + <i64>(last & 1) > lastPlace;
  return select<i32>(LONG_REAL, SAFE, <bool>(<i32>(toShorter <= half) | <i32>isFarther));
}

/** Whether the safe number just weighed has an exponent, a fraction that ends or starts in zeros, or is -0. */
export function mayBeRespelled(start: usize): bool {
  if (numberEnd === wholeEnd) return significand === 0 && byteAt(start) === MINUS;
  return numberEnd > fractionEnd || byteAt(numberEnd - 1) === ZERO || load<u32>(wholeEnd + 1) === 0x30303030;
}

/** The double of the safe number just weighed; NaN if one exact division does not give it. */
export function doubleOf(start: usize): f64 {
  if (<u32>scale > 22) return NaN;
  const magnitude = scale ? scaled / (<f64>load<i64>(FIVES + (scale << 3)) * <f64>(1 << scale)) : scaled;
  return reinterpret<f64>(reinterpret<u64>(magnitude) | ((<u64>(byteAt(start) === MINUS)) << 63));
}

/** Whether what has just been weighed is a number by JSON's grammar. */
export function isNumber(start: usize): bool {
  const first = start + <usize>(byteAt(start) === MINUS);
  const hasWholePart = wholeEnd > first && (byteAt(first) !== ZERO || wholeEnd === first + 1);
  return hasWholePart && fractionEnd !== wholeEnd + 1 && isDigit(byteAt(numberEnd - 1));
}
