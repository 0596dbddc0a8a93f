// The text machine: checks plain JSON in UTF-8, and on the way selects, lays out, and finds repeated keys and numbers
// that need care. It stops between any two tokens and inside long strings. It explains no fault: it gives up, in the
// state before the token, and the scanner goes on from there.

import { SAFE } from '../finder-protocol';
import {
  AT_MATCH,
  AT_NUMBER,
  AT_REPEAT,
  COLON,
  DOCUMENT,
  FIRST_ELEMENT,
  FIRST_KEY,
  GAVE_UP,
  INDEX,
  IS_ARRAY,
  LEVEL_SIZE,
  LEVELS,
  LINES,
  LONGEST_CARRIED,
  MEMBER_VALUE,
  NEEDS_INPUT,
  NEXT_ELEMENT,
  NEXT_KEY,
  OUTPUT_FULL,
  OUTPUT_IS_FULL,
  REFUSES_REPEATS,
  RESPELLS_STRINGS,
  REST_OF_STRING,
  SEPARATOR,
  SEQUENCE,
  STOPS_AT_MATCHES,
  STOPS_AT_NUMBERS,
  STOPS_AT_REPEATS,
  UNQUOTES_MATCHES,
} from '../protocol';
import { AS_STRINGIFY, AS_TEXT, isHighSurrogate } from './escapes';
import { addKey, dropKeys, NEW, openKeys, REPEATED, replaceKey } from './keys';
import {
  byteAt,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON_SIGN,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  prepareLanes,
  QUOTE,
} from './lanes';
import { compareValue, endMatch, hold, isWriting, leaveStep, matchDepth, resetMatches, watchedDepth } from './matches';
import { prepareNumbers, weigh } from './numbers';
import { clearOutput, out, writeByte, writeBytes, writeGap, writeLineStart, writeUnescaped } from './output';
import { flags, maxDepth, maxDigits, stepCount } from './task';
import {
  endOfNumber,
  endOfWord,
  endsNumber,
  forgetEscape,
  hasExponent,
  isCutOff,
  lastEscape,
  prepareTokens,
  setLineFeedIsSpace,
  skipCharacters,
  skipSpace,
  unitOfEscape,
} from './tokens';

export { holdExpecting, holdInput, holdNumber, holdOutput, isHolding } from './matches';
export { clearOutput, out } from './output';
export { countUnits, endOfUtf8, lineFeeds } from './survey';
export { setIndent, setTask } from './task';

prepareLanes();
prepareNumbers();
prepareTokens();

const RECORD_SEPARATOR: u32 = 0x1e;
const CHAINS_KEYS = STOPS_AT_REPEATS | REFUSES_REPEATS;
/** Not a reason to stop. */
const GO_ON = -1;

/** Where it has stopped, and in which state. */
export let cursor: usize = 0;
export let state = DOCUMENT;
export let depth = 0;
/** The start of the key or number that it has stopped behind. */
export let tokenStart: usize = 0;
/** The least depth of the last run: the steps above it are as they were. */
export let leastDepth = 0;

let level: usize = LEVELS;
let end: usize = 0;

/** Ends the task, so that the machine can take another. */
export function reset(): void {
  while (depth > 0) closeContainer();
}

/** Starts on a document, or on a line, at `at`. */
export function begin(at: usize): void {
  reset();
  clearOutput();
  resetMatches();
  setLineFeedIsSpace(!(flags & LINES));
  state = DOCUMENT;
  if (flags & LINES) hold(at, DOCUMENT);
}

function stop(reason: i32, at: usize, expecting: i32): i32 {
  cursor = at;
  state = expecting;
  return reason;
}

/** For the token at `start`, which has a fault at `fault` unless more input mends it. */
function stumble(start: usize, fault: usize, expecting: i32): i32 {
  const mayWait = end - start <= <usize>LONGEST_CARRIED && isCutOff(fault, end);
  return stop(mayWait ? NEEDS_INPUT : GAVE_UP, start, expecting);
}

function openContainer(isArray: bool): void {
  depth++;
  level += LEVEL_SIZE;
  store<i32>(level, <i32>isArray, IS_ARRAY);
  store<i32>(level, 0, INDEX);
  openKeys(level);
}

