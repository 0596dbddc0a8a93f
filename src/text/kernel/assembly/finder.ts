// The number finder: says where a text has numbers that the built-in parser would change. There it checks nothing,
// since that parser does. A number of up to 15 digits with an exponent of up to two is always safe, so it looks for long
// runs and long exponents, in blocks of 64 characters with one bit of a mask for each.

// biome-ignore-all lint/correctness/noPrecisionLoss: in AssemblyScript these literals are 64-bit integers

import {
  DEEPEST,
  ELEMENT,
  ENDS_ROW,
  ENTER,
  EVENT_WORDS,
  EVENTS,
  INSIDE_ROW,
  LEAVE,
  LEVELS,
  LONG_REAL,
  MARGIN,
  NARROW,
  NO_REALS,
  PIECE,
  RESPELLED_NUMBERS,
  SAFE,
  UNDECIDED,
  WIDE,
} from '../finder-protocol';
import {
  all,
  BACKSLASH,
  byteAt,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON_SIGN,
  COMMA,
  DOT,
  LOWER_E,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  prepareLanes,
  QUOTE,
  SPACE,
  upToNine,
  ZERO,
} from './lanes';
import {
  doubleOf,
  isNumber,
  LONGEST_WEIGHED,
  mayBeRespelled,
  numberEnd,
  prepareNumbers,
  significand,
  weigh,
} from './numbers';
import { skipSpace } from './tokens';

/** For each character, whether it can stand just before a value, and just after one. */
const NEIGHBOURS: usize = memory.data(256);
const BEFORE_VALUE = 1;
const AFTER_VALUE = 2;

prepareLanes();
prepareNumbers();
memory.fill(NEIGHBOURS, <u8>(BEFORE_VALUE | AFTER_VALUE), SPACE + 1);
store<u8>(NEIGHBOURS + COMMA, BEFORE_VALUE | AFTER_VALUE);
store<u8>(NEIGHBOURS + COLON_SIGN, BEFORE_VALUE);
store<u8>(NEIGHBOURS + OPEN_BRACKET, BEFORE_VALUE);
store<u8>(NEIGHBOURS + CLOSE_BRACKET, AFTER_VALUE);
store<u8>(NEIGHBOURS + CLOSE_BRACE, AFTER_VALUE);

// The fields of a level, in bytes.
const IS_ARRAY = 0;
const COMMAS = 4;
/** The offset in the text of the opening bracket or the latest comma. */
const CHILD_START = 8;

const EVEN_BITS: u64 = 0x5555555555555555;

/** A longer number is left to the driver. */
let longest: usize = 0;
let care = NO_REALS;
/** The offset in the text of the current piece, less its address. */
let origin: usize = 0;
/** The offset up to which numbers have been weighed. */
let weighedTo: usize = 0;
let numberStart: usize = 0;

/** The address of the innermost level, and of the innermost one that the driver has entered. */
let level: usize = LEVELS;
let entered: usize = LEVELS;
/** What one block leaves to the next: all ones inside a string, and 1 after a backslash that escapes. */
let inString: u64 = 0;
let isEscaped: u64 = 0;
let nextEvent: usize = EVENTS;

/** Starts on a text. Its root stands in an array at the first level. */
export function begin(longestNumber: i32, taskCare: i32): void {
  longest = min(longestNumber, LONGEST_WEIGHED);
  care = taskCare;
  weighedTo = 0;
  level = entered = LEVELS;
  inString = isEscaped = 0;
  store<i32>(LEVELS, 1, IS_ARRAY);
  memory.fill(NARROW - 32, <u8>SPACE, 32);
}

/** Puts white space behind the `length` characters of a piece and its margin, and returns the end of the piece. */
function openPiece(offset: usize, length: usize): usize {
  origin = offset - NARROW;
  memory.fill(NARROW + length, <u8>SPACE, 2 * MARGIN);
  return NARROW + min(length, <usize>PIECE);
}

function closePiece(): void {
  memory.copy(NARROW - 32, NARROW + PIECE - 32, 32);
}

function joinMasks(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return <u64>low | ((<u64>high) << 32);
}

