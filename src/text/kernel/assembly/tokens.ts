// The spelling of single tokens. Each `end…` function returns the address after what it passed, or 0 for a fault.
// A zero byte stands behind the input, so that every loop ends there.

import {
  all,
  BACKSLASH,
  byteAt,
  CASE_BIT,
  DOT,
  isDigit,
  LINE_FEED,
  LOWER_E,
  MINUS,
  nonDigits,
  PLUS,
  QUOTE,
  SPACE,
  ZERO,
} from './lanes';

const SLASH: u32 = 0x2f;
const LOWER_A: u32 = 0x61;
const LOWER_U: u32 = 0x75;
// As little-endian words.
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const FALS: u32 = 0x736c6166;

/** Each white space character, at the index of its low four bits. */
const SPACES: usize = memory.data<u8>([0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0], 16);

/** In JSON Lines a line feed is no white space. */
export function setLineFeedIsSpace(isSpace: bool): void {
  store<u8>(SPACES + LINE_FEED, isSpace ? LINE_FEED : 0);
}

export function skipSpace(from: usize): usize {
  let at = from;
  if (byteAt(at) > SPACE) return at;
  if (byteAt(at) === SPACE && byteAt(at + 1) > SPACE) return at + 1;
  while (true) {
    const bytes = v128.load(at);
    const spaces = i8x16.eq(i8x16.swizzle(v128.load(SPACES), v128.and(bytes, all(15))), bytes);
    const others = i8x16.bitmask(spaces) ^ 0xffff;
    if (others) return at + ctz(others);
    at += 16;
  }
}

/** The first quote, backslash or control character. */
export function skipPlain(from: usize): usize {
  let at = from;
  while (true) {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, all(QUOTE)), i8x16.eq(bytes, all(BACKSLASH)));
    const controls = i8x16.eq(i8x16.min_u(bytes, all(SPACE - 1)), bytes);
    const stops = i8x16.bitmask(v128.or(marks, controls));
    if (stops) return at + ctz(stops);
    at += 16;
  }
}

/** What each character stands for behind a backslash, or 0. */
const ESCAPED: usize = memory.data(256);
/** The value of each hexadecimal digit, plus one. */
const HEX: usize = memory.data(256);

const ENDS_NUMBER: usize = memory.data(256);
const NUMBER_ENDS: usize = memory.data<u8>([0x09, 0x0a, 0x0d, 0x20, 0x2c, 0x5d, 0x7d]);

export function prepareTokens(): void {
  for (let index = 0; index < 7; index++) store<u8>(ENDS_NUMBER + byteAt(NUMBER_ENDS + index), 1);
  store<u8>(ESCAPED + QUOTE, QUOTE);
  store<u8>(ESCAPED + BACKSLASH, BACKSLASH);
  store<u8>(ESCAPED + SLASH, SLASH);
  store<u8>(ESCAPED + 0x62, 8); // b
  store<u8>(ESCAPED + 0x74, 9); // t
  store<u8>(ESCAPED + 0x6e, 10); // n
  store<u8>(ESCAPED + 0x66, 12); // f
  store<u8>(ESCAPED + 0x72, 13); // r
  for (let value: u32 = 0; value < 16; value++) {
    const digit = value < 10 ? ZERO + value : LOWER_A + value - 10;
    store<u8>(HEX + digit, value + 1);
    if (value >= 10) store<u8>(HEX + digit - CASE_BIT, value + 1);
  }
}

function hexAt(at: usize): i32 {
  return <i32>byteAt(HEX + byteAt(at)) - 1;
}

/** The UTF-16 unit of the escape at `at`; negative if it is none. */
export function unitOfEscape(at: usize): i32 {
  const letter = byteAt(at + 1);
  if (letter !== LOWER_U) return byteAt(ESCAPED + letter) || -1;
  return (hexAt(at + 2) << 12) | (hexAt(at + 3) << 8) | (hexAt(at + 4) << 4) | hexAt(at + 5);
}

export function lengthOfEscape(at: usize): usize {
  return byteAt(at + 1) === LOWER_U ? 6 : 2;
}

/** The last escape that `skipCharacters` has passed. */
export let lastEscape: usize = 0;

export function forgetEscape(): void {
  lastEscape = 0;
}

/** Passes the inside of a string. It stops at the closing quote, or at a fault. */
export function skipCharacters(from: usize): usize {
  const at = inline.always(skipPlain(from));
  return byteAt(at) === BACKSLASH ? skipEscapes(at) : at;
}

function skipEscapes(from: usize): usize {
  let at = from;
  while (byteAt(at) === BACKSLASH && inline.always(unitOfEscape(at)) >= 0) {
    lastEscape = at;
    at += lengthOfEscape(at);
    if (byteAt(at) !== BACKSLASH) at = inline.always(skipPlain(at));
  }
  return at;
}

function skipDigits(from: usize): usize {
  let at = from;
  while (isDigit(byteAt(at))) at++;
  return at;
}

/** Whether the last number has an exponent. */
export let hasExponent = false;

export function endOfNumber(start: usize): usize {
  const first = start + <usize>(byteAt(start) === MINUS);
  // One look at the next 32 characters serves for the whole part and the fraction.
  const others = inline.always(nonDigits(first));
  let at = first + <usize>ctz(others);
  if (at - first === 32) at = skipDigits(at);
  if (at === first || (byteAt(first) === ZERO && at - first > 1)) return 0;
  if (byteAt(at) === DOT) {
    if (!isDigit(byteAt(at + 1))) return 0;
    const length = <usize>ctz(others & (others - 1));
    at = length < 32 ? first + length : skipDigits(at + 1);
  }
  hasExponent = (byteAt(at) | CASE_BIT) === LOWER_E;
  if (hasExponent) {
    at += byteAt(at + 1) === PLUS || byteAt(at + 1) === MINUS ? 2 : 1;
    if (!isDigit(byteAt(at))) return 0;
    at = skipDigits(at);
  }
  return at;
}

/** Whether the character at `at` is white space, a comma or a closing bracket, which end a number in every syntax. */
export function endsNumber(at: usize): bool {
  return <bool>byteAt(ENDS_NUMBER + byteAt(at));
}

export function endOfWord(start: usize): usize {
  const word = load<u32>(start);
  if (word === TRUE || word === NULL) return start + 4;
  return word === FALS && byteAt(start + 4) === LOWER_E ? start + 5 : 0;
}

/** Whether all from `from` to the end of the input could be the start of a number, a word or an escape. */
export function isCutOff(from: usize, end: usize): bool {
  for (let at = from; at < end; at++) {
    const byte = byteAt(at);
    const isLetter = (byte | CASE_BIT) - LOWER_A < 26;
    if (!(isLetter || isDigit(byte) || byte === BACKSLASH || byte === DOT || byte === PLUS || byte === MINUS))
      return false;
  }
  return true;
}