function closeContainer(): void {
  inline.always(dropKeys(level, (flags & CHAINS_KEYS) !== 0));
  depth--;
  level -= LEVEL_SIZE;
  leastDepth = min(leastDepth, depth);
  leaveStep(depth);
}

/** A string or a part of one: `from` and `to` take in the quotes that it has. */
function writeString(from: usize, to: usize, opens: bool, closes: bool): void {
  const isBare = (flags & UNQUOTES_MATCHES) !== 0 && depth === stepCount;
  if (isBare || (lastEscape >= from && flags & RESPELLS_STRINGS)) respellString(from, to, opens, closes, isBare);
  else inline.always(writeBytes(from, to));
}

function respellString(from: usize, to: usize, opens: bool, closes: bool, isBare: bool): void {
  if (opens && !isBare) writeByte(QUOTE);
  writeUnescaped(from + <usize>opens, to - <usize>closes, isBare ? AS_TEXT : AS_STRINGIFY);
  if (closes && !isBare) writeByte(QUOTE);
}

/** Before a value that is known to be there. */
function beginValue(at: usize, expecting: i32, opens: bool): void {
  if (isWriting) {
    if (expecting === MEMBER_VALUE) writeGap();
    else inline.always(writeLineStart(depth));
  } else if (depth === watchedDepth) {
    compareValue(at, expecting, opens);
  }
}

/** Takes as much of a long string as the input has, from `start` to the `fault`, but never half of a surrogate pair. */
function cutString(start: usize, fault: usize, expecting: i32): i32 {
  const opens = expecting !== REST_OF_STRING;
  const isCut = end - fault < 6 && isCutOff(fault, end);
  if (!isCut) return stop(GAVE_UP, start, expecting);
  if (opens && end - start <= <usize>LONGEST_CARRIED) return stop(NEEDS_INPUT, start, expecting);
  const endsInHalf = lastEscape + 6 === fault && isHighSurrogate(unitOfEscape(lastEscape));
  const cut = endsInHalf ? lastEscape : fault;
  if (opens) beginValue(start, expecting, false);
  if (isWriting) writeString(start, cut, opens, false);
  return stop(NEEDS_INPUT, cut, REST_OF_STRING);
}

/** Notes the key from `from` to `to`. Returns `GO_ON`, or the reason to stop. */
function takeKey(from: usize, to: usize): i32 {
  let outcome = NEW;
  if (flags & CHAINS_KEYS) outcome = inline.always(addKey(level, from + 1, to - 1, !(flags & REFUSES_REPEATS)));
  else outcome = inline.always(replaceKey(level, from + 1, to - 1));
  if (outcome !== NEW && (outcome !== REPEATED || flags & REFUSES_REPEATS)) return GAVE_UP;
  if (isWriting) {
    inline.always(writeLineStart(depth));
    inline.always(writeString(from, to, true, true));
  }
  return outcome === NEW ? GO_ON : AT_REPEAT;
}

/** Whether `byte`, which stands outside any document, is one that parts documents. */
function passBoundary(at: usize, byte: u32): bool {
  if (byte !== LINE_FEED) return byte === RECORD_SEPARATOR && (flags & SEQUENCE) !== 0;
  hold(at + 1, DOCUMENT);
  return true;
}