function maskOf(block: usize, byte: u32): u64 {
  const wanted = all(byte);
  return inline.always(
    joinMasks(
      i8x16.eq(v128.load(block), wanted),
      i8x16.eq(v128.load(block, 16), wanted),
      i8x16.eq(v128.load(block, 32), wanted),
      i8x16.eq(v128.load(block, 48), wanted),
    ),
  );
}

function matchesInAnyCase(at: usize, byte: u32): v128 {
  return i8x16.eq(v128.or(v128.load(at), all(CASE_BIT)), all(byte));
}

function maskInAnyCase(block: usize, byte: u32): u64 {
  return inline.always(
    joinMasks(
      matchesInAnyCase(block, byte),
      matchesInAnyCase(block + 16, byte),
      matchesInAnyCase(block + 32, byte),
      matchesInAnyCase(block + 48, byte),
    ),
  );
}

/** Eight characters of a run in a row, or a digit before an e. */
function signsOfCare(at: usize): v128 {
  const run = upToNine(at, MINUS);
  return v128.or(i64x2.eq(run, v128.not(v128.xor(run, run))), v128.and(run, matchesInAnyCase(at + 1, LOWER_E)));
}

/** A quick look that passes over most text. A long run that only starts in the block fills the next eight bytes. */
function mayHaveCandidates(block: usize): bool {
  if (care === RESPELLED_NUMBERS) return true;
  const front = v128.or(inline.always(signsOfCare(block)), inline.always(signsOfCare(block + 16)));
  const back = v128.or(inline.always(signsOfCare(block + 32)), inline.always(signsOfCare(block + 48)));
  return v128.any_true(v128.or(front, back)) || (i8x16.bitmask(upToNine(block + 56, MINUS)) & 0xff80) === 0xff80;
}

/** Each point, and each zero behind a minus sign. */
function respellingsIn(block: usize): u64 {
  return maskOf(block, DOT) | (maskOf(block, ZERO) & maskOf(block - 1, MINUS));
}

/** The first bit of a run that ends the block, if that turns out long or has an exponent. */
function crossingRun(block: usize, run: u64): u64 {
  const inside = <u32>clz(~run);
  const beyond = <u32>ctz(~i8x16.bitmask(upToNine(block + 64, MINUS)));
  const needsCare = <u32>(inside + beyond >= 16) | <u32>((byteAt(block + 64 + beyond) | CASE_BIT) === LOWER_E);
  return (<u64>(needsCare & <u32>(inside > 0))) << (64 - inside);
}

/** A bit in each number of the block that may need care. */
function candidatesIn(block: usize): u64 {
  const run = inline.always(
    joinMasks(
      upToNine(block, MINUS),
      upToNine(block + 16, MINUS),
      upToNine(block + 32, MINUS),
      upToNine(block + 48, MINUS),
    ),
  );
  const two = run & (run >> 1);
  const four = two & (two >> 2);
  const eight = four & (four >> 4);
  const longRuns = (eight & (eight >> 8) & ~(run << 1)) | inline.always(crossingRun(block, run));
  // With the signed shifts, whatever follows the block counts as digits.
  const ahead = ~(~run >> 1);
  const threeDigits = ahead & (<i64>ahead >> 1) & (<i64>ahead >> 2);
  const exponents = (run << 1) & inline.always(maskInAnyCase(block, LOWER_E));
  if (care === RESPELLED_NUMBERS) return longRuns | exponents | respellingsIn(block);
  return longRuns | (exponents & (threeDigits | (<i64>threeDigits >> 1)));
}

/** The bits of a block past the last number that was weighed. */
function unweighed(block: usize): u64 {
  const covered = max<isize>(weighedTo - origin - block, 0);
  return select<u64>(~(<u64>0) << covered, 0, covered < 64);
}

