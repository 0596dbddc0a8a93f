// The fast path for arrays of numbers and of short rows of numbers, such as coordinates. It makes no tokens, and is
// right because it stops before anything else, errors included. Without the kernel it reads bytes, which is several
// times quicker than reading a string.

import * as Char from '../../../text/grammar/characters.js';
import { isSpace } from '../../../text/grammar/characters.js';
import type { Scanner } from '../../../text/grammar/scanner.js';
import { type NumberMode, readNumber } from '../numbers.js';
import { cutArray } from '../objects.js';
import { readRunByKernel } from './kernel.js';

/** The bounds on how much text is turned into bytes for one run. Between them it follows the last run's length. */
const SHORTEST = 256;
const LONGEST = 1 << 14;
/** After a longer row, the next is left to a run of its own: a row that does not fit is read twice. */
const LONGEST_ROW = 128;

let tools: { bytes: Uint8Array; encoder: TextEncoder } | undefined;
let reach = SHORTEST;

/**
 * Takes the elements that follow the one just read, and moves the scanner past them. They go into `items` from
 * `first` on, and the result is the index after them.
 */
export function readRun(scanner: Scanner, mode: NumberMode, items: unknown[], first: number): number {
  const previous = items[first - 1];
  const takesRows = Array.isArray(previous);
  if (takesRows && (previous.length > LONGEST_ROW || Array.isArray(previous[0]))) return first;
  const { text, end: base } = scanner;
  // Some test environments have no TextEncoder.
  if (!text.startsWith(',', base) || typeof TextEncoder === 'undefined') return first;
  const count =
    readRunByKernel(scanner, mode, items, first, reach, takesRows) ?? readBytes(scanner, mode, items, first, takesRows);
  // A row that has not fitted needs room for its numbers.
  const needed = Math.max(4 * (scanner.end - base), takesRows ? 64 * previous.length : 0);
  reach = Math.min(LONGEST, Math.max(SHORTEST, needed));
  return count;
}

function readBytes(scanner: Scanner, mode: NumberMode, items: unknown[], first: number, takesRows: boolean): number {
  const { text, end: base, decimal, maxDigits } = scanner;
  tools ??= { bytes: new Uint8Array(3 * LONGEST + 1), encoder: new TextEncoder() };
  const { bytes, encoder } = tools;
  // Offsets agree up to the first character past ASCII, and no run gets past that, or past the zero.
  const { written } = encoder.encodeInto(text.slice(base, base + reach), bytes);
  bytes[written] = 0;

  /** Where the last whole element ends, and the count up to it. */
  let taken = 0;
  let count = first;
  let at = 0;
  for (let top = first, isInRow = false; bytes[at] === Char.COMMA; ) {
    at = skipSpace(bytes, at + 1);
    if (bytes[at] === Char.OPEN_BRACKET && takesRows && !isInRow) {
      isInRow = true;
      at = skipSpace(bytes, at + 1);
    }
    let end = decimal.scanBytes(bytes, at);
    if (end < 0) end = decimal.scan(text, base + at) - base;
    if (end < 0 || end >= written || end - at > maxDigits) break;
    const value = readNumber(decimal, text, base + at, base + end, mode);
    if (value === undefined) break;
    at = end;
    items[top++] = value;
    if (isInRow) {
      at = skipSpace(bytes, at);
      if (bytes[at] !== Char.CLOSE_BRACKET) continue;
      items[count] = cutArray(items, count, top);
      isInRow = false;
      at++;
    }
    top = ++count;
    taken = at;
  }
  scanner.passElements(base + taken, count - first);
  return count;
}

function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while ((bytes[at] as number) <= Char.SPACE && isSpace(bytes[at] as number)) at++;
  return at;
}