/** Goes on from `from`. The caller has put a zero byte at `to`. Returns the reason for stopping. */
// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: a state machine: separator, key, colon, value
export function run(from: usize, to: usize): i32 {
  let at = from;
  let expecting = state;
  end = to;
  leastDepth = depth;
  forgetEscape();

  if (expecting === REST_OF_STRING) {
    const quote = skipCharacters(at);
    if (byteAt(quote) !== QUOTE) return cutString(at, quote, expecting);
    if (isWriting) writeString(at, quote + 1, false, true);
    at = quote + 1;
    expecting = SEPARATOR;
  }

  while (true) {
    if (depth === matchDepth && expecting === SEPARATOR) {
      endMatch();
      if (flags & STOPS_AT_MATCHES) return stop(AT_MATCH, at, expecting);
    }
    if (out > <usize>OUTPUT_FULL) return stop(OUTPUT_IS_FULL, at, expecting);
    at = inline.always(skipSpace(at));
    let byte = byteAt(at);

    if (expecting === SEPARATOR && byte === COMMA && depth > 0) {
      const index = load<i32>(level, INDEX) + 1;
      if (index < 0) return stop(GAVE_UP, at, expecting);
      store<i32>(level, index, INDEX);
      if (isWriting) writeByte(COMMA);
      expecting = load<i32>(level, IS_ARRAY) ? NEXT_ELEMENT : NEXT_KEY;
      at = inline.always(skipSpace(at + 1));
      byte = byteAt(at);
    } else if (depth === 0) {
      if (passBoundary(at, byte)) {
        at++;
        expecting = DOCUMENT;
        continue;
      }
      if (expecting === SEPARATOR && !(flags & SEQUENCE)) return stumble(at, at, expecting);
      expecting = DOCUMENT;
    } else if ((byte | CASE_BIT) === CLOSE_BRACE || expecting === SEPARATOR) {
      const mayClose = expecting === SEPARATOR || expecting === FIRST_ELEMENT || expecting === FIRST_KEY;
      if (!mayClose || byte !== (load<i32>(level, IS_ARRAY) ? CLOSE_BRACKET : CLOSE_BRACE))
        return stumble(at, at, expecting);
      inline.always(closeContainer());
      if (isWriting) {
        if (expecting === SEPARATOR) inline.always(writeLineStart(depth));
        writeByte(byte);
      }
      at++;
      expecting = SEPARATOR;
      continue;
    }

    if (expecting >= FIRST_KEY) {
      if (expecting !== COLON) {
        if (byte !== QUOTE) return stumble(at, at, expecting);
        const quote = inline.always(skipCharacters(at + 1));
        if (byteAt(quote) !== QUOTE) return stumble(at, quote, expecting);
        const reason = inline.always(takeKey(at, quote + 1));
        if (reason === GAVE_UP) return stop(GAVE_UP, at, expecting);
        tokenStart = at;
        if (reason !== GO_ON) return stop(reason, quote + 1, COLON);
        at = inline.always(skipSpace(quote + 1));
      }
      if (byteAt(at) !== COLON_SIGN) return stumble(at, at, COLON);
      if (isWriting) writeByte(COLON_SIGN);
      expecting = MEMBER_VALUE;
      at = inline.always(skipSpace(at + 1));
      byte = byteAt(at);
    }

    if (byte === QUOTE) {
      const quote = inline.always(skipCharacters(at + 1));
      if (byteAt(quote) !== QUOTE) return cutString(at, quote, expecting);
      inline.always(beginValue(at, expecting, false));
      if (isWriting) inline.always(writeString(at, quote + 1, true, true));
      at = quote + 1;
      expecting = SEPARATOR;
    } else if ((byte | CASE_BIT) === OPEN_BRACE) {
      if (depth >= maxDepth) return stop(GAVE_UP, at, expecting);
      inline.always(beginValue(at, expecting, true));
      if (isWriting) writeByte(byte);
      inline.always(openContainer(byte === OPEN_BRACKET));
      at++;
      expecting = byte === OPEN_BRACKET ? FIRST_ELEMENT : FIRST_KEY;
    } else {
      const isNumber = byte < OPEN_BRACKET;
      const next = isNumber ? inline.always(endOfNumber(at)) : endOfWord(at);
      if (next === 0) return stumble(at, at, expecting);
      if (isNumber && (next - at > maxDigits || !endsNumber(next))) {
        // More digits may follow the end of the input.
        return next === end ? stumble(at, at, expecting) : stop(GAVE_UP, at, expecting);
      }
      inline.always(beginValue(at, expecting, false));
      if (isWriting) inline.always(writeBytes(at, next));
      tokenStart = at;
      at = next;
      expecting = SEPARATOR;
      const mayChange = isNumber && flags & STOPS_AT_NUMBERS && (next - tokenStart > 15 || hasExponent);
      if (mayChange && weigh(tokenStart) !== SAFE) return stop(AT_NUMBER, at, expecting);
    }
  }
}