/** The kind of the number that `inside` is in: `SAFE` if it does not stand as a value does. */
function weighAround(inside: usize): i32 {
  let start = inside;
  while (byteAt(start - 1) - MINUS <= ZERO + 9 - MINUS && inside - start < 16) start--;
  if (!(byteAt(NEIGHBOURS + byteAt(start - 1)) & BEFORE_VALUE)) return SAFE;
  const kind = inline.always(weigh(start));
  numberStart = start;
  weighedTo = numberEnd + origin;
  if (numberEnd - start > longest) return UNDECIDED;
  if (!(byteAt(NEIGHBOURS + byteAt(numberEnd)) & AFTER_VALUE)) return SAFE;
  if (kind === SAFE) return care === RESPELLED_NUMBERS && mayBeRespelled(start) ? UNDECIDED : SAFE;
  return kind === LONG_REAL && care === NO_REALS ? SAFE : kind;
}

/** How many numbers in the piece at NARROW may need care. Some may stand in strings, which it does not follow. */
export function count(offset: usize, length: usize): i32 {
  const end = openPiece(offset, length);
  let found = 0;
  for (let block: usize = NARROW; block < end; block += 64) {
    if (!inline.always(mayHaveCandidates(block))) continue;
    for (
      let bits = inline.always(candidatesIn(block)) & unweighed(block);
      bits;
      bits &= (bits - 1) & unweighed(block)
    ) {
      found += <i32>(weighAround(block + <usize>ctz(bits)) !== SAFE);
    }
  }
  closePiece();
  return found;
}

/** The characters of the block that are inside strings. */
function stringsIn(block: usize): u64 {
  let quotes = inline.always(maskOf(block, QUOTE));
  const backslashes = inline.always(maskOf(block, BACKSLASH)) & ~isEscaped;
  if (backslashes | isEscaped) {
    // Adding its first bit to a run carries past its end. The run's length is odd if the two differ in parity.
    const firsts = backslashes & ~(backslashes << 1);
    const fromOdd = backslashes + (firsts & ~EVEN_BITS);
    const fromEven = backslashes + (firsts & EVEN_BITS);
    quotes &= ~((fromOdd & EVEN_BITS) | (fromEven & ~EVEN_BITS) | isEscaped);
    isEscaped = <u64>(fromOdd < backslashes);
  }
  // Each quote flips all the bits after it.
  quotes ^= quotes << 1;
  quotes ^= quotes << 2;
  quotes ^= quotes << 4;
  quotes ^= quotes << 8;
  quotes ^= quotes << 16;
  quotes ^= (quotes << 32) ^ inString;
  inString = <u64>(<i64>quotes >> 63);
  return quotes;
}

function passCommas(block: usize, commas: u64): void {
  store<i32>(level, load<i32>(level, COMMAS) + <i32>popcnt(commas), COMMAS);
  const last = origin + block + 63 - <usize>clz(commas);
  store<usize>(level, select<usize>(last, load<usize>(level, CHILD_START), commas !== 0), CHILD_START);
}

function emit(kind: i32, step: i32): void {
  store<i32>(nextEvent, kind);
  store<i32>(nextEvent, step, 4);
  nextEvent += 4 * EVENT_WORDS;
}

function stepAt(at: usize): i32 {
  return load<i32>(at, IS_ARRAY) ? load<i32>(at, COMMAS) : ~load<i32>(at, CHILD_START);
}

function emitNumber(kind: i32): void {
  for (; entered < level; entered += 16) emit(ENTER, stepAt(entered));
  store<usize>(nextEvent, origin + numberStart, 8);
  store<usize>(nextEvent, origin + numberEnd, 12);
  store<u64>(nextEvent, significand, 16);
  emit(kind, stepAt(level));
}

function enter(bracket: usize): void {
  level += 16;
  store<i32>(level, <i32>(byteAt(bracket) === OPEN_BRACKET), IS_ARRAY);
  store<i32>(level, 0, COMMAS);
  store<usize>(level, origin + bracket, CHILD_START);
}

function leave(): void {
  if (entered === level) {
    emit(LEAVE, load<i32>(level, COMMAS) + 1);
    entered -= 16;
  }
  level -= 16;
}

