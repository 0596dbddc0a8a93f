// The fast path: the built-in parser does the work. The few numbers that it would change are first swapped
// for stand-ins, 1e200, 2e200 and so on, and swapped back in the result. A document cannot forge one,
// because each number of its own that is so large is a suspect, and is swapped too.

import { builtIn } from '../../../text/engine.js';
import type { Members } from '../../members.js';
import type { ReadPlan } from '../plan.js';
import { findSuspects, type Suspect } from './suspects.js';

const UNIT = 1e200;

/** The value of a document; `undefined` if it is invalid or better left to the general reader. */
export function handOver(text: string, plan: ReadPlan): unknown {
  const { syntax, maxDigits } = plan.scanning;
  const suspects =
    plan.numbers === 'double' && syntax !== 'python' && maxDigits === Infinity ? [] : findSuspects(text, plan);
  try {
    return suspects && (suspects.length ? parseAround(text, suspects) : builtIn.parse(text));
  } catch {
    // The general reader says what is wrong, and where.
    return undefined;
  }
}

function parseAround(text: string, suspects: readonly Suspect[]): unknown {
  let patched = '';
  let copied = 0;
  let count = 0;
  for (const { start, end, value } of suspects) {
    if (value === undefined) return undefined;
    patched += `${text.slice(copied, start)}${++count}e200`;
    copied = end;
  }
  const holder = [builtIn.parse(patched + text.slice(copied))];
  // One that is missing stood in a string after all, or under a repeated key.
  return swapBack(holder, suspects) === count ? holder[0] : undefined;
}

/** Returns how many stand-ins it found. */
function swapBack(root: unknown[], suspects: readonly Suspect[]): number {
  let found = 0;
  const pending: object[] = [root];
  for (let container = pending.pop(); container && found < suspects.length; container = pending.pop()) {
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        const child: unknown = container[index];
        if (typeof child === 'object') {
          if (child) pending.push(child);
        } else if (typeof child === 'number' && child >= UNIT) {
          container[index] = suspects[Math.round(child / UNIT) - 1]?.value;
          found++;
        }
      }
    } else {
      for (const key in container) {
        const child = (container as Members)[key];
        if (typeof child === 'object') {
          // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
          if (child && Object.prototype.hasOwnProperty.call(container, key)) pending.push(child);
        } else if (typeof child === 'number' && child >= UNIT) {
          (container as Members)[key] = suspects[Math.round(child / UNIT) - 1]?.value;
          found++;
        }
      }
    }
  }
  return found;
}
