// Decides whether a double holds a number: whether the shortest text of the nearest double has the same value.

// biome-ignore-all lint/correctness/noPrecisionLoss: in AssemblyScript these literals are 64-bit integers

import { LARGE_INTEGER, LONG_REAL, SAFE, UNDECIDED } from '../finder-protocol';
import { byteAt, CASE_BIT, DOT, isDigit, LOWER_E, MINUS, PLUS, ZERO } from './lanes';

/** With more places the sums in `weighLongReal` would not fit 64 bits. */
const MOST_PLACES = 24;
const FIVES: usize = memory.data(8 * (MOST_PLACES + 1), 8);
const HIDDEN_BIT: u64 = 1 << 52;

/** The end of the last number weighed, and its digits as an integer. */
export let numberEnd: usize = 0;
export let significand: u64 = 0;
let hasOverflowed = false;
let wholeEnd: usize = 0;
let fractionEnd: usize = 0;

export function prepareNumbers(): void {
  let power: u64 = 1;
  for (let exponent = 0; exponent <= MOST_PLACES; exponent++, power *= 5) store<u64>(FIVES + (exponent << 3), power);
}

function powerOfFive(exponent: u32): u64 {
  return load<u64>(FIVES + (exponent << 3));
}

function powerOfTen(exponent: u32): u64 {
  return powerOfFive(exponent) << exponent;
}

/** Appends the digits at `start` to the significand, up to eight at a time, and returns their end. */
function takeDigits(start: usize): usize {
  let at = start;
  let count: u32 = 8;
  while (count === 8) {
    let digits = load<u64>(at) ^ 0x3030303030303030;
    count = <u32>ctz(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >> 3;
    if (count === 0) break;
    // Neighbours are joined to pairs, to fours and to eight.
    digits <<= 64 - 8 * count;
    digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
    digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
    digits = (digits * 10000 + (digits >> 32)) & 0xffffffff;
    if (significand >= powerOfTen(19 - count)) hasOverflowed = true;
    significand = significand * powerOfTen(count) + digits;
    at += count;
  }
  return at;
}

/** The kind of the number at `start`. What is no number gets some kind too. */
export function weigh(start: usize): i32 {
  significand = 0;
  hasOverflowed = false;
  wholeEnd = inline.always(takeDigits(start + <usize>(byteAt(start) === MINUS)));
  let at = wholeEnd;
  let places = 0;
  if (byteAt(at) === DOT) {
    at = inline.always(takeDigits(at + 1));
    places = <i32>(at - wholeEnd - 1);
  }
  fractionEnd = at;
  if ((byteAt(at) | CASE_BIT) === LOWER_E) {
    const sign = byteAt(++at);
    if (sign === MINUS || sign === PLUS) at++;
    let exponent = 0;
    for (; isDigit(byteAt(at)); at++) exponent = min(exponent * 10 + (byteAt(at) & 15), 1_000_000);
    places += sign === MINUS ? exponent : -exponent;
  }
  numberEnd = at;
  if (hasOverflowed) return UNDECIDED;
  if (at === wholeEnd) return significand < 2 * HIDDEN_BIT ? SAFE : LARGE_INTEGER;

  let digits = significand;
  for (; digits >= 10 ** 15 && digits % 10 === 0; places--) digits /= 10;
  if (digits < 10 ** 15) return abs(places) < 290 ? SAFE : UNDECIDED;
  if (digits >= 10 ** 17) return LONG_REAL;
  return <u32>places <= <u32>MOST_PLACES ? weighLongReal(digits, places) : UNDECIDED;
}

/**
 * For `digits` / 10^`places`, of 16 or 17 digits. Times 5^places and a power of two, the number, its last digit
 * and the doubles near it are all integers. They overflow, but their small differences come out right.
 */
function weighLongReal(digits: u64, places: u32): i32 {
  const betweenDoubles = <i64>powerOfFive(places);
  const guess = reinterpret<u64>(<f64>(<i64>digits) / <f64>betweenDoubles);
  const mantissa = (guess & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  const shift = 1075 - <i64>(guess >> 52);
  // At a power of two the distance between doubles changes.
  if (shift < 0 || mantissa < HIDDEN_BIT + 4 || mantissa > 2 * HIDDEN_BIT - 4) return UNDECIDED;

  const lastDigit = (<i64>1) << shift;
  let offset = <i64>mantissa * betweenDoubles - <i64>digits * lastDigit;
  // The guess may be a few doubles off. The distance is odd, so there is no tie.
  const half = betweenDoubles >> 1;
  for (let step = 0; step < 3; step++) {
    offset += select<i64>(betweenDoubles, 0, offset < -half) - select<i64>(betweenDoubles, 0, offset > half);
  }
  // The nearest double prints as another number if a shorter one rounds to it too, or one as long is closer.
  const aboveShorter = <i64>(digits % 10) * lastDigit + offset;
  const toShorter = min(abs(aboveShorter), abs(10 * lastDigit - aboveShorter));
  const excess = 2 * abs(offset) - lastDigit;
  if (toShorter <= half || excess > 0) return LONG_REAL;
  return excess < 0 ? SAFE : UNDECIDED;
}

/** Whether the safe number just weighed has an exponent, a fraction that ends or starts in zeros, or is -0. */
export function mayBeRespelled(start: usize): bool {
  if (numberEnd === wholeEnd) return significand === 0 && byteAt(start) === MINUS;
  return numberEnd > fractionEnd || byteAt(numberEnd - 1) === ZERO || load<u32>(wholeEnd + 1) === 0x30303030;
}
