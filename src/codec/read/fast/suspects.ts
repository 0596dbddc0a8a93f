// Finds, without parsing, each place where the built-in parser might change a number. A number of up to
// 15 digits with an exponent of up to two always survives it, so only long runs and long exponents matter.

import * as Char from '../../../text/grammar/characters.js';
import { codeAt } from '../../../text/grammar/characters.js';
import { Decimal } from '../../../text/numbers/decimal.js';
import { readNumber } from '../numbers.js';
import type { ReadPlan } from '../plan.js';
import { isEndOfValue, isSurelyInString, startsValue } from './surroundings.js';

/** A number or constant that the built-in must not see. Without a `value` it is an error. */
export interface Suspect {
  readonly start: number;
  readonly end: number;
  readonly value: unknown;
}

/** Doubles from this size on are suspects too, so that none can pass for a stand-in. */
const LARGE = 1e199;
const RUN = 16;
/** From one suspect in this many characters, our reader is quicker than swapping them all out and back. */
const DENSE = 40;

const LONG_EXPONENT = /\d[eE][-+\d]\d\d+(?![^\s,\]}])(?<=\d\d\d)/g;
/** What writing might spell otherwise: a fraction that ends in 0, an exponent, -0, a small fraction. */
const RESPELLED = /\.\d*0(?!\d)|\d[eE][-+\d]|-0(?![.\d])|\.000000/g;

const decimal = /* @__PURE__ */ new Decimal();
let isPrimed = false;

function isInRun(code: number): boolean {
  return code <= Char.NINE && code >= Char.MINUS;
}

/** The suspects in order; `undefined` if our reader would be quicker. */
export function findSuspects(text: string, plan: ReadPlan): Suspect[] | undefined {
  const suspects: Suspect[] = [];
  let covered = 0;
  // Each step starts from a character outside any run, and looks at the 16 after it from the far end.
  for (let outside = -1; outside + RUN < text.length; ) {
    let index = outside + RUN;
    while (index > outside && isInRun(text.charCodeAt(index))) index--;
    if (index > outside) {
      outside = index;
      continue;
    }
    outside = check(suspects, text, index + 1, plan) || endOfRun(text, index + RUN);
    // Where long numbers are most of the text, reading them once beats checking them and then parsing them.
    covered += outside - index;
    if ((covered > 1024 && covered > 0.6 * outside) || isDense(suspects.length, outside)) return undefined;
  }

  // V8 plans how a pattern skips through text from the first text of each width. A dull one gives the best plan.
  if (!isPrimed) for (const filler of 'x\u0100') isPrimed = !LONG_EXPONENT.test(filler.repeat(1024));
  if (!checkMatches(suspects, text, LONG_EXPONENT, plan)) return undefined;
  if (plan.numbers === 'text' && !checkMatches(suspects, text, RESPELLED, plan)) return undefined;
  if (plan.scanning.syntax === 'python') addConstants(suspects, text);
  // Sorting even two costs a small message a tenth of its time.
  if (suspects.every(({ start }, index) => index === 0 || start > (suspects[index - 1] as Suspect).start))
    return suspects;
  return suspects.sort((a, b) => a.start - b.start).filter(({ start }, index) => start !== suspects[index - 1]?.start);
}

function isDense(count: number, length: number): boolean {
  return count > 32 && count * DENSE > length;
}

function endOfRun(text: string, inside: number): number {
  let end = inside + 1;
  while (isInRun(codeAt(text, end))) end++;
  return end;
}

/** Checks the number around each match. Returns false if there are too many suspects among them. */
function checkMatches(suspects: Suspect[], text: string, pattern: RegExp, plan: ReadPlan): boolean {
  const before = suspects.length;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    let start = match.index;
    while (start > 0 && isInRun(text.charCodeAt(start - 1))) start--;
    pattern.lastIndex = check(suspects, text, start, plan) || endOfRun(text, match.index);
    if (isDense(suspects.length - before, start)) return false;
  }
  return true;
}

/** If a number stands at `start`, adds it where it needs more than a double, and returns its end; else 0. */
function check(suspects: Suspect[], text: string, start: number, plan: ReadPlan): number {
  const end = startsValue(text, start) ? decimal.scan(text, start) : -1;
  if (end < 0 || !isEndOfValue(text, end)) return 0;
  const value = end - start > plan.scanning.maxDigits ? undefined : readNumber(decimal, text, start, end, plan.numbers);
  const isSafe = typeof value === 'number' && Math.abs(value) < LARGE;
  if (!isSafe && !isSurelyInString(text, start)) suspects.push({ start, end, value });
  return end;
}

function addConstants(suspects: Suspect[], text: string): void {
  for (const word of ['NaN', 'Infinity']) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      const start = word !== 'NaN' && text[at - 1] === '-' ? at - 1 : at;
      const end = at + word.length;
      if (startsValue(text, start) && isEndOfValue(text, end) && !isSurelyInString(text, start)) {
        suspects.push({ start, end, value: Number(text.slice(start, end)) });
      }
    }
  }
}