/** Takes the piece at WIDE to NARROW. A character past 255 becomes 0 or 255, and so cannot pass for another. */
function narrow(length: usize): void {
  for (let index: usize = 0; index < length; index += 16) {
    v128.store(index, i8x16.narrow_i16x8_u(v128.load(2 * index, WIDE), v128.load(2 * index, WIDE + 16)), NARROW);
  }
}

/** Follows the piece at WIDE, of a valid text. Returns how many events it has put at EVENTS, or -1 if it is too deep. */
export function follow(offset: usize, length: usize): i32 {
  narrow(length);
  const end = openPiece(offset, length);
  nextEvent = EVENTS;
  for (let block: usize = NARROW; block < end; block += 64) {
    const outside = ~inline.always(stringsIn(block));
    if (!outside) continue;
    const opening = inline.always(maskInAnyCase(block, OPEN_BRACE));
    const closing = inline.always(maskInAnyCase(block, CLOSE_BRACE));
    let commas = inline.always(maskOf(block, COMMA)) & outside;
    const candidates = inline.always(mayHaveCandidates(block))
      ? inline.always(candidatesIn(block)) & unweighed(block)
      : 0;
    for (let bits = (opening | closing | candidates) & outside; bits; bits &= bits - 1) {
      const bit = bits & -bits;
      const at = block + <usize>ctz(bits);
      inline.always(passCommas(block, commas & (bit - 1)));
      commas &= ~(bit - 1);
      if (bit & opening) {
        if (level === LEVELS + 16 * DEEPEST) return -1;
        enter(at);
      } else if (bit & closing) {
        leave();
      } else {
        const kind = weighAround(at);
        if (kind !== SAFE) emitNumber(kind);
        bits = (bits & unweighed(block)) | bit;
      }
    }
    inline.always(passCommas(block, commas));
  }
  closePiece();
  return <i32>(nextEvent - EVENTS) / (4 * EVENT_WORDS);
}

/** After `readRun`: how many characters its elements take. */
export let runLength: usize = 0;

/**
 * Reads the numbers, and with `takesRows` the arrays of numbers, that each follow a comma from the start of the piece
 * at WIDE. This does check the grammar: it stops before anything else. Returns how many events it has put at EVENTS.
 */
export function readRun(offset: usize, length: usize, takesRows: bool): i32 {
  narrow(length);
  store<u8>(NARROW + length, 0);
  let event: usize = EVENTS;
  let isInRow = false;
  nextEvent = EVENTS;
  runLength = 0;
  for (let at: usize = NARROW; byteAt(at) === COMMA; event += 4 * EVENT_WORDS) {
    let start = inline.always(skipSpace(at + 1));
    if (byteAt(start) === OPEN_BRACKET && takesRows && !isInRow) {
      isInRow = true;
      start = inline.always(skipSpace(start + 1));
    }
    const kind = inline.always(weigh(start));
    at = numberEnd;
    if (!isNumber(start) || at - start > longest || at - NARROW >= length) break;
    inline.always(describe(event, start, kind));
    store<usize>(event, offset + start - NARROW, 8);
    store<usize>(event, offset + at - NARROW, 12);
    store<i32>(event, isInRow ? INSIDE_ROW : ELEMENT, 4);
    if (isInRow) {
      at = inline.always(skipSpace(at));
      if (byteAt(at) !== CLOSE_BRACKET) continue;
      store<i32>(event, ENDS_ROW, 4);
      isInRow = false;
      at++;
    }
    nextEvent = event + 4 * EVENT_WORDS;
    runLength = at - NARROW;
  }
  return <i32>(nextEvent - EVENTS) / (4 * EVENT_WORDS);
}

/** Puts the kind and the 64 bits of the number just weighed into an event of a run. */
function describe(event: usize, start: usize, kind: i32): void {
  const double = inline.always(doubleOf(start));
  // biome-ignore lint/suspicious/noSelfCompare: the test for NaN
  const isUnsure = kind === SAFE && (double !== double || (care === RESPELLED_NUMBERS && mayBeRespelled(start)));
  store<i32>(event, isUnsure ? UNDECIDED : kind);
  store<u64>(event, select<u64>(reinterpret<u64>(double), significand, kind === SAFE), 16);
}
