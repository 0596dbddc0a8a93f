// A run of numbers (see number-runs.ts) as the kernel's finder reads it.

import type { Scanner } from '../../../text/grammar/scanner.js';
import { readyFinder } from '../../../text/kernel/finder.js';
import { ENDS_ROW, EVENT_WORDS, INSIDE_ROW, SAFE } from '../../../text/kernel/finder-protocol.js';
import type { NumberMode } from '../numbers.js';
import { cutArray } from '../objects.js';
import { CARE, numberAt } from './found-numbers.js';

/** As `readRun`, at most `reach` characters far. `undefined` if there is no finder, or a number is refused. */
export function readRunByKernel(
  scanner: Scanner,
  mode: NumberMode,
  items: unknown[],
  first: number,
  reach: number,
  takesRows: boolean,
): number | undefined {
  const finder = readyFinder();
  if (!finder) return undefined;
  const { text, end: base, maxDigits } = scanner;
  const { words, doubles } = finder;
  finder.begin(maxDigits, CARE[mode]);
  const events = finder.readRun(text, base, reach, takesRows);
  let count = first;
  let top = first;
  for (let event = 0; event < events * EVENT_WORDS; event += EVENT_WORDS) {
    const value = words[event] === SAFE ? doubles[(event + 4) >> 1] : numberAt(finder, event, text, mode, maxDigits);
    if (value === undefined) return undefined;
    items[top++] = value;
    const place = words[event + 1];
    if (place === INSIDE_ROW) continue;
    if (place === ENDS_ROW) items[count] = cutArray(items, count, top);
    top = ++count;
  }
  scanner.passElements(base + finder.runLength, count - first);
  return count;
}
