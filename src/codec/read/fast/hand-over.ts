// The built-in parser does the work. That is right where no option changes how values are built (`canHandOver`), and
// the numbers that it would change are seen to: by the kernel where that pays, else by a search in JavaScript.

import { builtIn } from '../../../text/engine.js';
import type { ReadPlan } from '../plan.js';
import { canMend, parseAndMend } from './kernel.js';
import { parseAround } from './stand-ins.js';
import { findSuspects } from './suspects.js';

/** The value of a document; `undefined` if it is invalid or better left to the general reader. */
export function handOver(text: string, plan: ReadPlan): unknown {
  const { syntax, maxDigits } = plan.scanning;
  try {
    if (plan.numbers === 'double' && syntax !== 'python' && maxDigits === Infinity) return builtIn.parse(text);
    if (canMend(text, plan)) return parseAndMend(text, plan);
    const suspects = findSuspects(text, plan);
    return suspects && (suspects.length ? parseAround(text, suspects) : builtIn.parse(text));
  } catch {
    // The general reader says what is wrong, and where.
    return undefined;
  }
}
