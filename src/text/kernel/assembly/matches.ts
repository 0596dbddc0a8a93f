// Follows the steps of a pointer, and keeps track of what the driver must hold back until it is known to be whole.

import {
  ANY_INDEX,
  HOLDS_MATCHES,
  INDEX,
  IS_ARRAY,
  LAST_KEY,
  LEVEL_SIZE,
  LEVELS,
  LINES,
  SELECTS,
  SEQUENCE,
  STEP,
  WRITES,
} from '../protocol';
import { keyEquals } from './keys';
import { out, writeBytes } from './output';
import { BEFORE, endOfText, flags, indexOfText, startOfText, stepCount } from './task';

const NONE = -1;

/** The depth whose values are to be compared with a step. */
export let watchedDepth = NONE;
/** The depth at which the current match ends. */
export let matchDepth = NONE;
export let isWriting = false;

/** The latest hold: a line or a match. They are numbered, and each has its start in the input and in the output. */
export let isHolding = false;
export let holdNumber = 0;
export let holdInput: usize = 0;
export let holdOutput: usize = 0;
export let holdExpecting = 0;

export function resetMatches(): void {
  watchedDepth = flags & SELECTS ? 0 : NONE;
  matchDepth = NONE;
  isWriting = isHolding = false;
  holdNumber = 0;
}

export function hold(at: usize, expecting: i32): void {
  isHolding = true;
  holdNumber++;
  holdInput = at;
  holdOutput = out;
  holdExpecting = expecting;
}

function fitsStep(level: usize): bool {
  const step = load<usize>(level, STEP);
  const index = indexOfText(step);
  if (index === ANY_INDEX) return true;
  if (load<i32>(level, IS_ARRAY)) return load<i32>(level, INDEX) === index;
  return keyEquals(load<usize>(level, LAST_KEY), startOfText(step), endOfText(step));
}

/** For the value at `at`, which stands at the watched depth. */
export function compareValue(at: usize, expecting: i32, opens: bool): void {
  const level = LEVELS + watchedDepth * LEVEL_SIZE;
  if (watchedDepth > 0 && !fitsStep(level)) return;
  if (watchedDepth < stepCount) {
    if (!opens) return;
    const previous = watchedDepth > 0 ? load<usize>(level, STEP) : endOfText(BEFORE);
    store<usize>(level + LEVEL_SIZE, endOfText(previous), STEP);
    watchedDepth++;
    return;
  }
  matchDepth = watchedDepth;
  watchedDepth = NONE;
  if ((flags & (HOLDS_MATCHES | LINES)) === HOLDS_MATCHES) hold(at, expecting);
  isWriting = (flags & WRITES) !== 0;
  if (isWriting) writeBytes(startOfText(BEFORE), endOfText(BEFORE));
}

/** After a container has closed, leaving `depth` open. */
export function leaveStep(depth: i32): void {
  watchedDepth = min(watchedDepth, depth);
}

export function endMatch(): void {
  const after = endOfText(BEFORE);
  if (isWriting) writeBytes(startOfText(after), endOfText(after));
  // The only document is not whole until the input ends.
  if (!(flags & LINES) && (matchDepth > 0 || flags & SEQUENCE)) isHolding = false;
  watchedDepth = matchDepth;
  matchDepth = NONE;
  isWriting = false;
}
