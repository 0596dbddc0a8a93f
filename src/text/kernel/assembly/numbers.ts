// Decides whether a double holds a number: whether the shortest text of the nearest double has the same value.

// biome-ignore-all lint/correctness/noPrecisionLoss: in AssemblyScript these literals are 64-bit integers

import { LARGE_INTEGER, LONG_REAL, SAFE, UNDECIDED } from '../finder-protocol';
import { byteAt, CASE_BIT, DOT, isDigit, LOWER_E, MINUS, nonDigits, PLUS, ZERO } from './lanes';

/** With more places the sums in `weighLongReal` would not fit 64 bits. */
const MOST_PLACES = 24;
const FIVES: usize = memory.data(8 * (MOST_PLACES + 1), 8);
const HIDDEN_BIT: u64 = 1 << 52;

/** The end of the last number weighed, and its digits as an integer. */
export let numberEnd: usize = 0;
export let significand: u64 = 0;
/** Not 0 if it has more digits than fit. */
let overflows: u32 = 0;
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

/** `value` with up to eight more digits, which stand at `at`. */
function withDigits(value: u64, at: usize, count: u32): u64 {
  // Neighbours are joined to pairs, to fours and to eight. One shift could not clear all 64 bits.
  let digits = ((load<u64>(at) & 0x0f0f0f0f0f0f0f0f) << (32 - 4 * count)) << (32 - 4 * count);
  digits = ((digits * (1 + (10 << 8))) >> 8) & 0x00ff00ff00ff00ff;
  digits = ((digits * (1 + (100 << 16))) >> 16) & 0x0000ffff0000ffff;
  overflows |= <u32>(value >= powerOfTen(19 - count));
  return value * powerOfTen(count) + ((digits * (1 + (10000 << 32))) >> 32);
}

/** The same for any number of digits. Lengths vary too much for a loop to be predicted. */
function withAllDigits(value: u64, at: usize, count: u32): u64 {
  const eight = inline.always(withDigits(value, at, min<u32>(count, 8)));
  if (count <= 8) return eight;
  overflows |= <u32>(count > 24);
  const sixteen = inline.always(withDigits(eight, at + 8, min<u32>(count - 8, 8)));
  return inline.always(withDigits(sixteen, at + 16, min<u32>(max<i32>(count - 16, 0), 8)));
}

/** The kind of the number at `start`. What is no number gets some kind too. */
export function weigh(start: usize): i32 {
  const first = start + <usize>(byteAt(start) === MINUS);
  const others = inline.always(nonDigits(first));
  overflows = 0;
  let at = first + <usize>ctz(others);
  let digits = inline.always(withAllDigits(0, first, <u32>(at - first)));
  let places = 0;
  wholeEnd = at;
  if (byteAt(at) === DOT) {
    const end = first + <usize>ctz(others & (others - 1));
    places = <i32>(end - at - 1);
    digits = inline.always(withAllDigits(digits, at + 1, places));
    at = end;
  }
  significand = digits;
  overflows |= <u32>(at - first >= 32);
  fractionEnd = at;
  if ((byteAt(at) | CASE_BIT) === LOWER_E) {
    const sign = byteAt(++at);
    if (sign === MINUS || sign === PLUS) at++;
    let exponent = 0;
    for (; isDigit(byteAt(at)); at++) exponent = min(exponent * 10 + (byteAt(at) & 15), 1_000_000);
    places += sign === MINUS ? exponent : -exponent;
  }
  numberEnd = at;
  if (overflows) return UNDECIDED;
  if (at === wholeEnd) return digits < 2 * HIDDEN_BIT ? SAFE : LARGE_INTEGER;

  let last = <u64>(byteAt(fractionEnd - 1) & 15);
  for (; last === 0 && digits >= 10 ** 15; places--) {
    digits /= 10;
    last = digits % 10;
  }
  if (digits < 10 ** 15) return abs(places) < 290 ? SAFE : UNDECIDED;
  if (digits >= 10 ** 17) return LONG_REAL;
  return <u32>places <= <u32>MOST_PLACES ? inline.always(weighLongReal(digits, last, places)) : UNDECIDED;
}

/**
 * For `digits` / 10^`places`, of 16 or 17 digits that end in `last`. Times 5^places and a power of two, the number,
 * its last place and the doubles near it are all integers. They overflow, but their small differences come out right.
 */
function weighLongReal(digits: u64, last: u64, places: u32): i32 {
  const betweenDoubles = <i64>powerOfFive(places);
  const guess = reinterpret<u64>(<f64>(<i64>digits) / <f64>betweenDoubles);
  const mantissa = (guess & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  const shift = 1075 - <i64>(guess >> 52);
  // At a power of two the distance between doubles changes.
  if (shift < 0 || mantissa < HIDDEN_BIT + 4 || mantissa > 2 * HIDDEN_BIT - 4) return UNDECIDED;

  const lastPlace = (<i64>1) << shift;
  let offset = <i64>mantissa * betweenDoubles - <i64>digits * lastPlace;
  // The guess may be a few doubles off. The distance is odd, so there is no tie.
  const half = betweenDoubles >> 1;
  for (let step = 0; step < 3; step++) {
    offset += select<i64>(betweenDoubles, 0, offset < -half) - select<i64>(betweenDoubles, 0, offset > half);
  }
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
